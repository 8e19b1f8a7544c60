#include "common/value.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/suggest.h"
#include "common/utf8.h"

/* Messages quote this much of a value, so that a long one leaves room for the cure. */
#define QUOTED "'%.60s'"

/* No bus is this slow, so whoever writes "8" or "400" has a unit in mind. */
#define LOWEST_BARE_HERTZ 10000

struct unit {
	const char *names; /* each followed by a space */
	double factor;
};

static bool is_digit(char character)
{
	return character >= '0' && character <= '9';
}

/* Passes over `word` if it comes next. */
static bool take(const char **cursor, const char *word)
{
	const char *next = utf8_skip_spaces(*cursor);

	if (strncasecmp(next, word, strlen(word)) != 0)
		return false;
	*cursor = next + strlen(word);
	return true;
}

static bool at_end(const char *cursor)
{
	return *utf8_skip_spaces(cursor) == '\0';
}

static bool is_one_of(const char *text, size_t length, const char *words)
{
	for (const char *space; (space = strchr(words, ' ')); words = space + 1)
		if ((size_t)(space - words) == length && strncasecmp(text, words, length) == 0)
			return true;
	return false;
}

static bool take_integer(const char **cursor, int base, long long lowest, long long highest, int *out)
{
	const char *start = utf8_skip_spaces(*cursor);
	char *end;
	const long long number = strtoll(start, &end, base);

	if (end == start || number < lowest || number > highest)
		return false;
	*cursor = end;
	*out = (int)number;
	return true;
}

/* By hand, since strtod() follows the locale and also takes "nan" and hexadecimal. -EDOM if ambiguous. */
static int take_number(const char **cursor, double *out)
{
	const char *next = *cursor;
	const bool negative = take(&next, "-");
	double whole = 0, fraction = 0, scale = 1;
	size_t whole_digits = 0, fraction_digits = 0;

	if (!negative)
		take(&next, "+");
	for (next = utf8_skip_spaces(next); is_digit(*next); next++, whole_digits++)
		whole = whole * 10 + (*next - '0');
	const char mark = *next;

	if (mark == '.' || mark == ',') {
		for (next++; is_digit(*next); next++) {
			if (fraction_digits++ >= 17)
				continue;
			fraction = fraction * 10 + (*next - '0');
			scale *= 10;
		}
	}
	if (whole_digits + fraction_digits == 0 || whole > 1e30)
		return -EINVAL;
	if (mark == ',' && fraction_digits == 3 && whole >= 1 && whole < 1000)
		return -EDOM;
	*cursor = next;
	*out = (negative ? -1 : 1) * (whole + fraction / scale);
	return 0;
}

/* A number that is not negative, times the unit that follows it. */
static int take_quantity(const char **cursor, const struct unit *units, double *out)
{
	const int r = take_number(cursor, out);

	if (r < 0)
		return r;
	const char *name = utf8_skip_spaces(*cursor);
	size_t length = 0;

	while (isalpha((unsigned char)name[length]))
		length++;
	for (; units->names && *out >= 0; units++) {
		if (is_one_of(name, length, units->names)) {
			*cursor = name + length;
			*out *= units->factor;
			return 0;
		}
	}
	return -EINVAL;
}

static int refuse(const char *text, int cause, const char *expected, struct error *error)
{
	if (cause == -EDOM)
		return error_set(error, -EINVAL,
				 QUOTED " is ambiguous: the comma could mark thousands or decimals; "
					"leave it out, or write a full stop",
				 text);
	return error_set(error, -EINVAL, QUOTED " is not %s", text, expected);
}

int value_bool(const char *text, bool *out, struct error *error)
{
	const bool yes = is_one_of(text, strlen(text), "yes y on true 1 enabled ");

	if (!yes && !is_one_of(text, strlen(text), "no n off false 0 disabled "))
		return refuse(text, -EINVAL, "yes or no (on, off, true and false work too)", error);
	*out = yes;
	return 0;
}

int value_int(const char *text, int lowest, int highest, int *out, struct error *error)
{
	const char *cursor = text;
	const int base = strncasecmp(utf8_skip_spaces(text), "0x", 2) == 0 ? 16 : 10;
	int number;

	if (!take_integer(&cursor, base, lowest, highest, &number) || !at_end(cursor))
		return error_set(error, -EINVAL, QUOTED " is not a whole number from %d to %d", text, lowest, highest);
	*out = number;
	return 0;
}

int value_number(const char *text, double *out, struct error *error)
{
	const char *cursor = text;
	double number;
	const int r = take_number(&cursor, &number);

	if (r < 0 || !at_end(cursor))
		return refuse(text, r, "a number, such as 47.5", error);
	*out = number;
	return 0;
}

int value_percent(const char *text, double *out, struct error *error)
{
	const char *cursor = text;
	double number;
	const int r = take_number(&cursor, &number);

	take(&cursor, "%");
	if (r < 0 || !at_end(cursor) || number < 0 || number > 100)
		return refuse(text, r, "a percentage from 0% to 100%", error);
	*out = number;
	return 0;
}

