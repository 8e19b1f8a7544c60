#include "daemon/config/panel/panel_section.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/clock.h"
#include "common/utf8.h"
#include "daemon/config/panel/wiring.h"

#define DEFAULT_MODEL "ssd1306-128x64"
#define DEFAULT_BRIGHTNESS 60 /* per cent */
#define DEFAULT_REFRESH (30 * SECOND)
#define SHORTEST_REFRESH (100 * MILLISECOND)

static int read_name(const struct ini_section *section, struct panel_settings *settings, struct error *error)
{
	const char *name = section->name[0] ? section->name : PANEL_DEFAULT_NAME;

	if (!utf8_is_plain(name) || !utf8_copy(settings->name, sizeof(settings->name), name))
		return ini_section_fail(section, error, "a panel's name must be plain text of at most %d bytes",
					LIMIT_NAME_BYTES);
	return 0;
}

static int load_profile(const struct ini_entry *entry, const char *model, const struct ini_section *overrides,
			struct profile *out, struct error *error)
{
	int r = profile_load(model, overrides, out, error);

	return r == -ENOENT && entry ? ini_fail(entry, error, "%s", error->message) : r;
}

/* The shipped profile for the size where there is one, since it knows that glass's wiring. */
static int load_candidate(const struct ini_section *section, const char *controller, struct size size,
			  struct profile *out, struct error *error)
{
	char exact[NAME_SIZE] = "", usual[NAME_SIZE];
	int r;

	snprintf(exact, sizeof(exact), "%s-%dx%d", controller, size.width, size.height);
	snprintf(usual, sizeof(usual), "%s-128x64", controller);
	r = profile_load(exact, section, out, error);
	if (r == -ENOENT)
		r = load_profile(ini_find(section, "model"), usual, section, out, error);
	memcpy(out->name, exact, sizeof(exact));
	return r;
}

static int read_model(const struct ini_section *section, bool simulated, struct panel_settings *settings,
		      struct error *error)
{
	const struct ini_entry *model = ini_find(section, "model"), *controller = ini_find(section, "controller");
	struct size size = { 128, 64 };

	if (!simulated && ini_require(section, "model", DEFAULT_MODEL, error) < 0)
		return -EINVAL;
	settings->detect = model && strcasecmp(model->value, "auto") == 0;
	if (!settings->detect)
		return load_profile(model, model ? model->value : DEFAULT_MODEL, section, &settings->profile, error);

	if (controller)
		return ini_fail(controller, error,
				"model = auto finds the controller; remove this line, or name a model");
	if (ini_size(section, "size", INT16_MAX, &size, error) < 0 ||
	    load_candidate(section, "ssd1306", size, &settings->profile, error) < 0)
		return -EINVAL;
	if (load_candidate(section, "sh1106", size, &settings->if_sh1106, error) < 0)
		return error_set(error, -EINVAL, "%s (with model = auto, it must suit both controllers)",
				 error->message);
	return 0;
}

/* One of the values that the profile lists. */
static int read_choice(const struct ini_section *section, const char *key, const char *const *names,
		       const struct choices *choices, const char *model, int *value, struct error *error)
{
	char allowed[NAME_SIZE];

	if (ini_keyword(section, key, names, value, error) < 0)
		return -EINVAL;
	if (choices_include(choices, *value))
		return 0;
	choices_describe(choices, names, allowed, sizeof(allowed));
	return ini_fail(ini_find(section, key), error, "%s cannot do %s; use %s", model, names[*value], allowed);
}

static int read_supply_and_depth(const struct ini_section *section, struct panel_settings *settings,
				 struct error *error)
{
	const struct profile *profile = &settings->profile;
	const struct ini_entry *spelt = ini_find(section, "depth");
	bool fast_bus = settings->bus.kind == BUS_SPI || settings->bus.kind == BUS_SPI3;
	int supply = profile->supplies.values[0], depth = profile->depths.values[0];
	const char *depth_names[] = { "mono", "grey", "colour", NULL };

