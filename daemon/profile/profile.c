/* Reads and checks a profile. */
#include "daemon/profile/profile.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/clock.h"
#include "common/utf8.h"
#include "common/value.h"
#include "daemon/profile/spec.h"

#define DEFAULT_SPEED_HZ 4000000
#define LONGEST_WAIT (2 * SECOND)
#define LARGEST_SIDE 480

const char *const profile_supply_names[] = { "pump", "external", NULL };
const char *const profile_depth_names[] = { "mono", "grey", "colour", NULL };

static const char *const touch_names[] = { "none", "gt911", "ft6336u", NULL };

bool choices_include(const struct choices *choices, int value)
{
	for (int i = 0; i < choices->count; i++)
		if (choices->values[i] == value)
			return true;
	return false;
}

void choices_describe(const struct choices *choices, const char *const *names, char *text, size_t size)
{
	text[0] = '\0';
	for (int i = 0; i < choices->count; i++) {
		const char *joint = i + 1 == choices->count ? " or " : ", ";
		size_t used = strlen(text);

		snprintf(text + used, size - used, "%s%s", i ? joint : "", names[choices->values[i]]);
	}
}

/* Words between commas or spaces, each of which must be in the `possible` mask. Left out, it is all of those. */
static int read_choices(const struct ini_entry *entry, const char *const *names, unsigned possible,
			const struct controller *controller, struct choices *out, struct error *error)
{
	struct choices all = { 0 };
	char word[NAME_SIZE];

	for (int value = 0; names[value]; value++)
		if (possible >> value & 1)
			all.values[all.count++] = value;
	if (!entry) {
		*out = all;
		return 0;
	}
	for (const char *text = entry->value; *(text += strspn(text, ", \t"));) {
		size_t length = strcspn(text, ", \t");
		int value;

		snprintf(word, sizeof(word), "%.*s", (int)MIN(length, sizeof(word) - 1), text);
		text += length;
		if (value_keyword(word, names, &value, error) < 0)
			return ini_fail(entry, error, "%s", error->message);
		if (!choices_include(&all, value)) {
			choices_describe(&all, names, word, sizeof(word));
			return ini_fail(entry, error, "the %s has no %s; use %s", controller->name, names[value], word);
		}
		if (!choices_include(out, value))
			out->values[out->count++] = value;
	}
	choices_describe(&all, names, word, sizeof(word));
	return out->count ? 0 : ini_fail(entry, error, "the list is empty; use %s", word);
}

static int read_controller(struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const char *const *names = controller_names();
	int own = 0, id = 0;

	if (ini_require(spec->file, "controller", "ssd1306", error) < 0 ||
	    ini_keyword(spec->file, "controller", names, &own, error) < 0 ||
	    ini_keyword(spec_section(spec, "controller"), "controller", names, &id, error) < 0)
		return -EINVAL;
	profile->controller = controller_get(id);
	spec->other_controller = id != own;
	return 0;
}

static int read_packing(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	static const char *const keys[] = { "pixel-order", "pixel-width" }, *const orders[] = { "forward", "reversed",
												NULL };
	int reversed = 0;

	profile->pixel_width = 1;
	for (size_t i = 0; i < ARRAY_LENGTH(keys); i++)
		if (spec_find(spec, keys[i]) && profile->controller->memory != MEMORY_GREYS)
			return ini_fail(spec_find(spec, keys[i]), error,
					"the %s does not pack greys side by side; remove this line",
					profile->controller->name);
	if (ini_keyword(spec_section(spec, "pixel-order"), "pixel-order", orders, &reversed, error) < 0 ||
	    ini_int(spec_section(spec, "pixel-width"), "pixel-width", 1, 2, &profile->pixel_width, error) < 0)
		return -EINVAL;
	profile->pixels_reversed = reversed;
	return 0;
}

