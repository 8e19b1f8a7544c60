#include "daemon/config/config.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/log.h"
#include "common/paths.h"
#include "common/suggest.h"
#include "daemon/config/boards.h"
#include "daemon/config/care_sections.h"
#include "daemon/config/claims.h"
#include "daemon/config/input/input_sections.h"
#include "daemon/config/panel/panel_section.h"

#define DEFAULT_CONFIG "[panel]\nbus = sim\n"
#define DEFAULT_PAGE_INTERVAL (10 * SECOND)
#define PANEL_NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

enum section_type {
	SECTION_PANEL,
	SECTION_TOUCH,
	SECTION_BUTTON,
	SECTION_ENCODER,
	SECTION_PAGES,
	SECTION_SCREENSAVER,
};

static const char *const section_types[] = { "panel", "touch", "button", "encoder", "pages", "screensaver", NULL };
static const char *const *const section_keys[] = { panel_section_keys,	 touch_section_keys, button_section_keys,
						   encoder_section_keys, pages_section_keys, screensaver_section_keys };

struct reader {
	const struct ini *ini;
	struct config *config;
	struct claims *claims;
	struct error *error;
};

static bool is_type(const struct ini_section *section, enum section_type type)
{
	return strcmp(section->type, section_types[type]) == 0;
}

struct display_settings *config_find(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->count; i++)
		if (strcasecmp(config->displays[i].hardware.panel.name, name) == 0)
			return &config->displays[i];
	return NULL;
}

/* The panel that a section belongs to; "" is the first. */
static struct display_settings *display_for(struct reader *reader, const struct ini_section *section, const char *name)
{
	struct display_settings *display = *name ? config_find(reader->config, name) : reader->config->displays;
	const char *names[LIMIT_PANELS + 1] = { NULL };
	char choices[sizeof(reader->error->message)];

	if (display)
		return display;
	for (size_t i = 0; i < reader->config->count; i++)
		names[i] = reader->config->displays[i].hardware.panel.name;
	suggest_choices(name, names, choices, sizeof(choices));
	ini_section_fail(section, reader->error, "there is no panel named '%.60s'; %s", name, choices);
	return NULL;
}

static bool has_key(size_t type, const char *key)
{
	return ini_word_index(key, section_keys[type]) >= 0;
}

/* A line added at the end of the file lands in whichever section is last. */
static int refuse_strays(const struct ini_section *section, size_t type, struct error *error)
{
	for (const struct ini_entry *entry = section->entries; entry < section->entries + section->entry_count;
	     entry++) {
		char homes[128] = "";

		for (size_t other = 0; other < ARRAY_LENGTH(section_keys) && !has_key(type, entry->key); other++)
			if (has_key(other, entry->key))
				snprintf(homes + strlen(homes), sizeof(homes) - strlen(homes), "%s[%s]",
					 *homes ? " or " : "", section_types[other]);
		if (*homes)
			return ini_fail(entry, error, "no such key in [%s]; it belongs in %s. See oledd.conf(5)",
					section->type, homes);
	}
	return 0;
}

/* Checks every type, and that no unnamed section is repeated where only one can apply. */
static int check_sections(const struct ini *ini, size_t *panel_count, struct error *error)
{
	const struct ini_section *unnamed[ARRAY_LENGTH(section_types)] = { NULL };

	*panel_count = 0;
	for (size_t i = 0; i < ini->section_count; i++) {
		const struct ini_section *section = &ini->sections[i];
		int type;

		if (ini_section_type(section, section_types, &type, error) < 0 ||
		    refuse_strays(section, (size_t)type, error) < 0)
			return -EINVAL;
		if (type == SECTION_PANEL && ++*panel_count > LIMIT_PANELS)
			return ini_section_fail(section, error, "there may be at most %d panels", LIMIT_PANELS);
		if (*section->name || type == SECTION_BUTTON || type == SECTION_ENCODER)
			continue;
		if (unnamed[type])
			return ini_section_fail(section, error,
						"this repeats line %u; join them, or name each, like [%s front]",
						unnamed[type]->line, section->type);
		unnamed[type] = section;
	}
	if (*panel_count == 0)
		return error_set(error, -EINVAL,
				 "%s:1: there is no [panel] section; add one with model, bus and device", ini->path);
	return 0;
}

static int read_panel(struct reader *reader, const struct ini_section *section)
{
	struct display_settings *display = &reader->config->displays[reader->config->count];
	struct hardware_settings *hardware = &display->hardware;
	const size_t length = strlen(section->name);

	/* It becomes part of the names of files. */
	if (length > LIMIT_NAME_BYTES || strspn(section->name, PANEL_NAME_CHARACTERS) != length)
		return ini_section_fail(section, reader->error,
					"a panel's name is up to %d letters, digits, '-' and '_'", LIMIT_NAME_BYTES);
	if (panel_section_read(section, &hardware->panel, &hardware->simulated, &hardware->sim, reader->error) < 0)
		return -EINVAL;
	if (config_find(reader->config, hardware->panel.name))
		return ini_section_fail(section, reader->error, "another panel is named '%s'; rename one",
					hardware->panel.name);
	display->brightness = hardware->panel.brightness;
	hardware->panel.brightness = 0;
	reader->config->count++;
	return hardware->simulated ? 0 : claims_add_panel(reader->claims, section, &hardware->panel, reader->error);
}

