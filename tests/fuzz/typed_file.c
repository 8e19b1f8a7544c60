#include "tests/fuzz/typed_file.h"

#include <ctype.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define COMMENT " # note"

static bool is_line_end(uint8_t byte)
{
	return byte == '\r' || byte == '\n';
}

static char *respell_line(char *out, const uint8_t *line, size_t length)
{
	bool in_key = !memchr(line, '[', length);

	if (length == 0 || line[0] != (uint8_t)BYTE_ORDER_MARK[0])
		*out++ = '\t';
	for (size_t i = 0; i < length; i++) {
		in_key = in_key && line[i] != '=';
		*out++ = (char)(in_key ? toupper(line[i]) : line[i]);
	}
	return stpcpy(out, COMMENT "\r\n");
}

char *typed_file_respell(const uint8_t *data, size_t size, size_t *length)
{
	char *text = malloc((size + 1) * sizeof(BYTE_ORDER_MARK "\t" COMMENT "\r\n"));

	REQUIRE(text);
	/* UTF-16 cannot be edited a byte at a time. */
	if (size > 0 && data[0] >= 0xfe) {
		*length = size;
		return memcpy(text, data, size);
	}
	char *out = stpcpy(text, BYTE_ORDER_MARK);

	for (size_t start = 0, end = 0; start < size; start = ++end) {
		while (end < size && !is_line_end(data[end]))
			end++;
		out = respell_line(out, data + start, end - start);
	}
	*length = (size_t)(out - text);
	return text;
}

void typed_file_require_blame(const struct error *error, const uint8_t *data, size_t size)
{
	const char *colon = strchr(error->message, ':');
	unsigned long lines = 1;
	char *end;

	require_printable(error);
	REQUIRE(colon);
	const unsigned long line = strtoul(colon + 1, &end, 10);

	REQUIRE(line >= 1 && *end == ':');
	for (size_t i = 0; i < size; i++)
		lines += is_line_end(data[i]);
	/* An override can make a line of a shipped profile the wrong one. */
	if (!strstr(error->message, ".panel:"))
		REQUIRE(strncmp(error->message, TYPED_FILE_PATH ":", sizeof(TYPED_FILE_PATH)) == 0 && line <= lines);
}
