#include "daemon/host/line_spec.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/utf8.h"
#include "common/value.h"

#define SPACES " \t"

static int parse_polarity(const char *text, bool *active_low, struct error *error)
{
	static const char *const words[] = { "active-high", "active-low", NULL };
	char word[HOST_LINE_NAME_SIZE];
	size_t length;
	int index = 0;

	utf8_copy(word, sizeof(word), text + strspn(text, SPACES));
	length = strlen(word);
	while (length > 0 && strchr(SPACES, word[length - 1]))
		word[--length] = '\0';
	if (strncasecmp(word, "active_", 7) == 0 || strncasecmp(word, "active ", 7) == 0)
		word[6] = '-';
	if (length > 0 && value_keyword(word, words, &index, error) < 0)
		return error_set(error, -EINVAL, "%s after the line's name; a name with spaces goes in single quotes",
				 error->message);
	*active_low = index == 1;
	return 0;
}

static int check_name(const char *name, struct error *error)
{
	size_t length = strlen(name);

	if (strspn(name, "0123456789") == length)
		return error_set(error, -EINVAL,
				 "'%s' could be a header pin, a GPIO number or an offset; write GPIO%s or gpiochip0:%s",
				 name, name, name);
	if (!utf8_is_plain(name) || name[0] == ':' || name[length - 1] == ':' || name[length - 1] == ',')
		return error_set(error, -EINVAL, "'%s' is not one GPIO line; write a name like GPIO24, or gpiochip0:24",
				 name);
	return 0;
}

int line_spec_parse(const char *text, struct line_spec *out, struct error *error)
{
	struct line_spec line = { 0 };
	const char *name = text + strspn(text, SPACES);
	const char quote[] = { name[0], '\0' };
	bool quoted = name[0] == '\'' || name[0] == '"';
	size_t length;

	name += quoted;
	length = strcspn(name, quoted ? quote : SPACES);
	if (quoted && name[length] != quote[0])
		return error_set(error, -EINVAL, "%s lacks its closing quote", name - 1);
	if (length == 0)
		return error_set(error, -EINVAL, "no GPIO line is named; write a name like GPIO24, or gpiochip0:24");
	if (length >= sizeof(line.name))
		return error_set(error, -EINVAL, "'%.20s...' is too long for a GPIO line; the most is %zu bytes", name,
				 sizeof(line.name) - 1);
	memcpy(line.name, name, length);
	if (check_name(line.name, error) < 0 || parse_polarity(name + length + quoted, &line.active_low, error) < 0)
		return -EINVAL;
	*out = line;
	return 0;
}

bool line_spec_same(const struct line_spec *a, const struct line_spec *b)
{
	return line_is_wired(a) && strcasecmp(a->name, b->name) == 0;
}

int ini_line(const struct ini_section *section, const char *key, struct line_spec *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	if (entry && line_spec_parse(entry->value, out, error) < 0)
		return ini_fail(entry, error, "%s", error->message);
	return 0;
}

static int parse_list(char *list, size_t count, struct line_spec *out, struct error *error)
{
	size_t given = 1;

	for (const char *c = list; *c; c++)
		given += *c == ',';
	if (given != count)
		return error_set(error, -EINVAL, "takes %zu lines with commas between them, not %zu", count, given);
	for (size_t i = 0; i < count; i++) {
		if (line_spec_parse(strsep(&list, ","), &out[i], error) < 0)
			return -EINVAL;
		for (size_t earlier = 0; earlier < i; earlier++)
			if (line_spec_same(&out[earlier], &out[i]))
				return error_set(error, -EINVAL, "'%s' is named twice; each pin needs its own line",
						 out[i].name);
	}
	return 0;
}

int ini_lines(const struct ini_section *section, const char *key, size_t count, struct line_spec *out,
	      struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	char *list;
	int r;

	if (!entry)
		return 0;
	list = strdup(entry->value);
	if (!list)
		return error_no_memory(error);
	r = parse_list(list, count, out, error);
	free(list);
	return r < 0 ? ini_fail(entry, error, "%s", error->message) : 0;
}
