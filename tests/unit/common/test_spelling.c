/* A whole configuration, as people save and type it. Each spelling must give the very same settings. */
#include <ctype.h>
#include <stdio.h>

#include "daemon/config/config.h"
#include "tests/support/test.h"

static const char reference[] = "[panel front]\n"
				"model = wep012864u\n"
				"bus = spi\n"
				"device = /dev/spidev0.0\n"
				"speed = 2MHz\n"
				"dc = GPIO24\n"
				"vcc = GPIO23 active-low\n"
				"depth = mono\n"
				"brightness = 47.5%\n"
				"refresh = 5min\n"
				"[touch front]\n"
				"device = /dev/i2c-1\n"
				"swap-xy = yes\n"
				"[panel back]\n"
				"model = ssd1306-128x32\n"
				"bus = i2c\n"
				"device = /dev/i2c-3\n"
				"address = 0x3d\n"
				"on-exit = keep\n"
				"[button next]\n"
				"line = GPIO4\n"
				"key = KEY_DOWN\n"
				"action = next-page\n"
				"[screensaver]\n"
				"saver = clock\n"
				"night = 23:00-07:00\n";

static struct error error;

/* The reference with every `old` replaced. The caller frees it. */
static char *respelt(const char *old, const char *new)
{
	const char *rest = reference;
	char *text = NULL;
	size_t length;
	FILE *out = open_memstream(&text, &length);

	assert_non_null(strstr(reference, old));
	for (const char *found; (found = strstr(rest, old)); rest = found + strlen(old))
		fprintf(out, "%.*s%s", (int)(found - rest), rest, new);
	fputs(rest, out);
	assert_int_equal(fclose(out), 0);
	return text;
}

static int read_config(const char *text, struct config *config)
{
	struct ini *ini;
	int r = ini_parse("f", text, strlen(text), &ini, &error);

	if (r < 0)
		return r;
	r = config_read(ini, config, &error);
	ini_destroy(ini);
	return r;
}

/* Line names keep their case for messages, and are matched without it. */
static void fold_name(struct line_spec *line)
{
	for (char *letter = line->name; *letter; letter++)
		*letter = (char)toupper((unsigned char)*letter);
}

static void expect_same_as_reference(char *text)
{
	struct config wanted, found;

	assert_int_equal(read_config(reference, &wanted), 0);
	if (read_config(text, &found) < 0)
		fail_msg("%s, in:\n%.2000s", error.message, text);
	assert_int_equal(found.count, 2);
	fold_name(&found.displays[0].hardware.panel.bus.dc);
	for (size_t i = 0; i < found.count; i++) {
		const struct display_settings *a = &wanted.displays[i], *b = &found.displays[i];
		const void *hardware = &a->hardware, *other_hardware = &b->hardware;

		if (memcmp(hardware, other_hardware, sizeof(a->hardware)) != 0 || a->brightness != b->brightness ||
		    a->care.saver != b->care.saver || a->care.nights[0].start != b->care.nights[0].start ||
		    a->care.nights[0].end != b->care.nights[0].end)
			fail_msg("this means something else:\n%.2000s", text);
	}
	config_finish(&found);
	config_finish(&wanted);
	free(text);
}

static void the_reference_means_what_it_says(UNUSED void **state)
{
	struct config config;

	assert_int_equal(read_config(reference, &config), 0);
	const struct display_settings *front = &config.displays[0], *back = &config.displays[1];

	assert_int_equal(front->hardware.panel.bus.speed_hz, 2000000);
	assert_int_equal(front->hardware.panel.refresh, 300000000);
	assert_int_equal(front->brightness, 475);
	assert_true(front->hardware.input.touch.swap_xy && front->hardware.panel.vcc.active_low);
	assert_int_equal(back->hardware.panel.bus.address, 0x3d);
	config_finish(&config);
}

