#include "client/ui/figure.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define LARGEST_IN_FULL 1e21

static const char size_units[] = "BKMGTPE";

void figure_format_bytes(double bytes, char *text, size_t size)
{
	const char *unit = size_units;

	if (bytes < 0 && size > 1) {
		*text++ = '-';
		size--;
		bytes = -bytes;
	}
	while (bytes >= 999.5 && unit[1]) {
		bytes /= 1024;
		unit++;
	}
	if (unit != size_units && bytes < 9.95) {
		/* Not %.1f, whose decimal mark follows the locale. */
		long tenths = lround(bytes * 10);

		snprintf(text, size, "%ld.%ld%c", tenths / 10, tenths % 10, *unit);
	} else {
		snprintf(text, size, "%.0f%c", round(bytes), *unit);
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

void figure_format_fixed(double number, int decimals, char *text, size_t size)
{
	const double steps = pow(10, decimals), rounded = round(number * steps) / steps;
	char format[16];

	snprintf(format, sizeof(format), "%%.%df", decimals);
	if (fabs(number) >= LARGEST_IN_FULL)
		g_ascii_formatd(text, (int)size, "%.15g", number);
	else
		g_ascii_formatd(text, (int)size, format, rounded == 0 ? 0 : rounded);
}

void figure_format_plain(double number, char *text, size_t size)
{
	g_ascii_formatd(text, (int)size, "%.15g", number == 0 ? 0 : number);
}

static size_t count_digits(const char *text)
{
	return strspn(text, "0123456789");
}

/* The length of the mark that `text` starts with, if just three digits follow it. */
static size_t group_mark_length(const char *text)
{
	static const char *const marks[] = { ",", ".", " ", "'", "\u00a0", "\u2009", "\u202f", "\u2019" };

	for (size_t i = 0; *text && i < ARRAY_LENGTH(marks); i++) {
		const size_t length = strlen(marks[i]);

		if (strncmp(text, marks[i], length) == 0 && count_digits(text + length) == 3)
			return length;
	}
	return 0;
}

static bool starts_decimals(const char *text)
{
	return (*text == '.' || *text == ',') && g_ascii_isdigit(text[1]);
}

static bool looks_like_address(const char *text)
{
	for (int part = 0; part < 4; part++) {
		if (count_digits(text) == 0 || g_ascii_strtoull(text, NULL, 10) > 255)
			return false;
		text += count_digits(text);
		if (part < 3 && *text++ != '.')
			return false;
	}
	return !starts_decimals(text);
}

/* The end of the whole part, with its groups of thousands. NULL if a comma could mark those or decimals. */
static const char *skip_whole_part(const char *text)
{
	const size_t leading = count_digits(text);
	const char *mark = text + leading, *end = mark;
	const size_t length = leading >= 1 && leading <= 3 && *text != '0' ? group_mark_length(mark) : 0;
	int groups = 0;

	for (; length && strncmp(end, mark, length) == 0 && group_mark_length(end); groups++)
		end += length + 3;
	if (starts_decimals(end) && *end == *mark)
		return mark;
	if (groups == 1 && !starts_decimals(end) && (*mark == ',' || *mark == '.'))
		return *mark == '.' ? mark : NULL;
	return end;
}

static const char *skip_exponent(const char *text)
{
	if (*text != 'e' && *text != 'E')
		return text;

	const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');

	return count_digits(digits) ? digits + count_digits(digits) : text;
}

/* -EDOM if it is ambiguous. */
static int take_unsigned(const char **cursor, double *out)
{
	const char *text = *cursor, *whole_end = skip_whole_part(text);
	char plain[128], *next = plain;

	if (text[0] == '0' && g_ascii_tolower(text[1]) == 'x' && g_ascii_isxdigit(text[2])) {
		for (*out = 0, *cursor += 2; g_ascii_isxdigit(**cursor); ++*cursor)
			*out = *out * 16 + g_ascii_xdigit_value(**cursor);
		return 0;
	}
	if (!whole_end)
		return -EDOM;

	const char *end = starts_decimals(whole_end) ? whole_end + 1 + count_digits(whole_end + 1) : whole_end;

	if (end == text || starts_decimals(end) || looks_like_address(text))
		return -EINVAL;
	end = skip_exponent(end);
	if ((size_t)(end - text) >= sizeof(plain))
		return -EINVAL;
	for (; text < end; text++)
		if (text >= whole_end || g_ascii_isdigit(*text))
			*next++ = (char)(*text == ',' ? '.' : *text);
	*next = '\0';
	*out = g_ascii_strtod(plain, NULL);
	*cursor = end;
	return 0;
}

/* K, k, KB, KiB and KB/s are sizes; the M of "Mbit" and the P of "Pa" are not, nor is the K of "2700 K". */
static const char *parse_size_unit(const char *text, double *figure)
{
	const char *unit = *text ? strchr(size_units, *text == 'k' ? 'K' : *text) : NULL;

	if (!unit)
		return text;

	const char *end = text + 1;

	end += *end == 'i';
	end += *end == 'B';
	if (g_ascii_isalnum(*end))
		return text;
	*figure = ldexp(*figure, 10 * (int)(unit - size_units));
	return end;
}

static int take_figure(const char **cursor, double *out)
{
	static const char minus[] = "\u2212";
	const char *text = *cursor + strspn(*cursor, " \t\r\n");
	const bool typeset = g_str_has_prefix(text, minus), negative = typeset || *text == '-';
	double figure = 0, part = 0;

	text += typeset ? strlen(minus) : negative || *text == '+';

	int r = take_unsigned(&text, &figure);

	for (int parts = 1; r == 0 && parts < 3 && text[0] == ':' && g_ascii_isdigit(text[1]); parts++) {
		text++;
		r = take_unsigned(&text, &part);
		figure = figure * 60 + part;
	}
	if (r < 0)
		return r;
	text = parse_size_unit(text, &figure);
	if (!isfinite(figure))
		return -EINVAL;
	*out = negative ? -figure : figure;
	*cursor = text + (*text == '%');
	return 0;
}

const char *figure_parse(const char *text, double *out)
{
	return take_figure(&text, out) < 0 ? NULL : text;
}

int figure_read(const char *text, double *out, struct error *error)
{
	const char *end = text;
	const int r = take_figure(&end, out);

	if (r == -EDOM)
		return error_set(error, -EINVAL,
				 "'%.40s' is ambiguous: its comma could mark thousands or decimals; have it printed "
				 "without one, as LC_ALL=C does",
				 text);
	return r < 0 ? error_set(error, r, "'%.40s' is not a number", text) : 0;
}
