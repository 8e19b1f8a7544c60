#include "doctor/proposal.h"

#include <glib.h>
#include <string.h>
#include <strings.h>

#define KEYS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* A file in the making. */
struct draft {
	const struct survey *survey;
	const struct wishes *wishes;
	char **lines; /* of the old file, each with its own ending; NULL when there is none */
	bool *dropped;
	GString *added;			       /* after its end */
	const struct hardware_settings *spare; /* a panel that the next new display may take over */
	size_t panel_count;		       /* so far */
	GPtrArray *taken_touch;		       /* struct place */
	bool changed;
	char *last_panel;
};

static bool is_display(const struct sighting *sighting, const struct wishes *wishes)
{
	return sighting->place->kind == CHIP_DISPLAY && wishes->on_i2c &&
	       (!wishes->only_place || wishes->only_place == sighting->place) &&
	       (sighting->place->presence > PRESENCE_STRANGER || sighting->owner || wishes_name_the_chip(wishes));
}

static size_t count_displays(const struct survey *survey, const struct wishes *wishes)
{
	size_t count = 0;

	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);)
		count += is_display(&sighting, wishes);
	return count;
}

static void append_wishes(GString *text, const struct wishes *wishes)
{
	g_auto(GStrv) keys = wishes_list(wishes);

	for (char **key = keys; *key; key++) {
		g_autofree char *value = wishes_get(wishes, *key);

		g_string_append_printf(text, "%s = %s\n", *key, value);
	}
}

/* A status only hints at the size, and some SH1106s give an SSD1306's, so the daemon looks again. */
static void append_guess(GString *text, const struct place *place, const struct wishes *wishes)
{
	const char *suggested = place_model(place) ? place_model(place) : "";

	if (wishes_have(wishes, "board") || wishes_have(wishes, "model"))
		return;
	if (g_str_has_prefix(suggested, "sh1107"))
		g_string_append_printf(text, "model = %s\n", suggested);
	else if (wishes_have(wishes, "size"))
		g_string_append(text, "model = auto            # SSD1306 or SH1106\n");
	else if (strstr(suggested, "128x32"))
		g_string_append(text, "model = auto\nsize = 128x32           # a guess; 'oledctl test' shows it\n");
	else
		g_string_append(text, "model = auto            # SSD1306 or SH1106; add size = WxH if not 128x64\n");
}

static void append_address(GString *text, const struct sighting *sighting)
{
	g_string_append_printf(text, "bus = i2c\ndevice = %s\naddress = 0x%02x\n", sighting->adapter->path,
			       sighting->place->address);
}

static void append_header(GString *text, const char *prefix, const char *type, const char *name)
{
	g_string_append_printf(text, "%s%s[%s%s%s]\n", text->len ? "\n" : "", prefix, type, *name ? " " : "", name);
}

/* Other chips share the touch addresses, and the daemon would write to them. So a doubtful one is only a comment. */
static void append_touch(GString *text, const struct sighting *touch, const char *panel, bool certain)
{
	const char *prefix = certain ? "" : "#";

	append_header(text, certain ? "" : "# If this is the panel's touch chip (--identify tells):\n#", "touch",
		      panel);
	g_string_append_printf(text, "%schip = %s\n%sdevice = %s\n", prefix, chip_kind_name(touch->place->kind), prefix,
			       touch->adapter->path);
}

static bool is_free_touch(const struct sighting *sighting)
{
	return sighting->place->kind != CHIP_DISPLAY && sighting->place->presence > PRESENCE_STRANGER &&
	       !sighting->owner;
}

/* The touch chip on a display's own bus; a lone display takes one from any bus. `expected` is the chip that the
 * module is known to have, or "". */
static void add_touch(struct draft *draft, const struct adapter *adapter, const char *panel, const char *expected,
		      bool is_new)
{
	const bool lone = count_displays(draft->survey, draft->wishes) <= 1;

	for (struct sighting touch = { 0 }; survey_next(draft->survey, &touch);) {
		const bool certain = touch.place->presence == PRESENCE_CONFIRMED ||
				     strcmp(expected, chip_kind_name(touch.place->kind)) == 0;

		if (!is_free_touch(&touch) || (touch.adapter != adapter && !lone) || (!certain && !is_new) ||
		    g_ptr_array_find(draft->taken_touch, touch.place, NULL))
			continue;
		g_ptr_array_add(draft->taken_touch, (void *)touch.place);
		append_touch(draft->added, &touch, panel, certain);
		draft->changed = true;
		if (certain)
			return;
	}
}

static void drop(struct draft *draft, const struct ini_section *section, const char *const *keys)
{
	for (; *keys; keys++)
		if (ini_find(section, *keys))
			draft->dropped[ini_find(section, *keys)->line - 1] = true;
}

static void note_panel(struct draft *draft, const char *name)
{
	g_free(draft->last_panel);
	draft->last_panel = g_strdup(*name ? name : PANEL_DEFAULT_NAME);
	draft->changed = true;
}

