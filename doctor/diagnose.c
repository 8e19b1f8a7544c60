#include "doctor/diagnose.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "client/ui/text/fontmap.h"
#include "common/paths.h"
#include "daemon/config/panel/wiring.h"
#include "daemon/profile/detect.h"

#define FAST_HZ 400000
#define HIRAGANA_A 0x3042
#define HANGUL_GA 0xac00
#define CHECK_WIRES "check the supply, that SDA and SCL are not swapped, and that RES# is high"

static void add_failure(GArray *findings, enum severity severity, int code, const struct error *why)
{
	findings_add(findings, severity, finding_kind_of_errno(code), "%s%s", why->message,
		     code == -EACCES ? "; or run this with sudo" : "");
}

void diagnose_service(const struct survey *survey, GArray *findings)
{
	const struct service *service = &survey->service;
	const struct setup *setup = &survey->setup;

	if (service->failure < 0)
		findings_add(findings, SEVERITY_PROBLEM,
			     service->failure == -EACCES ? FINDING_NO_PERMISSION : FINDING_SERVICE_STOPPED, "%s",
			     service->why.message);
	if (setup->failure < 0 && setup->failure != -ENOENT)
		findings_add(findings, SEVERITY_PROBLEM, FINDING_BAD_CONFIGURATION, "%s", setup->why.message);
	for (size_t i = 0; i < setup->config.count && service->failure == 0; i++) {
		const struct hardware_settings *hardware = &setup->config.displays[i].hardware;

		if (!hardware->simulated && !survey_running(survey, hardware))
			findings_add(
				findings, SEVERITY_PROBLEM, FINDING_NOT_RELOADED,
				"oledd is not running panel %s as %s has it; run 'sudo systemctl reload oledd', or "
				"name the file that it reads with --config",
				hardware->panel.name, setup->path);
	}
}

static void diagnose_line(const struct survey *survey, const struct line_spec *line, bool running, GArray *findings)
{
	const bool may_run = survey->service.failure == 0 || survey->service.failure == -EACCES;
	struct gpio_place place;
	struct error why;
	int r;

	if (!line_is_wired(line))
		return;
	r = gpio_catalogue_find(&survey->gpio, line->name, &place, &why);
	if (r < 0 && finding_kind_of_errno(r) == FINDING_NO_PERMISSION) {
		if (!running)
			add_failure(findings, SEVERITY_PROBLEM, r, &why);
	} else if (r < 0) {
		findings_add(findings, SEVERITY_PROBLEM, FINDING_LINE_UNKNOWN, "%s", why.message);
	} else if (gpio_place_line(place)->used &&
		   !(may_run && strcmp(gpio_place_line(place)->consumer, GPIO_CONSUMER) == 0)) {
		gpio_explain_busy(place, line->name, &why);
		findings_add(findings, SEVERITY_PROBLEM, FINDING_LINE_BUSY, "%s", why.message);
	}
}

static void diagnose_node(enum node_class class, const char *path, GArray *findings)
{
	struct error why;
	int fd = node_open(class, path, &why);

	if (fd < 0)
		add_failure(findings, SEVERITY_PROBLEM, fd, &why);
	else
		close(fd);
}

/* Returns whether that address was tried, and nothing answered. */
static bool diagnose_address(const struct survey *survey, const char *device, uint8_t address, GArray *findings)
{
	const struct adapter *adapter = survey_adapter(survey, device);
	const struct place *place = survey_place(survey, device, address);

	if (!adapter)
		diagnose_node(NODE_I2C, device, findings);
	else if (adapter->failure < 0)
		add_failure(findings, SEVERITY_PROBLEM, adapter->failure, &adapter->why);
	else if (place && place->presence == PRESENCE_FAILED)
		add_failure(findings, SEVERITY_PROBLEM, place->failure, &place->why);
	else
		return place && place->presence == PRESENCE_NONE;
	return false;
}

static void diagnose_model(const struct panel_settings *panel, const struct place *place, GArray *findings)
{
	if (panel->detect || !place || place->presence != PRESENCE_CONFIRMED || place->status < 0)
		return;

	const struct detection *found = detect_from_status((uint8_t)place->status);
	const char *named = panel->profile.controller->name;

	/* Some SH1106s give an SSD1306's status, so it proves nothing the other way round. */
	if (strcmp(named, "ssd1306") == 0 && strcmp(found->controller, "sh1106") == 0)
		findings_add(findings, SEVERITY_ADVICE, FINDING_WRONG_MODEL,
			     "panel %s is set up as %s, but answers like %s; if its picture is wrong, set model = %s",
			     panel->name, panel->profile.name, found->model, found->model);
}

