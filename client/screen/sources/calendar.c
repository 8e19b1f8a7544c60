/* The time and the date. */
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "client/screen/sources/readers.h"
#include "common/clock.h"

static int print_clock(struct probe *probe, const char *format)
{
	time_t seconds = (time_t)(probe->now.wall / SECOND);
	struct tm local;

	/* A new time zone is noticed within a minute, without a stat() at every tick. */
	if (!probe->previous.valid || probe->previous.time != probe->now.wall / MINUTE)
		tzset();
	probe->previous.valid = true;
	probe->previous.time = probe->now.wall / MINUTE;
	if (!localtime_r(&seconds, &local))
		return probe_fail(probe, "the system's clock is out of range");

/* The format comes from the screen file and never from a value, and strftime() takes no arguments to misread. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	const size_t length = strftime(probe->text, sizeof(probe->text), format, &local);
#pragma GCC diagnostic pop
	probe->text[length] = '\0';
	return 0;
}

int read_time(struct probe *probe)
{
	return print_clock(probe, *probe->argument ? probe->argument : "%H:%M");
}

int read_date(struct probe *probe)
{
	return print_clock(probe, *probe->argument ? probe->argument : "%Y-%m-%d");
}

int read_clock(struct probe *probe)
{
	if (!*probe->argument)
		return print_clock(probe, probe->twelve_hour ? "%-I:%M" : "%H:%M");
	if (strcmp(probe->argument, "hour") == 0)
		return print_clock(probe, probe->twelve_hour ? "%-I" : "%H");
	/* Most locales that count to 24 have no words for the halves of the day. */
	if (!probe->twelve_hour || *nl_langinfo(PM_STR))
		return print_clock(probe, probe->twelve_hour ? "%p" : "");
	return print_clock(probe, "%H") < 0 ? -ENODATA
					    : probe_print(probe, probe_count(probe->text) < 12 ? "AM" : "PM");
}

/* The first of `letters` that a format uses. */
static const char *find_conversion(const char *format, const char *letters)
{
	while ((format = strchr(format, '%'))) {
		format += 1 + strspn(format + 1, "-_0^#EO");
		if (*format && strchr(letters, *format))
			return format;
		format += *format != '\0';
	}
	return NULL;
}

static bool month_comes_first(void)
{
	const char *locale = setlocale(LC_TIME, NULL), *first = find_conversion(nl_langinfo(D_FMT), "demBbDYyCF");

	/* C's order is nobody's choice. */
	if (!first || !locale || strcmp(locale, "C") == 0 || g_str_has_prefix(locale, "C."))
		return false;
	/* Many that write 2026-09-30 say "30 September", as their form with names shows. */
	if (strchr("YyCF", *first))
		first = find_conversion(nl_langinfo(D_T_FMT), "demBbF");
	return first && !strchr("de", *first);
}

/* With what the locale puts straight after it, such as the 日 of Japanese. */
static char *day_format(void)
{
	const char *day = find_conversion(nl_langinfo(D_FMT), "de");
	const gunichar next = day ? g_utf8_get_char_validated(day + 1, -1) : 0;
	const bool counter = g_unichar_validate(next) && g_unichar_iswide(next);

	return g_strdup_printf("%%-d%.*s", counter ? g_unichar_to_utf8(next, NULL) : 0, counter ? day + 1 : "");
}

int read_day(struct probe *probe)
{
	const char *form = probe->argument;
	const bool is_long = strcmp(form, "long") == 0, month_first = month_comes_first();
	g_autofree char *day = day_format(), *format = NULL;
	const bool counted = strlen(day) > strlen("%-d");
	const char *month = is_long && !counted ? "%B" : "%b", *weekday = is_long ? "%A" : "%a";
	const char *first = month_first ? month : day, *second = month_first ? day : month;
	const char *gap = counted && !strchr(nl_langinfo(D_FMT), ' ') ? "" : " ";

	if (strcmp(form, "first") == 0 || strcmp(form, "second") == 0)
		format = g_strdup(*form == 'f' ? first : second);
	else if (!*form)
		format = g_strconcat(first, gap, second, NULL);
	else if (counted)
		format = g_strconcat(first, gap, second, " ", weekday, NULL);
	else
		format = g_strconcat(weekday, " ", first, gap, second, NULL);

	const int r = print_clock(probe, format);

	g_strstrip(probe->text);
	return r;
}
