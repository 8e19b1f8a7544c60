/* A line for touch, a button or an encoder. */
#include <stdio.h>

#include "daemon/config/input/input_sections.h"
#include "daemon/host/line_spec.h"

int input_line_read(const struct ini_section *section, const char *key, const struct input_settings *settings,
		    const struct line_spec *sibling, struct line_spec *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	const struct line_spec *used[INPUT_MAX_LINES + 1];
	size_t count = input_settings_lines(settings, used);
	struct line_spec line = { 0 };

	if (!entry)
		return 0;
	if (ini_line(section, key, &line, error) < 0)
		return -EINVAL;
	if (sibling && line_is_wired(sibling))
		used[count++] = sibling;
	for (size_t i = 0; i < count; i++) {
		if (line_spec_same(used[i], &line))
			return ini_fail(entry, error, "%s is already used for input; give each pin a line of its own",
					line.name);
	}
	/* Field by field, so that the bytes after the name stay zero. */
	snprintf(out->name, sizeof(out->name), "%s", line.name);
	out->active_low = line.active_low;
	return 0;
}
