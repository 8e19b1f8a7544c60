#include "client/ui/figure.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/value.h"

static const char size_units[] = "BKMGTPE";

void figure_format_bytes(double bytes, char *text, size_t size)
{
	const char *unit = size_units;

	while (bytes >= 999.5 && unit[1]) {
		bytes /= 1024;
		unit++;
	}
	if (unit != size_units && bytes < 9.95) {
		/* Not %.1f, whose decimal mark follows the locale. */
		long tenths = lround(bytes * 10);

		snprintf(text, size, "%ld.%ld%c", tenths / 10, tenths % 10, *unit);
	} else {
		snprintf(text, size, "%ld%c", lround(bytes), *unit);
	}
}

void figure_format_span(uint64_t seconds, char *text, size_t size)
{
	uint64_t minutes = seconds / 60, hours = minutes / 60, days = hours / 24;

	if (days >= 100)
		snprintf(text, size, "%" PRIu64 "d", days);
	else if (days > 0)
		snprintf(text, size, "%" PRIu64 "d %02" PRIu64 "h", days, hours % 24);
	else if (hours > 0)
		snprintf(text, size, "%" PRIu64 "h %02" PRIu64 "m", hours, minutes % 60);
	else
		snprintf(text, size, "%" PRIu64 "m", minutes);
}

static const char *parse_unsigned(const char *text, double *out)
{
	size_t length = strspn(text, "0123456789.,");
	char digits[40];
	struct error error;

	while (length > 0 && !isdigit((unsigned char)text[length - 1]))
		length--;
	if (length == 0 || length >= sizeof(digits))
		return NULL;
	memcpy(digits, text, length);
	digits[length] = '\0';
	return value_number(digits, out, &error) < 0 ? NULL : text + length;
}

/* K, k, KB, KiB and KB/s are sizes; the M of "Mbit" and the P of "Pa" are not. */
static const char *parse_size_unit(const char *text, double *figure)
{
	const char *letter = text + (*text == ' ');
	const char *unit = *letter ? strchr(size_units, *letter == 'k' ? 'K' : *letter) : NULL;

	if (!unit)
		return text;

	const char *end = letter + 1;

	end += *end == 'i';
	end += *end == 'B';
	if (isalnum((unsigned char)*end))
		return text;
	*figure = ldexp(*figure, 10 * (int)(unit - size_units));
	return end;
}

const char *figure_parse(const char *text, double *out)
{
	double figure = 0, part = 0;

	text += strspn(text, " \t\r\n");

	bool negative = *text == '-';

	text = parse_unsigned(text + (negative || *text == '+'), &figure);
	for (int parts = 1; text && parts < 3 && text[0] == ':' && isdigit((unsigned char)text[1]); parts++) {
		text = parse_unsigned(text + 1, &part);
		figure = figure * 60 + part;
	}
	if (!text)
		return NULL;
	text = parse_size_unit(text, &figure);
	*out = negative ? -figure : figure;
	return text + (*text == '%');
}