static void diagnose_bus(const struct survey *survey, const struct panel_settings *panel, GArray *findings)
{
	const struct bus_settings *bus = &panel->bus;

	if (bus->kind == BUS_SPI || bus->kind == BUS_SPI3)
		diagnose_node(NODE_SPI, bus->device, findings);
	if (bus->kind != BUS_I2C)
		return;
	diagnose_model(panel, survey_place(survey, bus->device, bus->address), findings);
	if (!diagnose_address(survey, bus->device, bus->address, findings))
		return;
	if (line_is_wired(&panel->vdd) || line_is_wired(&panel->reset))
		findings_add(findings, SEVERITY_ADVICE, FINDING_NO_ANSWER,
			     "panel %s does not answer, which is to be expected until oledd drives its vdd or reset "
			     "line; start oledd and ask again",
			     panel->name);
	else
		findings_add(findings, SEVERITY_PROBLEM, FINDING_NO_ANSWER,
			     "panel %s does not answer at 0x%02x on %s; " CHECK_WIRES, panel->name, bus->address,
			     bus->device);
}

static void diagnose_touch(const struct survey *survey, const struct hardware_settings *hardware,
			   const struct panel_message *running, GArray *findings)
{
	const struct touch_settings *touch = &hardware->input.touch;
	uint8_t addresses[TOUCH_MAX_ADDRESSES];
	size_t count = touch_settings_addresses(touch, addresses), silent = 0;

	if (count == 0 || (running && !(running->flags & PANEL_TOUCH_OFFLINE)))
		return;
	for (size_t i = 0; i < count; i++)
		silent += diagnose_address(survey, touch->device, addresses[i], findings);
	if (silent == count)
		findings_add(findings, running || !line_is_wired(&touch->reset) ? SEVERITY_PROBLEM : SEVERITY_ADVICE,
			     FINDING_NO_ANSWER,
			     "the touch chip of panel %s does not answer on %s; check its supply, its SDA and SCL, and "
			     "that its reset pin is high",
			     hardware->panel.name, touch->device);
	else if (running)
		findings_add(findings, SEVERITY_PROBLEM, FINDING_PANEL_OFFLINE,
			     "the touch chip of panel %s is offline; 'journalctl -u oledd' tells why",
			     hardware->panel.name);
}

/* A daemon that runs the panel knows best: it has tried, and with its own permissions. */
static void diagnose_panel(const struct survey *survey, const struct hardware_settings *hardware, GArray *findings)
{
	const struct panel_message *running = survey_running(survey, hardware);
	const struct line_spec *lines[MAX(WIRING_MAX_LINES, INPUT_MAX_LINES)];
	size_t count = running ? 0 : wiring_lines(&hardware->panel, lines);

	if (!running)
		diagnose_bus(survey, &hardware->panel, findings);
	for (size_t i = 0; i < count; i++)
		diagnose_line(survey, lines[i], false, findings);
	count = input_settings_lines(&hardware->input, lines);
	for (size_t i = 0; i < count; i++)
		diagnose_line(survey, lines[i], running != NULL, findings);
	diagnose_touch(survey, hardware, running, findings);
}

void diagnose_panels(const struct survey *survey, const char *only, GArray *findings)
{
	for (size_t i = 0; i < survey->service.panel_count; i++) {
		const struct panel_message *panel = &survey->service.panels[i];

		if (panel->state == PANEL_STATE_OFFLINE && (!only || strcasecmp(only, panel->name) == 0))
			findings_add(findings, SEVERITY_PROBLEM, FINDING_PANEL_OFFLINE, "panel %s is offline: %s",
				     panel->name,
				     panel->problem[0] ? panel->problem : "'journalctl -u oledd' tells why");
	}
	for (size_t i = 0; i < survey->setup.config.count; i++) {
		const struct hardware_settings *hardware = &survey->setup.config.displays[i].hardware;

		if (!hardware->simulated && (!only || strcasecmp(only, hardware->panel.name) == 0))
			diagnose_panel(survey, hardware, findings);
	}
}

/* Returns whether there was any. One forbidden bus stands for all, since they have one cure. */
static bool diagnose_obstacles(const struct survey *survey, enum severity severity, GArray *findings)
{
	bool forbidden = false, any = false;

	for (size_t i = 0; i < survey->adapter_count; i++) {
		const struct adapter *adapter = &survey->adapters[i];

		if (adapter->failure < 0 && !(forbidden && adapter->failure == -EACCES))
			add_failure(findings, severity, adapter->failure, &adapter->why);
		forbidden |= adapter->failure == -EACCES;
		for (const struct place *place = adapter->places; place < adapter->places + PROBE_PLACES; place++) {
			if (place->presence == PRESENCE_FAILED)
				add_failure(findings, place->kind == CHIP_DISPLAY ? severity : SEVERITY_ADVICE,
					    place->failure, &place->why);
			any |= place->presence == PRESENCE_FAILED && place->kind == CHIP_DISPLAY;
		}
	}
	return any || forbidden;
}

