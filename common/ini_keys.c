/* Checked access to the keys of a section, with FILE:LINE: in every message. */
#define INI_KEYS_IMPLEMENTATION
#include "common/ini.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "common/suggest.h"
#include "common/utf8.h"
#include "common/value.h"

static int blame_entry(const struct ini_entry *entry, struct error *error)
{
	return error_prefix(error, -EINVAL, "%s:%u: %.60s: ", entry->path, entry->line, entry->key);
}

int ini_fail(const struct ini_entry *entry, struct error *error, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_format(error, "", format, arguments);
	va_end(arguments);
	return blame_entry(entry, error);
}

int ini_section_fail(const struct ini_section *section, struct error *error, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_format(error, "", format, arguments);
	va_end(arguments);
	return error_prefix(error, -EINVAL, "%s:%u: [%.40s%s%.60s]: ", section->path, section->line, section->type,
			    *section->name ? " " : "", section->name);
}

int ini_word_index(const char *word, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (strcmp(word, words[i]) == 0)
			return i;
	return -1;
}

int ini_check_keys(const struct ini_section *section, const char *const *keys, struct error *error)
{
	char choices[sizeof(error->message)];

	for (size_t i = 0; i < section->entry_count; i++) {
		const struct ini_entry *entry = &section->entries[i];

		if (ini_word_index(entry->key, keys) >= 0)
			continue;
		suggest_choices(entry->key, keys, choices, sizeof(choices));
		return ini_fail(entry, error, "no such key in [%s]; %s", section->type, choices);
	}
	return 0;
}

int ini_section_type(const struct ini_section *section, const char *const *types, int *index, struct error *error)
{
	char choices[sizeof(error->message)];

	*index = ini_word_index(section->type, types);
	if (*index >= 0)
		return 0;
	suggest_choices(section->type, types, choices, sizeof(choices));
	return ini_section_fail(section, error, "no such section; %s", choices);
}

int ini_require(const struct ini_section *section, const char *key, const char *example, struct error *error)
{
	if (ini_find(section, key))
		return 0;
	return ini_section_fail(section, error, "'%s' is missing; add a line like: %s = %s", key, key, example);
}

int ini_bool(const struct ini_section *section, const char *key, bool *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_bool(entry->value, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_int(const struct ini_section *section, const char *key, int lowest, int highest, int *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_int(entry->value, lowest, highest, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_number(const struct ini_section *section, const char *key, double *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_number(entry->value, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_percent(const struct ini_section *section, const char *key, double *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	double percent;

	if (!entry)
		return 0;
	if (value_percent(entry->value, &percent, error) < 0)
		return blame_entry(entry, error);
	if (percent > 0 && percent < 1 && !strchr(entry->value, '%'))
		return ini_fail(entry, error, "'%.60s' is ambiguous: write %g%% if it is a fraction, or %.60s%%",
				entry->value, 100 * percent, entry->value);
	*out = percent;
	return 0;
}

int ini_duration(const struct ini_section *section, const char *key, uint64_t *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_duration(entry->value, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_frequency(const struct ini_section *section, const char *key, uint32_t *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_frequency(entry->value, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_i2c_address(const struct ini_section *section, const char *key, uint8_t *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_i2c_address(entry->value, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_size(const struct ini_section *section, const char *key, int largest, struct size *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_size(entry->value, largest, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_keyword(const struct ini_section *section, const char *key, const char *const *words, int *out,
		struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_keyword(entry->value, words, out, error) < 0 ? blame_entry(entry, error) : 0;
}

int ini_text(const struct ini_section *section, const char *key, char *out, size_t size, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	if (entry && !utf8_copy(out, size, entry->value))
		return ini_fail(entry, error, "'%.60s' is too long; the limit is %zu bytes", entry->value, size - 1);
	return 0;
}
