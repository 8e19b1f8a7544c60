#include "common/utf8.h"

#include <stdint.h>
#include <string.h>

static bool is_continuation(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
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

	return code < lowest[length] || code > 0x10ffff || surrogate ? 0 : length;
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