static int read_size(struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct controller *controller = profile->controller;
	struct size own, *glass = &profile->glass;

	if (ini_require(spec->file, "size", "128x64", error) < 0 ||
	    ini_size(spec->file, "size", LARGEST_SIDE, &own, error) < 0 ||
	    ini_size(spec_section(spec, "size"), "size", LARGEST_SIDE, glass, error) < 0)
		return -EINVAL;
	spec->resized = own.width != glass->width || own.height != glass->height;
	if (glass->width * profile->pixel_width > controller->ram.width || glass->height > controller->ram.height)
		return ini_fail(spec_find(spec, "size"), error, "%dx%d is too large; the %s drives at most %dx%d",
				glass->width, glass->height, controller->name,
				controller->ram.width / profile->pixel_width, controller->ram.height);
	if (glass->width % controller->column_pixels)
		return ini_fail(spec_find(spec, "size"), error, "the %s needs a width that is a multiple of %d, not %d",
				controller->name, controller->column_pixels, glass->width);
	return 0;
}

static int read_abilities(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct controller *controller = profile->controller;
	const struct ini_entry *supplies = spec_find(spec, "supplies"), *depths = spec_find(spec, "depths");

	if (ini_require(spec->file, "buses", "i2c, spi", error) < 0 ||
	    read_choices(spec_find(spec, "buses"), bus_kind_names, controller->buses, controller, &profile->buses,
			 error) < 0 ||
	    read_choices(supplies, profile_supply_names, ~0U, controller, &profile->supplies, error) < 0 ||
	    read_choices(depths, profile_depth_names, controller->depths, controller, &profile->depths, error) < 0)
		return -EINVAL;

	/* Left to itself, a module shows all that its controller can. */
	for (int i = 0, last = profile->depths.count - 1; !depths && i < last - i; i++) {
		const int shallower = profile->depths.values[i];

		profile->depths.values[i] = profile->depths.values[last - i];
		profile->depths.values[last - i] = shallower;
	}

	profile->scroll = controller->can_scroll;
	if (ini_bool(spec_section(spec, "scroll"), "scroll", &profile->scroll, error) < 0 ||
	    ini_bool(spec_section(spec, "mirror-x"), "mirror-x", &profile->mirror_x, error) < 0 ||
	    ini_bool(spec_section(spec, "mirror-y"), "mirror-y", &profile->mirror_y, error) < 0)
		return -EINVAL;
	if (profile->scroll && !controller->can_scroll)
		return ini_fail(spec_find(spec, "scroll"), error,
				"the start line of the %s is not known to wrap round its memory; use no",
				controller->name);
	return 0;
}

static int read_speeds(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct ini_entry *speed = spec_find(spec, "speed");

	profile->max_speed_hz = profile->controller->max_speed_hz;
	if (ini_frequency(spec_section(spec, "max-speed"), "max-speed", &profile->max_speed_hz, error) < 0)
		return -EINVAL;
	profile->speed_hz = MIN(DEFAULT_SPEED_HZ, profile->max_speed_hz);
	if (ini_frequency(spec_section(spec, "speed"), "speed", &profile->speed_hz, error) < 0)
		return -EINVAL;
	/* The file's speed gives way to a limit that the configuration has lowered. */
	if (!spec_overrides(spec, "speed") && (spec->other_controller || spec_overrides(spec, "max-speed")))
		profile->speed_hz = MIN(profile->speed_hz, profile->max_speed_hz);
	if (profile->speed_hz > profile->max_speed_hz)
		return ini_fail(speed, error, "%s is above the %g MHz that %s allows; lower it, or raise max-speed",
				speed->value, profile->max_speed_hz / 1e6, profile->name);
	return 0;
}

static int read_delay(const struct profile_spec *spec, const char *key, uint64_t usual, uint64_t least, uint64_t *out,
		      struct error *error)
{
	*out = MAX(usual, least);
	if (ini_duration(spec_section(spec, key), key, out, error) < 0)
		return -EINVAL;
	if (*out < least || *out > LONGEST_WAIT)
		return ini_fail(spec_find(spec, key), error, "'%s' is out of range; use %gms to 2s",
				spec_find(spec, key)->value, (double)least / MILLISECOND);
	return 0;
}