	if (!fast_bus && choices_include(&profile->depths, DEPTH_MONO))
		depth = DEPTH_MONO;
	if (spelt && strcasecmp(spelt->value, "gray") == 0)
		depth_names[DEPTH_GREY] = "gray";
	if (spelt && strcasecmp(spelt->value, "color") == 0)
		depth_names[DEPTH_COLOUR] = "color";
	if (read_choice(section, "supply", profile_supply_names, &profile->supplies, profile->name, &supply, error) <
		    0 ||
	    read_choice(section, "depth", depth_names, &profile->depths, profile->name, &depth, error) < 0)
		return -EINVAL;
	settings->supply = (enum supply)supply;
	settings->depth = (enum depth)depth;
	return 0;
}

static int read_behaviour(const struct ini_section *section, struct panel_settings *settings, struct error *error)
{
	static const char *const rotations[] = { "0", "90", "180", "270", NULL };
	static const char *const exits[] = { "off", "keep", NULL };
	double brightness = DEFAULT_BRIGHTNESS;
	int rotation = ROTATION_0, keep = 0;

	settings->refresh = DEFAULT_REFRESH;
	if (ini_keyword(section, "rotate", rotations, &rotation, error) < 0 ||
	    ini_int(section, "split-row", 0, settings->profile.glass.height - 1, &settings->split_row, error) < 0 ||
	    ini_percent(section, "brightness", &brightness, error) < 0 ||
	    ini_duration(section, "refresh", &settings->refresh, error) < 0 ||
	    ini_keyword(section, "on-exit", exits, &keep, error) < 0)
		return -EINVAL;
	if (settings->refresh < SHORTEST_REFRESH)
		return ini_fail(ini_find(section, "refresh"), error, "'%s' is too short; use 100ms or more, or never",
				ini_find(section, "refresh")->value);
	if (keep && (ini_find(section, "vdd") || ini_find(section, "vcc")))
		return ini_fail(
			ini_find(section, "on-exit"), error,
			"keep cannot go with vdd or vcc, since nothing holds a line once oledd has gone; use off");
	settings->rotation = (enum rotation)rotation;
	settings->brightness = (uint16_t)lround(brightness * BRIGHTNESS_FULL / 100);
	settings->keep_on_exit = keep;
	return 0;
}

/* Which bus a panel has, for real or in the simulator. */
static int read_bus_kind(const struct ini_section *section, bool simulated, struct panel_settings *settings,
			 struct error *error)
{
	const struct profile *profile = &settings->profile;
	const char *key = simulated ? "wire" : "bus";
	int kind = settings->detect ? BUS_I2C : profile->buses.values[0];

	if (read_choice(section, key, bus_kind_names, &profile->buses, profile->name, &kind, error) < 0)
		return -EINVAL;
	if (settings->detect && kind != BUS_I2C)
		return ini_fail(ini_find(section, "model"), error,
				"auto needs I2C, since %s cannot be read; name the model, such as " DEFAULT_MODEL,
				bus_kind_names[kind]);
	settings->bus.kind = (enum bus_kind)kind;
	settings->bus.no_op = profile->controller->no_op;
	return 0;
}

static int read_simulated(const struct ini_section *section, bool *simulated, struct error *error)
{
	static const char *const buses[] = { "sim", "i2c", "spi", "spi3", "8080", "6800", NULL };
	int bus = 0;

	if (ini_require(section, "bus", "i2c", error) < 0 || ini_keyword(section, "bus", buses, &bus, error) < 0)
		return -EINVAL;
	*simulated = bus == 0;
	return 0;
}

const char *const panel_section_keys[] = { "board",	"model",      "bus",	    WIRING_KEYS, "supply",
					   "depth",	"rotate",     "brightness", "refresh",	 "on-exit",
					   "split-row", PROFILE_KEYS, NULL };

int panel_section_read(const struct ini_section *section, struct panel_settings *settings, bool *simulated,
		       struct sim_settings *sim, struct error *error)
{
	memset(settings, 0, sizeof(*settings));
	memset(sim, 0, sizeof(*sim));
	if (ini_check_keys(section, panel_section_keys, error) < 0 || read_name(section, settings, error) < 0 ||
	    read_simulated(section, simulated, error) < 0 || read_model(section, *simulated, settings, error) < 0 ||
	    read_bus_kind(section, *simulated, settings, error) < 0 ||
	    read_supply_and_depth(section, settings, error) < 0 || read_behaviour(section, settings, error) < 0)
		return -EINVAL;
	return *simulated ? wiring_simulate(section, settings, sim, error) : wiring_read(section, settings, error);
}
