#include "tests/unit/panel/rig.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>

#include "common/paths.h"
#include "common/pixel.h"

int read_section(const char *text, struct panel_settings *settings, struct sim_settings *sim, struct error *error)
{
	char file[1024];
	struct ini *ini;
	bool simulated;
	int r;

	snprintf(file, sizeof(file), "[panel]\n%s\n", text);
	assert_int_equal(ini_parse("test.conf", file, strlen(file), &ini, error), 0);
	r = panel_section_read(&ini->sections[0], settings, &simulated, sim, error);
	ini_destroy(ini);
	return r;
}

struct rig *rig_configure(const char *format, ...)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	struct error error;
	va_list arguments;
	char text[512];

	assert_non_null(rig);
	va_start(arguments, format);
	vsnprintf(rig->label, sizeof(rig->label), format, arguments);
	va_end(arguments);
	snprintf(text, sizeof(text), "bus = sim\n%s", rig->label);
	if (read_section(text, &rig->settings, &rig->sim_settings, &error) < 0)
		fail_msg("%s", error.message);
	for (char *newline; (newline = strchr(rig->label, '\n'));)
		*newline = ',';
	rig->sim_settings.virtual_time = true;
	rig->size = rotation_size(rig->settings.rotation, rig->settings.profile.glass);
	rig->target = (struct panel_target){ .pixels = rig->pixels, .brightness = BRIGHTNESS_FULL, .lit = true };
	return rig;
}

void rig_unwire(struct rig *rig, enum pin pin)
{
	struct line_spec *lines[] = { &rig->settings.reset, &rig->settings.vdd, &rig->settings.vcc };
	bool *wired[] = { &rig->sim_settings.reset_wired, &rig->sim_settings.vdd_wired, &rig->sim_settings.vcc_wired };

	memset(lines[pin], 0, sizeof(*lines[pin]));
	*wired[pin] = false;
}

void rig_build_module(struct rig *rig)
{
	struct error error;

	if (sim_create(&rig->sim_settings, &rig->sim, &error) < 0)
		fail_msg("%s: %s", rig->label, error.message);
	sim_set_quiet(rig->sim, true);
	rig->host = sim_host(rig->sim);
}

void rig_start_driver(struct rig *rig, const struct driver_hooks *hooks)
{
	driver_destroy(rig->driver);
	assert_int_equal(driver_create(&rig->settings, rig->host, hooks, &rig->driver), 0);
}

struct rig *rig_start(struct rig *configured)
{
	rig_build_module(configured);
	rig_start_driver(configured, NULL);
	return configured;
}

void rig_destroy(struct rig *rig)
{
	driver_destroy(rig->driver);
	sim_destroy(rig->sim);
	free(rig);
}

void rig_finish(struct rig *rig)
{
	if (rig->driver)
		driver_stop(rig->driver, false);
	rig_assert_no_breach(rig);
	assert_int_equal(rig_counters(rig).open_handles, 0);
	assert_false(rig_state(rig).lit);
	assert_false(rig->sim_settings.vcc_wired && rig_state(rig).vcc);
	assert_false(rig->sim_settings.vdd_wired && rig_state(rig).vdd);
	rig_destroy(rig);
}

uint64_t rig_now(const struct rig *rig)
{
	return rig->host->now_ns(rig->host) / 1000;
}

static uint64_t step(struct rig *rig)
{
	sim_set_updating(rig->sim, true);

	const uint64_t due = driver_step(rig->driver);

	sim_set_updating(rig->sim, false);
	return due;
}

/* One step, and the sleep after it, but not past `limit`. Returns whether it slept. */
static bool advance(struct rig *rig, uint64_t limit)
{
	uint64_t due = step(rig), now = rig_now(rig);

	if (MIN(due, limit) <= now)
		return false;
	rig->host->sleep_ns(rig->host, (MIN(due, limit) - now) * 1000);
	return true;
}

void rig_submit(struct rig *rig)
{
	rig->target.ticket++;
	driver_submit(rig->driver, &rig->target);
	rig->target.cycle = false;
}

