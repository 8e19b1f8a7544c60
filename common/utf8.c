#include "common/utf8.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

char *utf8_decode(const char *bytes, size_t length, size_t *decoded_length)
{
	size_t room = 2 * length;
	char *const text = calloc(room + 2, 1), *from = (char *)bytes, *to = text;

	if (!text)
		return NULL;
	/* No UTF-8 has these bytes. They begin what Windows saves as "Unicode". */
	if (length > 0 && (unsigned char)bytes[0] >= 0xfe) {
		iconv_t converter = iconv_open("UTF-8", "UTF-16");

		if (converter != (iconv_t)-1) {
			iconv(converter, &from, &length, &to, &room);
			iconv_close(converter);
		}
		*decoded_length = (size_t)(to - text) + (length > 0);
		return text;
	}
	*decoded_length = length;
	return memcpy(text, bytes, length);
}

size_t utf8_mark_length(const char *bytes, size_t length)
{
	return length >= 3 && memcmp(bytes, "\ufeff", 3) == 0 ? 3 : 0;
}

static bool is_continuation(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
}

/* Unicode's own line breaks, and the marks that reorder the rest of a line. */
static bool is_layout_control(uint32_t code)
{
	return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

/* The length of the character at `text`; 0 if it is invalid or a control character. */
static size_t plain_length(const char *text)
{
	/* Anything below these is overlong, or for two bytes a C1 control. */
	static const uint32_t lowest[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };
	const unsigned char first = (unsigned char)text[0];

	if (first < 0x80)
		return first >= 0x20 && first != 0x7f ? 1 : 0;
	if (first < 0xc0 || first > 0xf4)
		return 0;

	const size_t length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
	uint32_t code = first & (0x7fu >> length);

	for (size_t i = 1; i < length; i++) {
		if (!is_continuation(text[i]))
			return 0;
		code = code << 6 | ((unsigned char)text[i] & 0x3fu);
	}
	const bool surrogate = code >= 0xd800 && code <= 0xdfff;

	return code < lowest[length] || code > 0x10ffff || surrogate || is_layout_control(code) ? 0 : length;
}

bool utf8_is_plain(const char *text)
{
	for (size_t length; *text; text += length) {
		length = plain_length(text);
		if (length == 0)
			return false;
	}
	return true;
}

void utf8_make_plain(char *text)
{
	while (*text) {
		const size_t length = plain_length(text);

		if (length == 0)
			*text++ = '?';
		text += length;
	}
}

size_t utf8_space_length(const char *text)
{
	if (*text == ' ' || *text == '\t' || *text == '\f')
		return 1;
	if (strncmp(text, "\u00a0", 2) == 0)
		return 2;
	if (strncmp(text, "\u2009", 3) == 0 || strncmp(text, "\u202f", 3) == 0)
		return 3;
	return utf8_mark_length(text, strnlen(text, 3));
}

char *utf8_skip_spaces(const char *text)
{
	while (utf8_space_length(text) > 0)
		text += utf8_space_length(text);
	return (char *)text;
}

bool utf8_copy(char *destination, size_t size, const char *text)
{
	size_t length = strnlen(text, size);
	const bool fits = length < size;

	if (!fits) {
		length = size - 1;
		while (length > 0 && is_continuation(text[length]))
			length--;
	}
	memmove(destination, text, length);
	destination[length] = '\0';
	return fits;
}
