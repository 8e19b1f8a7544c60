#include "daemon/config/care_sections.h"

#include <errno.h>
#include <string.h>

#include "common/clock.h"
#include "common/utf8.h"
#include "common/value.h"
#include "daemon/config/page_keyword.h"

#define SHORTEST_TIME (100 * MILLISECOND)

/* 0 could mean "at once" or "never", so it is refused. */
static int read_time(const struct ini_section *section, const char *key, uint64_t *time, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	if (ini_duration(section, key, time, error) < 0)
		return -EINVAL;
	if (entry && *time < SHORTEST_TIME)
		return ini_fail(entry, error, "'%.60s' is too short; write 100ms or more, or never", entry->value);
	return 0;
}

static int read_share(const struct ini_section *section, const char *key, double *share, struct error *error)
{
	double percent = *share * 100;

	if (ini_percent(section, key, &percent, error) < 0)
		return -EINVAL;
	*share = percent / 100;
	return 0;
}

static int read_saver(const struct ini_section *section, struct care_settings *settings, struct error *error)
{
	static const char *const names[] = { "drift", "clock", "invert", PAGE_KEYWORD, NULL };
	int saver = (int)settings->saver;
	const int r = page_keyword_read(section, "saver", names, &saver, settings->saver_page, error);

	settings->saver = (enum saver_kind)saver;
	return r;
}

/* Cuts `text` in two. */
static int read_span(const struct ini_entry *entry, char *text, struct hours *span, struct error *error)
{
	static const char *const separators[] = { "-", "\u2013", " to " };

	for (size_t i = 0; i < ARRAY_LENGTH(separators); i++) {
		char *separator = strcasestr(text, separators[i]);

		if (!separator)
			continue;
		*separator = '\0';
		if (value_time_of_day(text, &span->start, error) < 0 ||
		    value_time_of_day(separator + strlen(separators[i]), &span->end, error) < 0)
			return ini_fail(entry, error, "%s", error->message);
		if (span->start == span->end)
			return ini_fail(entry, error, "'%.60s' could mean always or never; give two different times",
					entry->value);
		return 0;
	}
	return ini_fail(entry, error, "'%.60s' is not a span of hours; write it like 23:00-07:00, or never",
			text + strspn(text, " \t"));
}

static int read_night(const struct ini_section *section, struct care_settings *settings, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, "night");
	uint64_t never = 0;
	char text[64 * CARE_MOST_NIGHTS], *rest = text;

	if (!entry)
		return 0;
	settings->night_count = 0;
	if (value_duration(entry->value, &never, error) == 0 && never == NEVER)
		return 0;
	const bool fits = utf8_copy(text, sizeof(text), entry->value);

	for (char *span; (span = strsep(&rest, ",;")); settings->night_count++) {
		if (!fits || settings->night_count == CARE_MOST_NIGHTS)
			return ini_fail(entry, error, "there may be at most %d spans; join some", CARE_MOST_NIGHTS);
		if (read_span(entry, span, &settings->nights[settings->night_count], error) < 0)
			return -EINVAL;
	}
	return 0;
}

const char *const pages_section_keys[] = { "interval", NULL };

int pages_section_read(const struct ini_section *section, uint64_t *interval, struct error *error)
{
	return ini_check_keys(section, pages_section_keys, error) < 0 ? -EINVAL
								      : read_time(section, "interval", interval, error);
}

const char *const screensaver_section_keys[] = { "enabled",	"shift-every", "dim-after", "dim-level",
						 "saver-after", "saver",       "off-after", "night",
						 "night-level", "12-hour",     NULL };

int screensaver_section_read(const struct ini_section *section, struct care_settings *settings, struct error *error)
{
	if (ini_check_keys(section, screensaver_section_keys, error) < 0 ||
	    ini_bool(section, "enabled", &settings->enabled, error) < 0 ||
	    read_time(section, "shift-every", &settings->shift_every, error) < 0 ||
	    read_time(section, "dim-after", &settings->dim_after, error) < 0 ||
	    read_share(section, "dim-level", &settings->dim_level, error) < 0 ||
	    read_time(section, "saver-after", &settings->saver_after, error) < 0 ||
	    read_saver(section, settings, error) < 0 ||
	    read_time(section, "off-after", &settings->off_after, error) < 0 ||
	    ini_bool(section, "12-hour", &settings->twelve_hour, error) < 0 ||
	    read_night(section, settings, error) < 0 ||
	    read_share(section, "night-level", &settings->night_level, error) < 0)
		return -EINVAL;
	return 0;
}
