#include "daemon/config/boards.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/host/line_spec.h"
#include "daemon/panel/settings.h"

static bool is_type(const struct ini_section *section, const char *type)
{
	return strcmp(section->type, type) == 0;
}

static const char *value_of(const struct ini_section *section, const char *key)
{
	const struct ini_entry *entry = section ? ini_find(section, key) : NULL;

	return entry ? entry->value : "";
}

static bool is_none(const struct ini_section *section, const char *key)
{
	return strcasecmp(value_of(section, key), "none") == 0;
}

/* Some boards can be soldered to another bus. */
static bool is_for_another_bus(const char *key, const struct ini_section *own, const struct ini_section *preset)
{
	static const char *const bus_keys[] = { "device", "address", "max-message", "speed", "dc", NULL };
	const char *bus = value_of(own, "bus");

	if (!*bus || strcasecmp(bus, "sim") == 0 || strcasecmp(bus, value_of(preset, "bus")) == 0)
		return false;
	return ini_word_index(key, bus_keys) >= 0;
}

static void add_entry(struct boards *boards, struct ini_section *section, const struct ini_entry *entry)
{
	boards->entries[boards->entry_count++] = *entry;
	section->entry_count++;
}

/* `own` may be NULL. */
static void lay_over(struct boards *boards, const struct ini_section *own, const struct ini_section *preset,
		     struct ini_section *out)
{
	struct ini_section section = own ? *own : *preset;

	section.entries = boards->entries + boards->entry_count;
	section.entry_count = 0;
	for (size_t i = 0; own && i < own->entry_count; i++) {
		const char *key = own->entries[i].key;

		if (strcmp(key, "board") != 0 && !(strcmp(key, "reset") == 0 && is_none(own, key)))
			add_entry(boards, &section, &own->entries[i]);
	}
	for (const struct ini_entry *entry = preset->entries; entry < preset->entries + preset->entry_count; entry++)
		if (!own || !(ini_find(own, entry->key) || is_for_another_bus(entry->key, own, preset)))
			add_entry(boards, &section, entry);
	*out = section;
}

static bool have_same_line(const struct ini_section *a, const struct ini_section *b)
{
	struct line_spec line_a, line_b;
	struct error ignored;

	return line_spec_parse(value_of(a, "line"), &line_a, &ignored) == 0 &&
	       line_spec_parse(value_of(b, "line"), &line_b, &ignored) == 0 && line_spec_same(&line_a, &line_b);
}

struct place {
	const char *panel;
	bool is_first;
};

/* The configuration's section for one of a board's buttons: of the same name, or on the same line. */
static struct ini_section *find_own(const struct boards *boards, size_t own_count, struct place place,
				    const struct ini_section *button)
{
	for (struct ini_section *own = boards->sections; own < boards->sections + own_count; own++) {
		const char *panel = value_of(own, "panel");

		if (is_type(own, "button") && (*panel ? strcasecmp(panel, place.panel) == 0 : place.is_first) &&
		    (strcasecmp(own->name, button->name) == 0 || have_same_line(own, button)))
			return own;
	}
	return NULL;
}

static void add_button(struct boards *boards, size_t own_count, struct place place, const struct ini_section *button)
{
	struct ini_section *own = find_own(boards, own_count, place, button);
	struct ini_section *section = own ? own : &boards->sections[boards->ini.section_count++];

	if (own && is_none(own, "line")) {
		own->type = ""; /* which nothing reads */
		return;
	}
	if (own && strcasecmp(own->name, button->name) != 0)
		return;
	lay_over(boards, own, button, section);
	if (!ini_find(section, "panel"))
		add_entry(boards, section,
			  &(struct ini_entry){ button->path, button->line, "panel", place.panel, place.panel });
}

static int add_board(struct boards *boards, size_t own_count, struct ini_section *panel, bool is_first,
		     const struct ini *file, struct error *error)
{
	static const char *const types[] = { "panel", "button", "board", "vendor", NULL };
	const struct place place = { *panel->name ? panel->name : PANEL_DEFAULT_NAME, is_first };
	int panels = 0, type;

	for (const struct ini_section *section = file->sections; section < file->sections + file->section_count;
	     section++) {
		if (ini_section_type(section, types, &type, error) < 0)
			return -EINVAL;
		if (is_type(section, "panel") && panels++ == 0)
			lay_over(boards, panel, section, panel);
		else if (is_type(section, "button") && !*section->name)
			return ini_section_fail(section, error, "a board's buttons need names, like [button up]");
		else if (is_type(section, "button"))
			add_button(boards, own_count, place, section);
	}
	return panels == 1 ? 0 : error_set(error, -EINVAL, "%s:1: a board has exactly one [panel] section", file->path);
}

static int load_files(const struct ini *ini, struct boards *boards, struct error *error)
{
	struct ini **file = boards->files;

	for (const struct ini_section *section = ini->sections; section < ini->sections + ini->section_count;
	     section++) {
		const struct ini_entry *entry = ini_find(section, "board");

		if (!is_type(section, "panel"))
			continue;

		const int r = entry ? lookup_load(&board_files, entry->value, section, file, error) : 0;

		if (r < 0)
			return r == -ENOENT ? ini_fail(entry, error, "%s", error->message) : r;
		file++;
	}
	return 0;
}

/* With room for a `panel` key in each section. */
static size_t count_entries(const struct ini *ini)
{
	size_t count = ini->section_count;

	for (size_t i = 0; i < ini->section_count; i++)
		count += ini->sections[i].entry_count;
	return count;
}

int boards_expand(const struct ini *ini, struct boards *out, struct error *error)
{
	size_t sections = ini->section_count, entries = count_entries(ini), panels = 0;

	*out = (struct boards){ .ini = *ini };
	if (load_files(ini, out, error) < 0)
		return -EINVAL;
	for (size_t i = 0; i < LIMIT_PANELS; i++) {
		sections += out->files[i] ? out->files[i]->section_count : 0;
		entries += out->files[i] ? count_entries(out->files[i]) : 0;
	}
	out->ini.sections = out->sections = calloc(sections + 1, sizeof(*out->sections));
	out->entries = calloc(entries + 1, sizeof(*out->entries));
	if (!out->sections || !out->entries)
		return error_no_memory(error);
	memcpy(out->sections, ini->sections, ini->section_count * sizeof(*out->sections));
	for (struct ini_section *section = out->sections; section < out->sections + ini->section_count; section++) {
		const struct ini *file = is_type(section, "panel") ? out->files[panels++] : NULL;

		if (file && add_board(out, ini->section_count, section, panels == 1, file, error) < 0)
			return -EINVAL;
	}
	return 0;
}

void boards_finish(struct boards *boards)
{
	for (size_t i = 0; i < LIMIT_PANELS; i++)
		ini_destroy(boards->files[i]);
	free(boards->sections);
	free(boards->entries);
}
