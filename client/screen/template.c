#include "client/screen/template.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "client/ui/figure.h"
#include "common/utf8.h"

#define FIGURE_SPACE "\u2007" /* as wide as a digit */
#define MOST_PADDING 64
#define LONGEST_SAMPLE 16 /* a longer value scrolls or is cut, and does not squeeze the rest of the screen */

/* Literal text, then perhaps a value. */
struct part {
	const char *literal;
	struct value *value;
	int width;
};

struct template
{
	char *literals;
	size_t count;
	struct part parts[];
};

/* Takes ">N" off the end of what stands between two braces. */
static int take_width(const char *key, size_t *length, int *width, struct error *error)
{
	size_t digits = *length;

	while (digits > 0 && isdigit((unsigned char)key[digits - 1]))
		digits--;
	if (digits == *length || digits == 0 || key[digits - 1] != '>')
		return 0;

	long wanted = strtol(key + digits, NULL, 10);

	if (wanted < 1 || wanted > MOST_PADDING)
		return error_set(error, -EINVAL, "the width after '>' must be from 1 to %d", MOST_PADDING);
	*width = (int)wanted;
	*length = digits - 1;
	return 0;
}

static int cut_into_parts(struct template *template, struct values *values, unsigned line, const char *text,
			  struct error *error)
{
	char *out = template->literals;
	struct part *part = template->parts;

	for (part->literal = out; *text; text++) {
		if ((*text == '{' || *text == '}') && text[1] == *text) {
			*out++ = *text++;
		} else if (*text != '{') {
			*out++ = *text;
		} else {
			size_t length = strcspn(++text, "{}");
			const char *close = text + length;

			if (*close != '}')
				return error_set(error, -EINVAL,
						 "a '{' is not closed; write {name}, or {{ for a brace");
			if (take_width(text, &length, &part->width, error) < 0 ||
			    values_refer(values, text, length, line, &part->value, error) < 0)
				return -EINVAL;
			*out++ = '\0';
			(++part)->literal = out;
			text = close;
		}
	}
	template->count = (size_t)(part - template->parts) + 1;
	return 0;
}

int template_parse(struct values *values, const struct ini_entry *entry, const char *text, struct template **out,
		   struct error *error)
{
	size_t length = strlen(text), most_parts = 1;

	if (length > SCREEN_MAX_TEXT_BYTES)
		return ini_fail(entry, error, "a text may have at most %d bytes", SCREEN_MAX_TEXT_BYTES);
	for (size_t i = 0; i < length; i++)
		most_parts += text[i] == '{';

	struct template *template = calloc(1, sizeof(*template) + most_parts * sizeof(struct part));

	if (!template || !(template->literals = calloc(1, length + 1))) {
		free(template);
		return error_no_memory(error);
	}
	if (cut_into_parts(template, values, entry->line, text, error) < 0) {
		template_destroy(template);
		return ini_fail(entry, error, "%s", error->message);
	}
	*out = template;
	return 0;
}

void template_destroy(struct template *template)
{
	if (template)
		free(template->literals);
	free(template);
}

void template_want(const struct template *template)
{
	for (size_t i = 0; template && i + 1 < template->count; i++)
		value_want(template->parts[i].value);
}

void template_mark_printed(const struct template *template)
{
	for (size_t i = 0; template && i + 1 < template->count; i++)
		value_mark_printed(template->parts[i].value);
}

void template_needs_number(const struct template *template)
{
	if (template && template->count > 1 && !*template->parts[0].literal)
		template->parts[0].value->needs_number = true;
}

bool template_changed_since(const struct template *template, uint64_t version)
{
	for (size_t i = 0; template && i + 1 < template->count; i++)
		if (template->parts[i].value->version > version)
			return true;
	return false;
}

bool template_is_constant(const struct template *template)
{
	return !template || template->count == 1;
}

bool template_is_complete(const struct template *template)
{
	for (size_t i = 0; template && i + 1 < template->count; i++)
		if (!template->parts[i].value->text)
			return false;
	return true;
}

bool template_awaits_source(const struct template *template)
{
	for (size_t i = 0; template && i + 1 < template->count; i++)
		if (value_awaits_source(template->parts[i].value))
			return true;
	return false;
}

static bool is_lone_value(const struct template *template)
{
	return template && template->count == 2 && !*template->parts[0].literal && !*template->parts[1].literal;
}

struct value *template_lone_value(const struct template *template)
{
	return is_lone_value(template) ? template->parts[0].value : NULL;
}

static bool starts_character(char byte)
{
	return ((unsigned char)byte & 0xc0) != 0x80;
}

static size_t count_characters(const char *text)
{
	size_t count = 0;

	for (; *text; text++)
		count += starts_character(*text);
	return count;
}

/* Appends at most `characters`, and returns the new end. */
static char *append(char *end, const char *limit, const char *text, size_t characters)
{
	size_t bytes = 0;

	while (text[bytes] && (!starts_character(text[bytes]) || characters-- > 0))
		bytes++;
	utf8_copy(end, MIN(bytes, (size_t)(limit - end)) + 1, text);
	return end + strlen(end);
}

static const char *widest_like(const struct value *value, const char *text)
{
	bool is_figure = isdigit((unsigned char)*text) || *text == '-';

	return value->widest && is_figure && strlen(text) <= strlen(value->widest) ? value->widest : text;
}

static void expand(const struct template *template, char *text, const char *padding, bool sample)
{
	const char *limit = text + SCREEN_MAX_TEXT_BYTES;
	char *end = text;

	*end = '\0';
	for (size_t i = 0; template && i < template->count; i++) {
		const struct part *part = &template->parts[i];

		end = append(end, limit, part->literal, SIZE_MAX);
		if (!part->value)
			break;

		const char *shown = part->value->text ? part->value->text : UNSET_TEXT;

		if (sample)
			shown = widest_like(part->value, shown);
		for (size_t count = count_characters(shown); count < (size_t)part->width; count++)
			end = append(end, limit, padding, 1);
		end = append(end, limit, shown, sample ? (size_t)MAX(part->width, LONGEST_SAMPLE) : SIZE_MAX);
	}
}

void template_expand(const struct template *template, char text[SCREEN_MAX_TEXT_BYTES + 1])
{
	expand(template, text, FIGURE_SPACE, false);
}

void template_sample(const struct template *template, char text[SCREEN_MAX_TEXT_BYTES + 1])
{
	expand(template, text, "0", true);
}

bool template_figure(const struct template *template, double *out)
{
	char text[SCREEN_MAX_TEXT_BYTES + 1];

	if (is_lone_value(template)) {
		const double number = template->parts[0].value->number;

		if (!isnan(number))
			*out = number;
		return !isnan(number);
	}
	expand(template, text, "", false);
	return template_is_complete(template) && figure_parse(text, out);
}
