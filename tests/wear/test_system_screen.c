/* Plays the `system` screen through the screensaver on a simulated clock, and compares the worst pixel's wear with
 * and without it. `system-wear DAYS` prints the table in docs/screensaver.md. */
#include <limits.h>
#include <stdio.h>

#include "client/screen/screen.h"
#include "common/file.h"
#include "common/paths.h"
#include "daemon/care/care.h"
#include "daemon/care/wear.h"
#include "daemon/panel/brightness.h"
#include "tests/support/test.h"

#define FRAME_GAP (30 * SECOND) /* wear is sampled once a minute, so more frames would change nothing */
#define BRIGHTNESS 600
#define MOST_PIXELS (128 * 64)

enum policy {
	POLICY_OFF,
	POLICY_SHIFT,
	POLICY_DEFAULTS,
	POLICY_DEFAULTS_WITH_BUTTON, /* pressed three times a day */
	POLICY_COUNT,
};

struct glass {
	struct care care;
	struct wear wear;
	struct wear_picture showing;
	uint32_t pixels[MOST_PIXELS];
};

static unsigned long days = 1;

static struct care_settings settings_of(enum policy policy)
{
	struct care_settings settings = care_default_settings(policy == POLICY_DEFAULTS_WITH_BUTTON);

	if (policy == POLICY_SHIFT)
		settings.dim_after = NEVER;
	return policy == POLICY_OFF ? care_disabled_settings() : settings;
}

static void PRINTF_LIKE(2, 3) assign(struct screen *screen, const char *format, ...)
{
	struct error error;
	va_list arguments;
	char line[64];

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	if (values_assign(screen_values(screen), line, strlen(line), &error) < 0)
		fail_msg("%s", error.message);
}

/* A server that is nearly idle, which is the hardest case: little of the picture ever changes. */
static void report_a_quiet_machine(struct screen *screen, uint64_t now, uint64_t *seed)
{
	const struct values *values = screen_values(screen);

	assign(screen, "hostname=homeserver");
	assign(screen, "ip=192.168.100.208");
	assign(screen, "cpu=%d", 2 + random_below(seed, 4));
	assign(screen, "memory=%d", 62 + random_below(seed, 2));
	assign(screen, "disk=88");
	assign(screen, "disk:fullest=88");
	for (const char *const *quiet = (const char *const[]){ "throttled", "raid", "raid-name", "disk-name:fullest",
							       "cores.busy", "download", "upload", NULL };
	     *quiet; quiet++)
		assign(screen, "%s=", *quiet);
	assign(screen, "temperature=%d", 47 + random_below(seed, 3));
	assign(screen, "load=0.%02d", random_below(seed, 20));
	assign(screen, "uptime=%jud %juh", (uintmax_t)(now / DAY), (uintmax_t)(now % DAY / HOUR));
	for (size_t i = 0; i < values->count; i++)
		if (values->items[i]->source && !values->items[i]->given)
			fail_msg("the screen shows {%s}, which has no made-up value", values->items[i]->key);
}

static struct screen *open_system_screen(struct size size, enum depth depth)
{
	struct screen *screen = NULL;
	struct error error;
	char path[PATH_MAX], *text;
	size_t length;

	snprintf(path, sizeof(path), "%s/screens/system.screen", paths_data_directory());
	assert_int_equal(file_read(path, 1 << 16, &text, &length), 0);
	if (screen_parse(path, text, length, &(struct screen_options){ 0 }, &screen, &error) < 0 ||
	    screen_open(screen, NULL, &error) < 0)
		fail_msg("%s", error.message);
	free(text);
	screen_set_panel(screen, size, (enum oled_depth)depth);
	screen_set_visible(screen, true);
	return screen;
}

static const uint32_t *paint(struct screen *screen, uint64_t now)
{
	struct screen_step step = { .pending = true, .deadline = now };

	while (step.pending)
		step = screen_advance(screen, (struct moment){ step.deadline, step.deadline });
	cairo_surface_flush(screen_picture(screen));
	return (const uint32_t *)cairo_image_surface_get_data(screen_picture(screen));
}

