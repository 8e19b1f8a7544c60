#include "client/ui/text/clean.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

#define ESCAPE 0x1b
#define BYTE_ORDER_MARK 0xfeff
#define REPLACEMENT_MARK 0xfffd
#define TAB_COLUMNS 4

struct cleaner {
	GString *out;
	size_t line_start;
	size_t column;
	bool returned; /* a CR has come: the next character, if any, replaces the line */
};

static const char *skip_range(const char *at, const char *end, char lowest, char highest)
{
	while (at < end && *at >= lowest && *at <= highest)
		at++;
	return at;
}

/* Titles and hyperlinks. One that is never closed costs only its own line. */
static const char *skip_control_string(const char *at, const char *end)
{
	while (at < end && *at != '\a' && *at != ESCAPE && *at != '\n')
		at++;
	return at < end && *at == '\a' ? at + 1 : at;
}

/* `at` is just after the ESC. The grammar is ECMA-48's. */
static const char *skip_escape(const char *at, const char *end)
{
	if (at < end && *at != '\0' && strchr("]PX^_", *at))
		return skip_control_string(at + 1, end);
	if (at < end && *at == '[')
		at = skip_range(at + 1, end, '0', '?');
	at = skip_range(at, end, ' ', '/');
	return skip_range(at, MIN(at + 1, end), '0', '~');
}

static void put(struct cleaner *cleaner, gunichar character)
{
	if (cleaner->returned) {
		g_string_truncate(cleaner->out, cleaner->line_start);
		cleaner->column = 0;
		cleaner->returned = false;
	}
	g_string_append_unichar(cleaner->out, character);
	cleaner->column++;
}

static void take_back(struct cleaner *cleaner)
{
	GString *out = cleaner->out;

	if (cleaner->column == 0)
		return;
	g_string_truncate(out, (size_t)(g_utf8_prev_char(out->str + out->len) - out->str));
	cleaner->column--;
}

static void accept(struct cleaner *cleaner, gunichar character)
{
	switch (character) {
	case '\n':
	case '\v':
	case '\f':
	case 0x85:   /* next line */
	case 0x2028: /* line separator */
	case 0x2029: /* paragraph separator */
		g_string_append_c(cleaner->out, '\n');
		*cleaner = (struct cleaner){ .out = cleaner->out, .line_start = cleaner->out->len };
		break;
	case '\r':
		cleaner->returned = true;
		break;
	case '\t':
		do
			put(cleaner, ' ');
		while (cleaner->column % TAB_COLUMNS != 0);
		break;
	case '\b':
		take_back(cleaner);
		break;
	case '\a':
	case 0x0f: /* shift in, which ends `tput sgr0` on the Linux console */
	case BYTE_ORDER_MARK:
		break;
	default:
		put(cleaner, g_unichar_iscntrl(character) ? REPLACEMENT_MARK : character);
	}
}

char *text_clean(const char *bytes, size_t length)
{
	struct cleaner cleaner = { .out = g_string_sized_new(length) };
	const char *end = bytes + length;

	for (const char *at = bytes; at < end;) {
		gunichar character = g_utf8_get_char_validated(at, end - at);

		if (character == ESCAPE) {
			at = skip_escape(at + 1, end);
		} else if (g_unichar_validate(character)) {
			accept(&cleaner, character);
			at = g_utf8_next_char(at);
		} else {
			put(&cleaner, REPLACEMENT_MARK);
			at++;
		}
	}
	if (cleaner.out->len > 0 && cleaner.out->str[cleaner.out->len - 1] == '\n')
		g_string_truncate(cleaner.out, cleaner.out->len - 1);
	return g_string_free(cleaner.out, FALSE);
}