/* The usual values suit every module; the least are the datasheets'. */
static int read_delays(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct controller *controller = profile->controller;
	struct profile_delays *delays = &profile->delays;
	const uint64_t settle = 100 * MILLISECOND;

	if (read_delay(spec, "logic-wait", 20 * MILLISECOND, MILLISECOND, &delays->logic_wait, error) < 0 ||
	    read_delay(spec, "reset-time", 10 * MILLISECOND, controller->min_reset_time, &delays->reset_time, error) <
		    0 ||
	    read_delay(spec, "reset-wait", settle, controller->min_reset_wait, &delays->reset_wait, error) < 0 ||
	    read_delay(spec, "supply-wait", settle, 0, &delays->supply_wait, error) < 0 ||
	    read_delay(spec, "discharge-wait", settle, 0, &delays->discharge_wait, error) < 0)
		return -EINVAL;
	return 0;
}

static int read_touch_and_life(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct ini_entry *life = spec_find(spec, "life");
	uint64_t duration = 0;
	int touch = 0;

	if (ini_keyword(spec_section(spec, "touch"), "touch", touch_names, &touch, error) < 0 ||
	    ini_duration(spec_section(spec, "life"), "life", &duration, error) < 0)
		return -EINVAL;
	if (life && (duration < 100 * HOUR || duration > 1000000 * HOUR))
		return ini_fail(life, error, "'%s' is out of range; use 100h to 1000000h", life->value);
	profile->life_hours = (int)(duration / HOUR);
	if (touch)
		utf8_copy(profile->touch, sizeof(profile->touch), touch_names[touch]);
	return 0;
}

static int find_sections(const struct ini *ini, struct profile_spec *spec, struct error *error)
{
	static const char *const types[] = { "profile", "init", NULL };
	static const char *const keys[] = { PROFILE_KEYS, NULL };

	for (size_t i = 0; i < ini->section_count; i++) {
		const struct ini_section *section = &ini->sections[i], **slot;
		int type;

		if (ini_section_type(section, types, &type, error) < 0)
			return -EINVAL;
		slot = type == 0 ? &spec->file : &spec->init;
		if (*slot)
			return ini_section_fail(section, error, "line %u already has this section; join the two",
						(*slot)->line);
		*slot = section;
	}
	if (!spec->file)
		return error_set(error, -EINVAL, "%s:1: there is no [profile] section; see oledd-profile(5)",
				 ini->path);
	return ini_check_keys(spec->file, keys, error);
}

static void name_after_file(const char *path, struct profile *profile)
{
	const char *slash = strrchr(path, '/');
	char *dot;

	utf8_copy(profile->name, sizeof(profile->name), slash ? slash + 1 : path);
	utf8_make_plain(profile->name);
	dot = strrchr(profile->name, '.');
	if (dot && dot != profile->name && isalpha((unsigned char)dot[1]))
		memset(dot, 0, strlen(dot));
}

static int profile_read(const struct ini *ini, const struct ini_section *overrides, bool shipped, struct profile *out,
			struct error *error)
{
	struct profile_spec spec = { .overrides = overrides };

	memset(out, 0, sizeof(*out));
	name_after_file(ini->path, out);
	if (find_sections(ini, &spec, error) < 0 || read_controller(&spec, out, error) < 0 ||
	    read_packing(&spec, out, error) < 0 || read_size(&spec, out, error) < 0 ||
	    read_abilities(&spec, out, error) < 0 || read_speeds(&spec, out, error) < 0 ||
	    read_delays(&spec, out, error) < 0 || read_touch_and_life(&spec, out, error) < 0 ||
	    registers_read(&spec, out, error) < 0)
		return -EINVAL;
	out->shipped = shipped && !spec.resized && !spec.other_controller;
	return 0;
}

int profile_parse(const char *path, const char *text, size_t length, const struct ini_section *overrides,
		  struct profile *out, struct error *error)
{
	struct ini *ini;
	int r = ini_parse(path, text, length, &ini, error);

	if (r < 0)
		return r;
	r = profile_read(ini, overrides, false, out, error);
	ini_destroy(ini);
	return r;
}

int profile_load(const char *model, const struct ini_section *overrides, struct profile *out, struct error *error)
{
	struct ini *ini;
	int r = lookup_load(&profile_files, model, overrides, &ini, error);

	if (r < 0)
		return r;
	r = profile_read(ini, overrides, r, out, error);
	ini_destroy(ini);
	return r;
}