int value_duration(const char *text, uint64_t *out, struct error *error)
{
	static const struct unit units[] = {
		{ "ms msec millisecond milliseconds ", MILLISECOND },
		{ " s sec secs second seconds ", SECOND },
		{ "m min mins minute minutes ", MINUTE },
		{ "h hr hrs hour hours ", HOUR },
		{ "d day days ", DAY },
		{ NULL, 0 },
	};
	const char *cursor = text;
	double total = 0;

	if (is_one_of(text, strlen(text), "never off no none ")) {
		*out = NEVER;
		return 0;
	}
	for (int part = 0; part == 0 || !at_end(cursor); part++) {
		double amount = 0;
		const int r = take_quantity(&cursor, units, &amount);
		/* "1h30" and "1 000" could each mean two things. */
		const bool lacks_unit = r == 0 && !isalpha((unsigned char)cursor[-1]) && (part > 0 || !at_end(cursor));

		total += amount;
		if (r < 0 || lacks_unit || total > 36500.0 * DAY)
			return refuse(text, r, "a time; write it like 500ms, 30s, 5min, 1h30min or never", error);
	}
	*out = (uint64_t)(total + 0.5);
	return 0;
}

int value_frequency(const char *text, uint32_t *out, struct error *error)
{
	static const struct unit units[] = { { " hz ", 1 }, { "k khz ", 1e3 }, { "m mhz ", 1e6 }, { NULL, 0 } };
	const char *cursor = text;
	double hertz;
	const int r = take_quantity(&cursor, units, &hertz);

	if (r < 0 || !at_end(cursor) || hertz < 1 || hertz > 1e9)
		return refuse(text, r, "a frequency; write it like 8MHz, 400kHz or 8000000", error);
	if (hertz < LOWEST_BARE_HERTZ && !isalpha((unsigned char)cursor[-1]))
		return error_set(error, -EINVAL, QUOTED " is ambiguous: add its unit, as in 8MHz or 400kHz", text);
	*out = (uint32_t)(hertz + 0.5);
	return 0;
}

int value_i2c_address(const char *text, uint8_t *out, struct error *error)
{
	const char *cursor = text;
	int address;

	if (!take_integer(&cursor, 16, 0x08, 0xef, &address) || (take(&cursor, "h"), !at_end(cursor)))
		return refuse(text, -EINVAL, "an I2C address; write it in hexadecimal, like 0x3c", error);
	/* Libraries print 0x3c as 60, and i2cdetect prints 0x60 the same way. */
	if (strcmp(text, "60") == 0 || strcmp(text, "61") == 0)
		return error_set(error, -EINVAL, QUOTED " is ambiguous: write 0x%x if it is decimal, or 0x%s", text,
				 address - 0x60 + 60, text);
	*out = (uint8_t)(address >= 0x78 ? address >> 1 : address);
	return 0;
}

int value_size(const char *text, int largest, struct size *out, struct error *error)
{
	const char *cursor = text;
	struct size size;

	if (!take_integer(&cursor, 10, 1, largest, &size.width) ||
	    !(take(&cursor, "x") || take(&cursor, "\u00d7") || take(&cursor, "*")) ||
	    !take_integer(&cursor, 10, 1, largest, &size.height) || !at_end(cursor))
		return error_set(error, -EINVAL, QUOTED " is not a size like 128x64, with each side from 1 to %d", text,
				 largest);
	*out = size;
	return 0;
}

int value_point(const char *text, struct point *out, struct error *error)
{
	const char *cursor = text;
	struct point point;

	if (!take_integer(&cursor, 10, INT16_MIN, INT16_MAX, &point.x) || !take(&cursor, ",") ||
	    !take_integer(&cursor, 10, INT16_MIN, INT16_MAX, &point.y) || !at_end(cursor))
		return refuse(text, -EINVAL, "a position; write X,Y in pixels, like 8,16", error);
	*out = point;
	return 0;
}

int value_time_of_day(const char *text, int *out, struct error *error)
{
	const char *cursor = text;
	int hour = 0, minute = 0;
	bool valid = take_integer(&cursor, 10, 0, 24, &hour);

	if (valid && (take(&cursor, ":") || take(&cursor, "."))) {
		const char *digits = cursor;

		valid = take_integer(&cursor, 10, 0, 59, &minute) && cursor - digits == 2;
	}
	const bool afternoon = take(&cursor, "pm");

	if (afternoon || take(&cursor, "am")) {
		valid = valid && hour >= 1 && hour <= 12;
		hour = hour % 12 + (afternoon ? 12 : 0);
	}
	if (!valid || !at_end(cursor) || hour * 60 + minute > 24 * 60)
		return refuse(text, -EINVAL, "a time of day; write it like 23:00 or 7:30", error);
	*out = hour % 24 * 60 + minute;
	return 0;
}

int value_keyword(const char *text, const char *const *words, int *out, struct error *error)
{
	char choices[400];

	for (int i = 0; words[i]; i++) {
		if (strcasecmp(text, words[i]) == 0) {
			*out = i;
			return 0;
		}
	}
	suggest_choices(text, words, choices, sizeof(choices));
	return error_set(error, -EINVAL, QUOTED " is not known; %s", text, choices);
}