static void the_way_a_file_is_saved_and_laid_out_does_not_matter(UNUSED void **state)
{
	static const char *const changes[][2] = {
		{ "\n", "\r\n" },
		{ "\n", "\r" },
		{ "[panel front]", "\xef\xbb\xbf[panel front]" },
		{ "\n", "\n\t  " },
		{ "\n", "  # it's a \"note\" = 1\n" },
		{ "\n", "\t; note\n\n" },
		{ " = ", "=" },
		{ " = ", "\u00a0=\t" },
		{ "[panel back]", "[ panel\u00a0\"back\" ]" },
		{ "07:00\n", "07:00" },
	};
	static char long_line[100100];

	for (size_t i = 0; i < ARRAY_LENGTH(changes); i++)
		expect_same_as_reference(respelt(changes[i][0], changes[i][1]));
	snprintf(long_line, sizeof(long_line), "2MHz # %0100000d", 0);
	expect_same_as_reference(respelt("2MHz", long_line));
	snprintf(long_line, sizeof(long_line), "%100000s", "2MHz");
	expect_same_as_reference(respelt("2MHz", long_line));
}

static void values_are_read_as_people_write_them(UNUSED void **state)
{
	static const char *const changes[][2] = {
		{ "[panel", "[PANEL" },
		{ "[touch front]", "[Touch FRONT]" },
		{ "on-exit = keep", "On_Exit = KEEP" },
		{ "wep012864u", "WEP012864U" },
		{ "wep012864u", "\"wep012864u\"" },
		{ "bus = spi", "BUS = 'SPI'" },
		{ "GPIO24", "gpio24" },
		{ "GPIO23 active-low", "\"GPIO23 Active_Low\"" },
		{ "GPIO23 active-low", "\"GPIO23\" active-low" },
		{ "KEY_DOWN", "key_down" },
		{ "next-page", "Next-Page" },
		{ "clock", "Clock" },
		{ "0x3d", "3d" },
		{ "0x3d", "0X3D" },
		{ "0x3d", "0x7A" },
		{ "2MHz", "2000000" },
		{ "2MHz", "2 mhz" },
		{ "2MHz", "2\u202fMHz" },
		{ "2MHz", "2000 kHz" },
		{ "5min", "5 m" },
		{ "5min", "300" },
		{ "5min", "4min 60s" },
		{ "yes", "on" },
		{ "yes", "True" },
		{ "47.5%", "47,5" },
		{ "47.5%", "47,5\u00a0%" },
		{ "23:00-07:00", "11pm - 7am" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(changes); i++)
		expect_same_as_reference(respelt(changes[i][0], changes[i][1]));
}

static void what_is_ambiguous_repeated_or_misspelt_is_named(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "2MHz", "2", "f:5: speed: '2' is ambiguous: add its unit" },
		{ "2MHz", "2.000", "f:5: speed: '2.000' is ambiguous" },
		{ "2MHz", "2,000 kHz", "f:5: speed: '2,000 kHz' is ambiguous: the comma" },
		{ "47.5%", "0.6", "f:9: brightness: '0.6' is ambiguous: write 60% if it is a fraction, or 0.6%" },
		{ "0x3d", "61", "f:18: address: '61' is ambiguous: write 0x3d" },
		{ "5min", "1h30", "f:10: refresh: '1h30' is not a time" },
		{ "GPIO24", "24", "f:6: dc: '24' could be a header pin" },
		{ "depth = mono", "Speed = 1MHz", "f:8: 'speed' is repeated; keep either this or line 5" },
		{ "[panel back]", "[panel Front]", "f:14: [panel Front] is repeated" },
		{ "brightness", "brigthness", "f:9: brigthness: no such key in [panel]; did you mean 'brightness'?" },
		{ "[screensaver]", "[screen-saver]", "did you mean 'screensaver'?" },
		{ "bus = spi", "bus: spi # a = b", "f:3: 'bus: spi # a = b' is not understood; write key = value" },
	};
	struct config config;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		char *text = respelt(cases[i][0], cases[i][1]);

		assert_int_equal(read_config(text, &config), -EINVAL);
		assert_contains(error.message, cases[i][2]);
		free(text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_reference_means_what_it_says),
		cmocka_unit_test(the_way_a_file_is_saved_and_laid_out_does_not_matter),
		cmocka_unit_test(values_are_read_as_people_write_them),
		cmocka_unit_test(what_is_ambiguous_repeated_or_misspelt_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