void rig_show(struct rig *rig)
{
	uint64_t limit = rig_now(rig) + MINUTE;

	rig_submit(rig);
	while (rig_now(rig) < limit) {
		uint64_t due = step(rig);

		if (driver_get_status(rig->driver).done_ticket == rig->target.ticket)
			return;
		if (due)
			advance(rig, MIN(due, limit));
	}
	fail_msg("%s: never shown: %s", rig->label, driver_get_status(rig->driver).problem->message);
}

unsigned rig_run_for(struct rig *rig, uint64_t duration)
{
	uint64_t limit = rig_now(rig) + duration;
	unsigned sleeps = 0;

	while (rig_now(rig) < limit)
		sleeps += advance(rig, limit);
	return sleeps;
}

void rig_run_refresh(struct rig *rig)
{
	uint64_t rounds = driver_get_status(rig->driver).refreshes, limit = rig_now(rig) + HOUR;

	while (driver_get_status(rig->driver).refreshes == rounds) {
		assert_true(rig_now(rig) < limit);
		advance(rig, rig_now(rig) + SECOND);
	}
}

static uint32_t widen(uint32_t value, int bits)
{
	value &= (1U << bits) - 1;
	return value << (8 - bits) | value >> (2 * bits - 8);
}

uint32_t rig_random_colour(const struct rig *rig, uint64_t *seed)
{
	uint32_t bits = random_next(seed);

	if (rig->settings.depth == DEPTH_COLOUR)
		return pixel_grey(0) | widen(bits, 5) << 16 | widen(bits >> 8, 6) << 8 | widen(bits >> 16, 5);
	return pixel_grey((uint8_t)(rig->settings.depth == DEPTH_GREY ? widen(bits, 4) : (bits & 1) * 0xff));
}

void rig_draw_noise(struct rig *rig, uint64_t *seed)
{
	for (int i = 0; i < rig->size.width * rig->size.height; i++)
		rig->pixels[i] = rig_random_colour(rig, seed);
}

bool rig_glass_is_right(struct rig *rig)
{
	static uint32_t glass[RIG_MAX_PIXELS];
	struct size size = sim_glass_size(rig->sim);

	sim_read_glass(rig->sim, glass);
	for (int y = 0; y < rig->size.height; y++)
		for (int x = 0; x < rig->size.width; x++) {
			struct point at = rotation_to_glass(rig->settings.rotation, size, (struct point){ x, y });

			if ((glass[at.y * size.width + at.x] ^ rig->pixels[y * rig->size.width + x]) & PIXEL_RGB)
				return false;
		}
	return true;
}

void rig_assert_glass(struct rig *rig)
{
	rig_assert_no_breach(rig);
	if (!rig_glass_is_right(rig))
		fail_msg("%s: the glass differs from picture %llu", rig->label, (unsigned long long)rig->target.ticket);
}

void rig_assert_no_breach(struct rig *rig)
{
	struct sim_breaches breaches;

	sim_read_breaches(rig->sim, SIM_BLAME_DRIVER, &breaches);
	if (breaches.total)
		fail_msg("%s: %s", rig->label, breaches.first);
}

struct sim_state rig_state(struct rig *rig)
{
	struct sim_state state;

	sim_read_state(rig->sim, &state);
	return state;
}

struct sim_counters rig_counters(struct rig *rig)
{
	struct sim_counters counters;

	sim_read_counters(rig->sim, &counters);
	return counters;
}

static void visit_profiles(void (*check)(const char *), void (*check_bus)(const char *, const char *))
{
	char pattern[PATH_MAX];
	glob_t files;

	snprintf(pattern, sizeof(pattern), "%s/panels/*.panel", paths_data_directory());
	assert_int_equal(glob(pattern, 0, NULL, &files), 0);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		struct profile profile;
		struct error error;

		if (profile_load(files.gl_pathv[i], NULL, &profile, &error) < 0)
			fail_msg("%s", error.message);
		if (check)
			check(profile.name);
		for (int bus = 0; check_bus && bus < profile.buses.count; bus++)
			check_bus(profile.name, bus_kind_names[profile.buses.values[bus]]);
	}
	globfree(&files);
}

void for_each_profile(void (*check)(const char *model))
{
	visit_profiles(check, NULL);
}

void for_each_profile_and_bus(void (*check)(const char *model, const char *bus))
{
	visit_profiles(NULL, check);
}