static void put_under_header(struct draft *draft, const struct ini_section *section, const GString *text)
{
	char **header = &draft->lines[section->line - 1];
	g_autofree char *old = *header;

	*header = g_strconcat(old, text->str, NULL);
	note_panel(draft, section->name);
}

/* Writes the wishes into a section, unless it has them all. */
static void rewrite(struct draft *draft, const struct ini_section *section, GString *text)
{
	const struct wishes *wishes = draft->wishes;
	g_auto(GStrv) keys = wishes_list(wishes);
	bool differs = text->len > 0;

	for (char **key = keys; *key; key++) {
		g_autofree char *value = wishes_get(wishes, *key);

		differs |= !ini_find(section, *key) || strcasecmp(ini_find(section, *key)->value, value) != 0;
	}
	if (!differs)
		return;
	if (text->len > 0 || wishes_have(wishes, "model") || wishes_have(wishes, "board"))
		drop(draft, section, KEYS("model", "size"));
	drop(draft, section, (const char *const *)keys);
	append_wishes(text, wishes);
	put_under_header(draft, section, text);
}

static bool is_meant(const struct draft *draft, const struct hardware_settings *hardware)
{
	const struct wishes *wishes = draft->wishes;

	return wishes->only_panel ? strcasecmp(wishes->only_panel, hardware->panel.name) == 0
				  : wishes->only_place || draft->survey->setup.config.count == 1;
}

static void update_display(struct draft *draft, const struct sighting *display,
			   const struct hardware_settings *hardware)
{
	const struct wishes *wishes = draft->wishes;
	const struct ini_section *section = setup_section(&draft->survey->setup, hardware);
	g_autoptr(GString) address = g_string_new(NULL);
	g_autoptr(GString) model = g_string_new(NULL);

	append_address(address, display);
	if (hardware->simulated || (wishes->only_place && wishes_have(wishes, "size")))
		append_guess(model, display->place, wishes);
	if (draft->lines && !display->owner) {
		drop(draft, section, KEYS("bus", "device", "address", "wire", "sim-model"));
		put_under_header(draft, section, address);
	}
	if (draft->lines && (hardware->simulated || is_meant(draft, hardware)))
		rewrite(draft, section, model);
	if (!input_settings_have_touch(&hardware->input))
		add_touch(draft, display->adapter, section->name,
			  wishes_name_the_chip(wishes) || hardware->simulated ? wishes->touch
									      : hardware->panel.profile.touch,
			  !display->owner);
}

static void add_display(struct draft *draft, const struct sighting *display)
{
	g_autofree char *name = draft->panel_count++ == 0 ? g_strdup("")
							  : g_strdup_printf("%s-%02x", basename(display->adapter->path),
									    display->place->address);

	append_header(draft->added, "", "panel", name);
	append_guess(draft->added, display->place, draft->wishes);
	append_wishes(draft->added, draft->wishes);
	append_address(draft->added, display);
	note_panel(draft, name);
	add_touch(draft, display->adapter, name, draft->wishes->touch, true);
}

/* A panel that does not answer, but that the user has named with its wiring or as a board. It takes the place of the
 * panel that is meant, unless that one answers. */
static void place_unseen_panel(struct draft *draft)
{
	const struct setup *setup = &draft->survey->setup;
	const struct hardware_settings *meant = NULL;

	for (size_t i = 0; i < setup->config.count; i++)
		if (is_meant(draft, &setup->config.displays[i].hardware))
			meant = &setup->config.displays[i].hardware;
	for (struct sighting seen = { 0 }; survey_next(draft->survey, &seen);)
		meant = seen.owner == meant && seen.place->kind == CHIP_DISPLAY ? NULL : meant;

	const struct ini_section *section = meant ? setup_section(setup, meant) : NULL;
	g_autofree char *name = section		      ? g_strdup(section->name)
				: setup->config.count ? g_strdup_printf("panel-%zu", setup->config.count + 1)
						      : g_strdup("");
	g_autoptr(GString) text = g_string_new(NULL);

	if (section && draft->lines) {
		rewrite(draft, section, text);
		if (draft->changed)
			drop(draft, section,
			     KEYS("board", "bus", "device", "address", "dc", "reset", "wire", "sim-model"));
	} else {
		append_header(draft->added, "", "panel", name);
		append_wishes(draft->added, draft->wishes);
		note_panel(draft, name);
	}
	if (!meant || !input_settings_have_touch(&meant->input))
		add_touch(draft, NULL, name, draft->wishes->touch, false);
}

/* A lone panel on SPI or a parallel bus cannot be found, but its touch chip can. */
static void add_touch_to_unseen_panel(struct draft *draft)
{
	const struct setup *setup = &draft->survey->setup;

	if (setup->config.count != 1 || count_displays(draft->survey, draft->wishes) > 0)
		return;

	const struct hardware_settings *hardware = &setup->config.displays[0].hardware;

	if (!hardware->simulated && hardware->panel.bus.kind != BUS_I2C && !input_settings_have_touch(&hardware->input))
		add_touch(draft, NULL, setup_section(setup, hardware)->name, hardware->panel.profile.touch, false);
}

