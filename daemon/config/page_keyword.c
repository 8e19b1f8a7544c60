#include "daemon/config/page_keyword.h"

#include <string.h>

#include "common/utf8.h"

#define PREFIX "page:"

int page_keyword_read(const struct ini_section *section, const char *key, const char *const *words, int *out,
		      char page[static NAME_SIZE], struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	if (!entry || strncasecmp(entry->value, PREFIX, strlen(PREFIX)) != 0)
		return ini_keyword(section, key, words, out, error);
	const char *name = entry->value + strlen(PREFIX);

	name += strspn(name, " \t");
	if (!*name || !utf8_copy(page, NAME_SIZE, name))
		return ini_fail(entry, error, "'%.60s' needs a page's name of up to %d bytes, like page:clock",
				entry->value, LIMIT_NAME_BYTES);
	for (*out = 0; words[*out + 1];)
		++*out;
	return 0;
}
