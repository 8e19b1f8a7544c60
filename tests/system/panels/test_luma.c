/* The emulators against a driver that we did not write: what luma.oled sends must give the picture that it drew. */
#include <stdio.h>

#include "common/file.h"
#include "tests/support/harness.h"
#include "tests/unit/sim/rig.h"

/* luma sets VCOMH to 40, which the SSD1306 and SSD1309 datasheets do not list. */
#define VCOMH BREACH(UNDOCUMENTED_VALUE)

static const struct {
	const char *device;
	const char *module;
	int first_column; /* for a glass that is not one of the shipped ones */
	uint32_t breaches;
} cases[] = {
	{ "ssd1306:128x64:i2c", "ssd1306-128x64", 0, VCOMH },
	{ "ssd1306:128x64:spi", "ssd1306-128x64", 0, VCOMH },
	{ "ssd1306:128x32:i2c", "ssd1306-128x32", 0, VCOMH },
	{ "ssd1306:128x32:spi", "eo12832g", 0, VCOMH },
	{ "ssd1306:64x48:i2c", "ssd1306-64x48", 0, VCOMH },
	{ "ssd1306:64x32:i2c", "ssd1306-64x32", 0, VCOMH },
	/* luma centres this glass; the shipped one starts at column 0, as in u8g2. */
	{ "ssd1306:96x16:i2c", "", 16, VCOMH },
	{ "ssd1306:128x64:i2c", "ssd1315-128x64", 0, VCOMH },
	/* 8D, for a pump that it lacks; the argument then runs as a page-mode command. */
	{ "ssd1309:128x64:spi", "ssd1309-128x64", 0, VCOMH | BREACH(UNKNOWN_OPCODE) },
	/* 20 and 8D are the SSD1306's. */
	{ "sh1106:128x64:i2c", "sh1106-128x64", 0, BREACH(UNKNOWN_OPCODE) },
	{ "sh1106:128x32:i2c", "sh1106-128x32", 0, BREACH(UNKNOWN_OPCODE) },
	{ "sh1106:128x64:i2c", "ch1116-128x64", 0, BREACH(UNKNOWN_OPCODE) },
	{ "ssd1322:256x64:spi", "ssd1322-256x64", 0, 0 },
	/* It sends AF before it clears RAM. */
	{ "ssd1322_nhd:128x64:spi", "ssd1322-128x64", 0, BREACH(UNWRITTEN_RAM) },
	{ "ssd1325:128x64:spi", "ssd1325-128x64", 0, 0 },
	{ "ssd1362:256x64:spi", "ssd1362-256x64", 0, 0 },
	{ "ssd1362:256x64:i2c", "ssd1362-256x64", 0, 0 },
	/* B8 gets 8 of its 15 arguments and swallows the next commands, the last of them all but its argument. */
	{ "ssd1327:128x128:i2c", "ssd1327-128x128", 0, BREACH(UNKNOWN_OPCODE) },
	{ "ssd1331:96x64:spi", "ssd1331-96x64", 0, 0 },
	{ "ssd1351:128x128:spi", "ssd1351-128x128", 0, 0 },
};

static char *read_capture(size_t number, const char *suffix, size_t *length)
{
	char path[32], *data = NULL;

	snprintf(path, sizeof(path), "%zu.%s", number, suffix);
	assert_int_equal(file_read(path, (size_t)1 << 20, &data, length), 0);
	return data;
}

static struct rig *open_module(size_t number)
{
	struct sim_settings settings =
		rig_settings(cases[number].module, strstr(cases[number].device, "i2c") ? SIM_WIRE_I2C : SIM_WIRE_SPI);

	strcpy(settings.controller, "ssd1306");
	settings.glass = (struct size){ 96, 16 };
	settings.first_column = cases[number].first_column;
	settings.reset_wired = settings.vdd_wired = settings.vcc_wired = false;
	return rig_open(settings, 0);
}

static void check_case(size_t number)
{
	struct rig *rig = open_module(number);
	size_t length, count = (size_t)rig->glass.width * (size_t)rig->glass.height, wrong = 0;
	char *script = read_capture(number, "script", &length);
	uint8_t *rgb = (uint8_t *)read_capture(number, "rgb", &length);

	assert_int_equal(length, 3 * count);
	rig_run(rig, script);
	rig_look(rig);
	for (size_t i = 0; i < count; i++)
		wrong += rig->pixels[i] != (uint32_t)(rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2]);
	free(script);
	free(rgb);

	if (wrong)
		fail_msg("%s: %zu of %zu pixels differ", cases[number].device, wrong, count);
	rig_expect(rig, cases[number].breaches, cases[number].device);
	rig_close(rig);
}

static void what_luma_sends_decodes_to_its_picture(void **state UNUSED)
{
	char devices[1024];
	size_t used = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		used += (size_t)snprintf(devices + used, sizeof(devices) - used, " %s", cases[i].device);
	must("\"$SOURCE_ROOT/tests/system/panels/luma_capture.py\" .%s", devices);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		check_case(i);
}

int main(void)
{
	const struct CMUnitTest tests[] = { SYSTEM_TEST(what_luma_sends_decodes_to_its_picture) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
