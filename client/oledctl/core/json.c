#include "client/oledctl/core/json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/utf8.h"

#define LONGEST_CHARACTER 4

/* The length of the printable character that `text` starts with, or 0. */
static size_t printable_length(const char *text)
{
	char character[LONGEST_CHARACTER + 1] = "";

	for (size_t length = 1; length <= LONGEST_CHARACTER && text[length - 1]; length++) {
		character[length - 1] = text[length - 1];
		if (utf8_is_plain(character))
			return length;
	}
	return 0;
}

/* Writes one character that is not printable, or one invalid byte, and returns how many bytes that took. */
static size_t write_escape(FILE *out, const unsigned char *text)
{
	const bool is_c1_control = text[0] == 0xc2 && text[1] >= 0x80 && text[1] < 0xa0;

	fprintf(out, "\\u%04x", is_c1_control ? text[1] : text[0] < 0x80 ? text[0] : 0xfffdU);
	return is_c1_control ? 2 : 1;
}

static void write_string(FILE *out, const char *text)
{
	fputc('"', out);
	while (*text) {
		const size_t length = printable_length(text);

		if (*text == '"' || *text == '\\')
			fputc('\\', out);
		fwrite(text, 1, length, out);
		text += length > 0 ? length : write_escape(out, (const unsigned char *)text);
	}
	fputc('"', out);
}

static void begin_value(struct json *json, const char *key)
{
	if (json->needs_comma)
		fputs(", ", json->out);
	if (key) {
		write_string(json->out, key);
		fputs(": ", json->out);
	}
}

static void end_value(struct json *json)
{
	json->needs_comma = json->depth > 0;
	if (json->depth == 0)
		fputc('\n', json->out);
}

static void open_bracket(struct json *json, const char *key, char bracket)
{
	begin_value(json, key);
	fputc(bracket, json->out);
	json->depth++;
	json->needs_comma = false;
}

static void close_bracket(struct json *json, char bracket)
{
	fputc(bracket, json->out);
	json->depth--;
	end_value(json);
}

static void write_word(struct json *json, const char *key, const char *word)
{
	begin_value(json, key);
	fputs(word, json->out);
	end_value(json);
}

void json_begin_object(struct json *json, const char *key)
{
	open_bracket(json, key, '{');
}

void json_end_object(struct json *json)
{
	close_bracket(json, '}');
}

void json_begin_array(struct json *json, const char *key)
{
	open_bracket(json, key, '[');
}

void json_end_array(struct json *json)
{
	close_bracket(json, ']');
}

void json_text(struct json *json, const char *key, const char *text)
{
	if (!text) {
		json_none(json, key);
		return;
	}
	begin_value(json, key);
	write_string(json->out, text);
	end_value(json);
}

void json_int(struct json *json, const char *key, int64_t value)
{
	char digits[sizeof("-9223372036854775808")];

	snprintf(digits, sizeof(digits), "%" PRId64, value);
	write_word(json, key, digits);
}

void json_number(struct json *json, const char *key, double value)
{
	char digits[sizeof("-1.234567890e+308")];

	snprintf(digits, sizeof(digits), "%.10g", value);

	/* A command may have set a locale. */
	char *comma = strchr(digits, ',');

	if (comma)
		*comma = '.';
	write_word(json, key, isfinite(value) ? digits : "null");
}

void json_bool(struct json *json, const char *key, bool value)
{
	write_word(json, key, value ? "true" : "false");
}

void json_none(struct json *json, const char *key)
{
	write_word(json, key, "null");
}