/* As the daemon does: what has been showing is sampled, and then the new frame goes through the screensaver. */
static void show(struct glass *glass, const struct profile *profile, const uint32_t *frame, uint64_t now)
{
	struct care *care = &glass->care;
	const struct size size = profile->glass;
	struct damage whole = damage_of(size);

	if (wear_sample_is_due(&glass->wear, now))
		wear_sample(&glass->wear, &glass->showing, now);
	if (care->settings.off_after != NEVER && now % (8 * HOUR) == 0)
		care_wake(care, now);
	care_advance(care, (struct care_time){ .now = now });
	care_advance(care, (struct care_time){ .now = now + CARE_FADE_TIME });
	memmove(glass->pixels, care_render(care, frame, size, false, glass->pixels, &whole),
		sizeof(*frame) * size.width * size.height);
	glass->showing.pixels = care->lit ? glass->pixels : NULL;
	glass->showing.light = brightness_light(profile, care->level);
}

static double worst_pixel(const struct wear *wear)
{
	uint64_t worst = 0;

	for (int i = 0; i < wear->glass.width * wear->glass.height; i++)
		worst = MAX(worst, wear->light_ms[i]);
	return (double)worst;
}

static void compare(const char *model, enum depth depth)
{
	static struct glass glasses[POLICY_COUNT];
	double percent[POLICY_COUNT];
	struct profile profile;
	struct error error;
	uint64_t seed = 1;

	if (profile_load(model, NULL, &profile, &error) < 0)
		fail_msg("%s", error.message);
	assert_true(profile.glass.width * profile.glass.height <= MOST_PIXELS);

	struct screen *screen = open_system_screen(profile.glass, depth);

	for (enum policy policy = 0; policy < POLICY_COUNT; policy++) {
		const struct care_settings settings = settings_of(policy);

		care_init(&glasses[policy].care, &settings, BRIGHTNESS, 0);
		assert_int_equal(wear_init(&glasses[policy].wear, profile.glass, 0), 0);
		glasses[policy].showing = (struct wear_picture){ .depth = depth };
	}
	for (uint64_t now = 0; now <= days * DAY; now += FRAME_GAP) {
		report_a_quiet_machine(screen, now, &seed);

		const uint32_t *frame = paint(screen, now);

		for (enum policy policy = 0; policy < POLICY_COUNT; policy++)
			show(&glasses[policy], &profile, frame, now);
	}
	for (enum policy policy = 0; policy < POLICY_COUNT; policy++)
		percent[policy] = 100 * worst_pixel(&glasses[policy].wear) / worst_pixel(&glasses[POLICY_OFF].wear);
	for (enum policy policy = 0; policy < POLICY_COUNT; policy++)
		wear_finish(&glasses[policy].wear);
	screen_destroy(screen);

	print_message("# | `%s` | %.0f%% | %.0f%% | %.1f%% |\n", model, percent[POLICY_SHIFT], percent[POLICY_DEFAULTS],
		      percent[POLICY_DEFAULTS_WITH_BUTTON]);
	assert_true(percent[POLICY_SHIFT] <= 60);
	assert_true(percent[POLICY_DEFAULTS] <= 35);
	assert_true(percent[POLICY_DEFAULTS_WITH_BUTTON] <= 25);
}

static void the_screensaver_spares_the_worst_pixel(void **state UNUSED)
{
	print_message("# | Module | Shift alone | Defaults | Defaults, with a button |\n");
	compare("ssd1306-128x64", DEPTH_MONO);
	compare("ssd1306-128x32", DEPTH_MONO);
	compare("wep012864u", DEPTH_GREY);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_screensaver_spares_the_worst_pixel),
	};

	if (argc > 1)
		days = strtoul(argv[1], NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
