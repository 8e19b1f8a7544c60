#include "client/ui/text/passage.h"

#include <string.h>

#include "client/ui/text/clean.h"
#include "client/ui/text/fontmap.h"

#define DESCENDERS "gjpqy,;_друфцщДЦЩβγζημξρςφχψ"

/* Joiners, direction marks and variation selectors need no glyph. */
static bool is_invisible(gunichar character)
{
	return g_unichar_type(character) == G_UNICODE_FORMAT || (character >= 0xfe00 && character <= 0xfe0f);
}

/* Arabic, and the scripts of India and South-East Asia. */
static bool needs_shaping(gunichar character)
{
	return (character >= 0x0600 && character <= 0x109f) || (character >= 0x1780 && character <= 0x17ff);
}

/* Returns the character to draw in its place. */
static gunichar survey(struct passage *passage, gunichar character)
{
	bool in_small = fontmap_small_covers(character);
	bool in_large = fontmap_large_covers(character);
	bool is_sign = !g_unichar_isalnum(character) && !g_unichar_ismark(character);
	gunichar base, accent;

	if (!in_small && !in_large && !fontmap_any_covers(character))
		return 0xfffd;
	passage->in_small &= in_small;
	passage->in_large &= in_large;
	passage->letters_in_small &= in_small || is_sign;
	passage->letters_in_large &= in_large || is_sign;
	passage->needs_shaping |= needs_shaping(character);
	passage->has_accents |= g_unichar_decompose(character, &base, &accent);
	return character;
}

static char *prepare_line(struct passage *passage, const char *line)
{
	bool cut = g_utf8_strlen(line, -1) > PASSAGE_LIMIT_LINE;
	gssize length = cut ? g_utf8_offset_to_pointer(line, PASSAGE_LIMIT_LINE) - line : -1;
	g_autofree char *composed = g_utf8_normalize(line, length, G_NORMALIZE_NFC);
	GString *out = g_string_new(NULL);
	int columns = 0;

	for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
		gunichar character = g_utf8_get_char(at);

		if (!is_invisible(character)) {
			character = survey(passage, character);
			columns += !g_unichar_iszerowidth(character);
		}
		g_string_append_unichar(out, character);
	}
	if (cut)
		g_string_append(out, ELLIPSIS);
	passage->columns = MAX(passage->columns, columns);
	return g_string_free(out, FALSE);
}

void passage_init(struct passage *passage, const char *string)
{
	g_autofree char *clean = text_clean(string, strnlen(string, TEXT_LIMIT_BYTES));
	GPtrArray *lines = g_ptr_array_new();

	*passage = (struct passage){
		.in_small = true, .in_large = true, .letters_in_small = true, .letters_in_large = true
	};
	for (const char *at = clean, *last = strrchr(clean, '\n'); last ? at < last : *at; at = g_utf8_next_char(at))
		passage->has_descenders |= g_utf8_strchr(DESCENDERS, -1, g_utf8_get_char(at)) != NULL;
	for (char *rest = clean; rest;)
		g_ptr_array_add(lines, prepare_line(passage, strsep(&rest, "\n")));
	passage->count = (int)lines->len;
	g_ptr_array_add(lines, NULL);
	passage->lines = (char **)g_ptr_array_free(lines, FALSE);
}

void passage_finish(struct passage *passage)
{
	g_strfreev(passage->lines);
}