static void diagnose_display(const struct survey *survey, const struct sighting *sighting, GArray *findings)
{
	const struct adapter *adapter = sighting->adapter;

	if (adapter->info.clock_hz > 0 && adapter->info.clock_hz < FAST_HZ)
		findings_add(
			findings, SEVERITY_ADVICE, FINDING_SLOW_CLOCK,
			"%s runs at %g kHz, which slows scrolling and animation; set its clock-frequency to 400000 "
			"in the device tree (on a Raspberry Pi: dtparam=i2c_arm_baudrate=400000 in config.txt) and "
			"restart",
			adapter->path, adapter->info.clock_hz / 1000.0);
	if (!sighting->owner && survey->setup.failure != -EINVAL)
		findings_add(findings, setup_drives_hardware(&survey->setup) ? SEVERITY_ADVICE : SEVERITY_PROBLEM,
			     FINDING_NOT_CONFIGURED,
			     "the display at 0x%02x on %s is not in %s; add it with 'sudo oledctl doctor "
			     "--write-config%s%s'",
			     sighting->place->address, adapter->path, survey->setup.path,
			     survey->setup.is_usual ? "" : " --config ",
			     survey->setup.is_usual ? "" : survey->setup.path);
}

static void diagnose_absence(const struct survey *survey, bool obstructed, GArray *findings)
{
	struct error why;

	if (survey->adapter_count == 0) {
		node_explain_none(NODE_I2C, &why);
		findings_add(findings, SEVERITY_PROBLEM, FINDING_BUS_NOT_ENABLED, "%s", why.message);
	} else if (!obstructed) {
		findings_add(findings, SEVERITY_PROBLEM, FINDING_NO_ANSWER,
			     "no display answers at 0x3c or 0x3d on any I2C bus; " CHECK_WIRES
			     ". Some boards show only with --identify. If the bus of your pins is not listed, %s",
			     node_how_to_enable(NODE_I2C));
	}
	if (survey->spi.count == 0) {
		node_explain_none(NODE_SPI, &why);
		findings_add(findings, SEVERITY_ADVICE, FINDING_BUS_NOT_ENABLED, "if your panel is on SPI: %s",
			     why.message);
	}
}

void diagnose_buses(const struct survey *survey, GArray *findings)
{
	bool has_panel = setup_drives_hardware(&survey->setup);

	for (size_t i = 0; i < survey->service.panel_count; i++)
		has_panel |= !(survey->service.panels[i].flags & PANEL_SIMULATED);
	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);) {
		if (sighting.place->kind != CHIP_DISPLAY)
			continue;
		if (sighting.place->presence > PRESENCE_STRANGER || sighting.owner) {
			has_panel = true;
			diagnose_display(survey, &sighting, findings);
			continue;
		}
		findings_add(
			findings, SEVERITY_ADVICE, FINDING_NOT_CONFIGURED,
			"the chip at 0x%02x on %s reads 0x%02x, unlike any known display, and may be a sensor or a "
			"relay board; if you know that it is a display, name it with --model",
			sighting.place->address, sighting.adapter->path, (unsigned)sighting.place->status);
	}

	const bool obstructed = diagnose_obstacles(survey, has_panel ? SEVERITY_ADVICE : SEVERITY_PROBLEM, findings);

	if (!has_panel)
		diagnose_absence(survey, obstructed, findings);
}

void diagnose_assumed_sizes(const struct survey *survey, GArray *findings)
{
	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);) {
		const struct panel_settings *panel = sighting.owner ? &sighting.owner->panel : NULL;

		if (panel && panel->detect && sighting.place->kind == CHIP_DISPLAY)
			findings_add(
				findings, SEVERITY_ADVICE, FINDING_SIZE_ASSUMED,
				"panel %s is assumed to be %dx%d, since a size cannot be read; if 'oledctl test' looks "
				"wrong, run this again with --size WxH or --board NAME",
				panel->name, panel->profile.glass.width, panel->profile.glass.height);
	}
}

void diagnose_fonts(GArray *findings)
{
	if (!fontmap_has_large())
		findings_add(findings, SEVERITY_PROBLEM, FINDING_MISSING_FONT,
			     "the default font, Terminus, is missing; run 'sudo apt install fonts-terminus-otb'");
	if (!fontmap_has_family(FAMILY_SMALL))
		findings_add(findings, SEVERITY_PROBLEM, FINDING_MISSING_FONT,
			     "the 8-pixel font is missing from %s/fonts; install oledd again", paths_data_directory());
	if (!fontmap_any_covers(HIRAGANA_A) || !fontmap_any_covers(HANGUL_GA))
		findings_add(findings, SEVERITY_ADVICE, FINDING_MISSING_FONT,
			     "a font for Japanese, Korean and many other scripts is missing; if you need them, run "
			     "'sudo apt install fonts-unifont'");
}