static int read_input(struct reader *reader, const struct ini_section *section)
{
	const struct ini_entry *panel_key = ini_find(section, "panel");
	const bool is_touch = is_type(section, SECTION_TOUCH);
	struct display_settings *display = display_for(reader, section,
						       is_touch	   ? section->name
						       : panel_key ? panel_key->value
								   : "");

	if (!display)
		return -EINVAL;
	struct hardware_settings *hardware = &display->hardware;
	struct sim_settings *sim = hardware->simulated ? &hardware->sim : NULL;
	struct input_settings *input = &hardware->input;
	int r;

	if (is_touch)
		r = touch_section_read(section, hardware->panel.profile.touch, sim, input, reader->error);
	else if (is_type(section, SECTION_BUTTON))
		r = button_section_read(section, sim, input, reader->error);
	else
		r = encoder_section_read(section, sim, input, reader->error);
	return r < 0 || sim ? r : claims_add_input(reader->claims, section, input, reader->error);
}

static int read_care(const struct ini_section *section, struct display_settings *display, struct error *error)
{
	return is_type(section, SECTION_PAGES) ? pages_section_read(section, &display->page_interval, error)
					       : screensaver_section_read(section, &display->care, error);
}

/* Unnamed sections serve every panel, and then a named one overrides them, key by key. */
static int read_all_care(struct reader *reader, bool named)
{
	for (size_t i = 0; i < reader->ini->section_count; i++) {
		const struct ini_section *section = &reader->ini->sections[i];

		if ((!is_type(section, SECTION_PAGES) && !is_type(section, SECTION_SCREENSAVER)) ||
		    named != (*section->name != '\0'))
			continue;
		struct display_settings *display = display_for(reader, section, section->name);

		for (size_t n = 0; n < (named ? 1 : reader->config->count); n++)
			if (!display || read_care(section, display + n, reader->error) < 0)
				return -EINVAL;
	}
	return 0;
}

/* Whether any touch chip is on the panel's wires. Each simulated panel has a board to itself. */
static bool shares_bus_with_touch(const struct config *config, const struct hardware_settings *hardware)
{
	for (size_t i = 0; i < config->count && hardware->panel.bus.kind == BUS_I2C; i++) {
		const struct hardware_settings *other = &config->displays[i].hardware;

		if ((other == hardware || !hardware->simulated) && input_settings_have_touch(&other->input) &&
		    strcmp(other->input.touch.device, hardware->panel.bus.device) == 0)
			return true;
	}
	return false;
}

static int read_sections(struct reader *reader)
{
	const struct ini_section *const first = reader->ini->sections, *const end = first + reader->ini->section_count;
	struct config *config = reader->config;

	for (const struct ini_section *section = first; section < end; section++)
		if (is_type(section, SECTION_PANEL) && read_panel(reader, section) < 0)
			return -EINVAL;
	for (const struct ini_section *section = first; section < end; section++)
		if ((is_type(section, SECTION_TOUCH) || is_type(section, SECTION_BUTTON) ||
		     is_type(section, SECTION_ENCODER)) &&
		    read_input(reader, section) < 0)
			return -EINVAL;
	for (struct display_settings *display = config->displays; display < config->displays + config->count;
	     display++) {
		const struct input_settings *input = &display->hardware.input;

		display->hardware.panel.bus.shared = shares_bus_with_touch(config, &display->hardware);
		display->page_interval = DEFAULT_PAGE_INTERVAL;
		display->care =
			care_default_settings(input_settings_have_touch(input) || input_settings_have_keys(input));
	}
	if (read_all_care(reader, false) < 0 || read_all_care(reader, true) < 0)
		return -EINVAL;
	for (size_t i = 0; i < config->count; i++)
		if (!config->displays[i].care.enabled)
			config->displays[i].care = care_disabled_settings();
	return 0;
}

int config_read(const struct ini *ini, struct config *config, struct error *error)
{
	size_t panel_count;
	int r = check_sections(ini, &panel_count, error);

	*config = (struct config){ 0 };
	if (r < 0)
		return r;
	struct boards boards;
	struct reader reader = { &boards.ini, config, claims_create(panel_count), error };

	config->displays = calloc(panel_count, sizeof(*config->displays));
	r = boards_expand(ini, &boards, error);
	if (r == 0)
		r = config->displays && reader.claims ? read_sections(&reader) : error_no_memory(error);
	boards_finish(&boards);
	free(reader.claims);
	if (r < 0)
		config_finish(config);
	return r;
}

int config_load(const char *path, struct config *config, struct error *error)
{
	char usual[PATH_MAX];
	struct ini *ini;
	int r;

	snprintf(usual, sizeof(usual), "%s/oledd.conf", paths_config_directory());
	if (!path && access(usual, F_OK) < 0 && errno == ENOENT) {
		log_info("there is no %s, so the panel is simulated; oledctl doctor finds real ones", usual);
		r = ini_parse("the built-in configuration", DEFAULT_CONFIG, strlen(DEFAULT_CONFIG), &ini, error);
	} else {
		r = ini_load(path ? path : usual, &ini, error);
	}
	if (r < 0)
		return r;
	r = config_read(ini, config, error);
	ini_destroy(ini);
	return r;
}

void config_finish(struct config *config)
{
	free(config->displays);
	*config = (struct config){ 0 };
}