static void place_displays(struct draft *draft)
{
	draft->taken_touch = g_ptr_array_new();
	for (struct sighting display = { 0 }; survey_next(draft->survey, &display);) {
		if (!is_display(&display, draft->wishes))
			continue;
		if (display.owner)
			update_display(draft, &display, display.owner);
		else if (draft->spare)
			update_display(draft, &display, g_steal_pointer(&draft->spare));
		else
			add_display(draft, &display);
	}
	if (wishes_have(draft->wishes, "bus") ||
	    (wishes_have(draft->wishes, "board") && count_displays(draft->survey, draft->wishes) == 0))
		place_unseen_panel(draft);
	else
		add_touch_to_unseen_panel(draft);
	g_ptr_array_unref(draft->taken_touch);
}

/* A lone panel that is simulated, or that no longer answers where it was. */
static const struct hardware_settings *find_spare(const struct survey *survey)
{
	if (survey->setup.config.count != 1)
		return NULL;

	const struct hardware_settings *hardware = &survey->setup.config.displays[0].hardware;
	const struct panel_settings *panel = &hardware->panel;

	if (hardware->simulated)
		return hardware;
	if (panel->bus.kind != BUS_I2C || line_is_wired(&panel->vdd) || line_is_wired(&panel->reset))
		return NULL;

	const struct adapter *adapter = survey_adapter(survey, panel->bus.device);
	const struct place *place = survey_place(survey, panel->bus.device, panel->bus.address);

	return !adapter || (adapter->failure == 0 && place && place->presence == PRESENCE_NONE) ? hardware : NULL;
}

static char *finish(struct draft *draft, GString *text, char **panel)
{
	if (panel)
		*panel = g_steal_pointer(&draft->last_panel);
	g_free(draft->last_panel);
	return g_string_free(text, !draft->changed);
}

static char *make_sections(const struct survey *survey, const struct wishes *wishes, char **panel)
{
	struct draft draft = { .survey = survey, .wishes = wishes, .added = g_string_new(NULL) };

	draft.panel_count = find_spare(survey) ? 0 : survey->setup.config.count;
	place_displays(&draft);
	return finish(&draft, draft.added, panel);
}

char *proposal_sections(const struct survey *survey, const struct wishes *wishes)
{
	return make_sections(survey, wishes, NULL);
}

/* As the INI reader counts them: a line ends at LF, CRLF or CR. A last one that has no ending gets one. */
static char **split_lines(const char *text)
{
	GPtrArray *lines = g_ptr_array_new();

	while (*text) {
		const size_t content = strcspn(text, "\r\n");
		const size_t ending = g_str_has_prefix(text + content, "\r\n") ? 2 : text[content] != '\0';

		g_ptr_array_add(lines, ending ? g_strndup(text, content + ending) : g_strconcat(text, "\n", NULL));
		text += content + ending;
	}
	g_ptr_array_add(lines, NULL);
	return (char **)g_ptr_array_free(lines, FALSE);
}

char *proposal_file(const struct survey *survey, const struct wishes *wishes, char **panel)
{
	const struct setup *setup = &survey->setup;

	if (!setup->text)
		return make_sections(survey, wishes, panel);

	g_auto(GStrv) lines = split_lines(setup->text);
	bool *dropped = g_new0(bool, g_strv_length(lines));
	g_autoptr(GString) added = g_string_new(NULL);
	struct draft draft = { survey, wishes, lines, dropped, added, find_spare(survey), setup->config.count,
			       NULL,   false,  NULL };
	GString *file = g_string_new(NULL);

	place_displays(&draft);
	for (size_t i = 0; lines[i]; i++)
		if (!dropped[i])
			g_string_append(file, lines[i]);
	if (added->len > 0)
		g_string_append_printf(file, "\n%s", added->str);
	g_free(dropped);
	return finish(&draft, file, panel);
}

char *proposal_for_spi(const struct survey *survey, const struct wishes *wishes)
{
	struct draft draft = { .survey = survey, .wishes = wishes };
	g_autofree char *model = wishes_get(wishes, "model");

	if (survey->spi.count == 0 || !wishes->on_spi || setup_drives_hardware(&survey->setup) ||
	    count_displays(survey, wishes) > 0)
		return NULL;
	draft.added = g_string_new(NULL);
	draft.taken_touch = g_ptr_array_new();
	g_string_append_printf(draft.added,
			       "[panel]\nmodel = %s\nbus = spi\ndevice = %s\n"
			       "dc = GPIO24             # the line that is wired to D/C#\n"
			       "reset = GPIO25          # and to RES#\n",
			       model ? model : "ssd1306-128x64  # or the name of yours", survey->spi.paths[0]);
	add_touch(&draft, NULL, "", wishes->touch, true);
	g_ptr_array_unref(draft.taken_touch);
	return g_string_free(draft.added, FALSE);
}
