/* Each slip gives its own breach and no other, and the sequence without it gives none. */
#include "tests/unit/sim/scripts.h"

struct breach_case {
	const char *module;
	enum sim_wire wire;
	const char *script;
	uint32_t kinds;
};

#define SSD1306 "ssd1306-128x64", SIM_WIRE_SPI
#define SSD1357 "wep012864u", SIM_WIRE_SPI
#define POWER_DOWN "AE 8D 10 -vcc 100ms -dc-reset -vdd"

static void run_case(struct sim_settings settings, const char *script, uint32_t kinds)
{
	struct rig *rig = rig_open(settings, 0);
	size_t length = strlen(script);

	rig_run(rig, script);
	rig_expect(rig, kinds, script + length - MIN(length, 70));
	rig_close(rig);
}

static void run_cases(const struct breach_case *cases, size_t count)
{
	for (size_t i = 0; i < count; i++)
		run_case(rig_settings(cases[i].module, cases[i].wire), cases[i].script, cases[i].kinds);
}

static void commands_are_held_to_each_chips_table(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ SSD1306, SSD1306_LIT "E3 23 00 D6 00 26 00 00 00 07 00 FF", 0 },
		{ SSD1306, SSD1306_LIT "FD", BREACH(UNKNOWN_OPCODE) },
		{ "sh1106-128x64", SIM_WIRE_I2C, SH1106_LIT "20", BREACH(UNKNOWN_OPCODE) },
		{ "weo012832g", SIM_WIRE_SPI, RIG_POWER_UP "8D", BREACH(UNKNOWN_OPCODE) },
		{ "weo012832g", SIM_WIRE_SPI, RIG_POWER_UP "B5", BREACH(UNKNOWN_OPCODE) },
		{ "ssd1327-128x128", SIM_WIRE_SPI3, RIG_POWER_UP "AE", BREACH(UNKNOWN_OPCODE) }, /* padded with E3 */
		{ SSD1306, SSD1306_LIT "81 =7F", BREACH(ARGUMENTS) },
		{ SSD1357, SSD1357_LIT "A1 A6", BREACH(ARGUMENTS) },
		{ SSD1357, SSD1357_LIT "A6 =00", BREACH(STRAY_DATA) },
		{ SSD1357, SSD1357_LIT "A0 =92 =10 5C =00 =00 E3", BREACH(STRAY_DATA) },
		{ SSD1306, SSD1306_LIT "DB 40", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "DA 00", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "D9 F0", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "A8 07", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "D3 40", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "21 00 83", BREACH(UNDOCUMENTED_VALUE) },
		{ "ssd1315-128x64", SIM_WIRE_SPI, RIG_POWER_UP "81 00", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1357, SSD1357_LIT "A1 =01", BREACH(UNDOCUMENTED_VALUE) | BREACH(UNWRITTEN_RAM) },
		{ SSD1357, SSD1357_LIT "5C =80", BREACH(UNDOCUMENTED_VALUE) },
		{ SSD1306, SSD1306_LIT "B0", BREACH(MIXED_ADDRESSING) },
		{ SSD1306, SSD1306_LIT "20 02 22 00 07", BREACH(MIXED_ADDRESSING) },
		{ SSD1306, SSD1306_LIT "20 02 B0 04 =00", BREACH(POINTER) },
		{ SSD1306, SSD1306_LIT "20 02 B0 00 10 =00*129", BREACH(POINTER) },
		{ SSD1306, SSD1306_LIT "21 00 03 20 02 08 10 20 00 =00", BREACH(POINTER) },
		{ SSD1357, SSD1357_LIT "FD =16 FD =12 A6", 0 },
		{ SSD1357, SSD1357_LIT "FD =16 A6", BREACH(LOCKED) },
		{ "ssd1351-128x128", SIM_WIRE_SPI, RIG_POWER_UP "FD =12 A2 =00", BREACH(LOCKED) },
		{ SSD1306, SSD1306_LIT "2F =00", BREACH(WHILE_SCROLLING) },
		{ SSD1306, SSD1306_LIT "2F 26 00 00 00 07 00 FF", BREACH(WHILE_SCROLLING) },
		{ "ssd1331-96x64", SIM_WIRE_SPI, RIG_POWER_UP "25 00 00 5F 3F", BREACH(NOT_EMULATED) },
	};

	run_cases(cases, ARRAY_LENGTH(cases));
}

#define SH1106 "sh1106-128x64", SIM_WIRE_I2C
#define PAGES SSD1306_LIT "20 02 "

static void nothing_may_depend_on_how_a_datasheet_is_read(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ SSD1306, SSD1306_LIT "21 08 0F 22 02 03 20 02 B3 08 10 =00*8", 0 },
		{ SSD1306, SSD1306_LIT "21 08 0F 22 02 03 20 02 B3 08 10 =00*9", BREACH(TWO_READINGS) },
		{ SSD1306, SSD1306_LIT "21 08 0F 22 02 03 20 02 B4 08 10 =00", BREACH(TWO_READINGS) },
		{ SSD1306, PAGES "B0 08 10 =00 B1 =00", BREACH(TWO_READINGS) },
		{ SSD1306, PAGES "B0 08 10 =00 0A 10 =00 =00", 0 },
		{ SH1106, SH1106_LIT "B0 08 10 =00 B1 =00", 0 },
		{ SSD1306, SSD1306_LIT "A3 00 20 40 A3 00 40 48", 0 },
		{ SSD1306, SSD1306_LIT "A3 00 20 48", BREACH(TWO_READINGS) },
		{ SSD1306, SSD1306_LIT "48 A3 08 38", BREACH(TWO_READINGS) },
		{ SSD1306, SSD1306_READY "A3 00 20 48 " LIGHT, BREACH(TWO_READINGS) },
		{ "weo012832g", SIM_WIRE_SPI, RIG_POWER_UP "A8 1F 20 00 =00*640 41 " LIGHT, BREACH(TWO_READINGS) },
		{ SSD1306, SSD1306_LIT "A0", 0 },
		{ SH1106, SH1106_LIT "A1", 0 },
		{ SH1106, SH1106_LIT "A0", BREACH(TWO_READINGS) },
		{ SH1106, SH1106_LIT "AE A0 AF", BREACH(UNWRITTEN_RAM) },
		{ SSD1357, SSD1357_LIT "A0 =00 =10", BREACH(TWO_READINGS) },
	};

	run_cases(cases, ARRAY_LENGTH(cases));
}

static void a_chip_that_was_not_reset_may_have_any_window_and_scroll_area(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("ssd1306-128x64", SIM_WIRE_I2C);

	settings.reset_wired = settings.vdd_wired = settings.vcc_wired = false;
	run_case(settings, "B0 00 10 =5A " SSD1306_INIT SSD1306_CLEAR "A3 00 40 AF 48", 0);
	run_case(settings, SSD1306_INIT SSD1306_CLEAR "AF 48", BREACH(TWO_READINGS));
	run_case(settings, SSD1306_INIT "20 02 " EIGHT_PAGES("128") "AF", BREACH(UNWRITTEN_RAM));
	run_case(settings, SSD1306_INIT "21 00 7F 20 02 AF B0 00 10 =00", BREACH(UNWRITTEN_RAM) | BREACH(TWO_READINGS));
}

/* A picture with a dot on each of rows 0, 24 and 40. */
#define DOTS PAGES "B0 00 10 =01 B3 00 10 =01 B5 00 10 =01 "

static void a_pixel_goes_straight_from_its_old_value_to_its_new_one(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ SSD1306, DOTS "[ B0 00 10 =02 00 10 =06 ]", 0 },
		{ SSD1306, DOTS "[ B0 00 10 =00 00 10 =03 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, DOTS "[ B0 00 10 =00 ] [ 00 10 =03 ]", 0 },
		{ SSD1306, DOTS "[ A7 ]", 0 },
		{ SSD1306, DOTS "[ A7 B0 00 10 =00 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, DOTS "[ A5 A4 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, DOTS "48 [ 40 48 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, DOTS "[ AE B0 00 10 =00 00 10 =03 AF ]", 0 },
		/* In a true scroll the row that enters shows at the other edge first, or the row that leaves does. */
		{ SSD1306, DOTS "[ B0 00 10 =10 48 ]", 0 },
		{ SSD1306, DOTS "[ 48 B0 00 10 =10 ]", 0 },
		{ SSD1306, DOTS "[ 48 B0 00 10 =10 B3 00 10 =03 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, DOTS "[ B3 00 10 =03 00 10 =01 48 ]", BREACH(STRAY_PIXEL) },
		{ SSD1306, PAGES "[ B0 00 10 =10 48 ]", BREACH(STRAY_PIXEL) },
		{ SSD1357, SSD1357_LIT "A0 =92 =10 [ 15 =00 =00 75 =00 =00 5C =14*3 =14*3 ]", 0 },
		{ SSD1357, SSD1357_LIT "A0 =92 =10 [ 15 =00 =00 75 =00 =00 5C =14*3 =18*3 ]", BREACH(STRAY_PIXEL) },
		{ SSD1357, SSD1357_LIT "A0 =92 =10 [ 15 =00 =00 75 =00 =00 5C =18*3 =14*3 =18*3 ]",
		  BREACH(STRAY_PIXEL) },
	};

	run_cases(cases, ARRAY_LENGTH(cases));
}

static void the_ssd1303_needs_a_no_op_after_pixels_on_spi(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("mine", SIM_WIRE_SPI);

	strcpy(settings.controller, "ssd1303");
	settings.glass = (struct size){ 128, 64 };
	run_case(settings, RIG_POWER_UP "[ =00*4 E3 B1 ]", 0);
	run_case(settings, RIG_POWER_UP "=00*4 B1", BREACH(FRAMING));
	run_case(settings, RIG_POWER_UP "[ =00*4 ]", BREACH(FRAMING));
	settings.wire = SIM_WIRE_I2C;
	run_case(settings, RIG_POWER_UP "[ =00*4 B1 ]", 0);
}

static void power_comes_up_in_order_and_in_time(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ SSD1357, "+vdd 25ms +reset 200ms AE", 0 },
		{ SSD1357, "+vdd +reset 20ms -reset 5ms +reset 200ms AE", 0 },
		{ SSD1306, "+cs", BREACH(SIGNAL_WITHOUT_VDD) },
		{ SSD1306, "+vdd+reset", BREACH(SIGNAL_WITHOUT_VDD) },
		{ SSD1306, "AE", BREACH(SIGNAL_WITHOUT_VDD) },
		{ SSD1306, "+vdd 30ms AE", BREACH(NO_RESET) },
		{ SSD1357, "+vdd 24ms +reset 200ms AE", BREACH(NO_RESET) },
		{ SSD1357, "+vdd +reset 1ms -reset 5ms +reset", BREACH(RESET_TOO_EARLY) },
		{ SSD1357, RIG_POWER_UP "-reset 4ms +reset", BREACH(RESET_TOO_SHORT) },
		{ SSD1306, RIG_POWER_UP "-reset 2us +reset", BREACH(RESET_TOO_SHORT) },
		{ SSD1357, "+vdd 25ms +reset 199ms AE", BREACH(COMMAND_TOO_EARLY) },
		{ "ssd1322-256x64", SIM_WIRE_SPI, "+vdd 25ms +reset 299ms AE", BREACH(COMMAND_TOO_EARLY) },
		{ SSD1306, "+vcc", BREACH(SUPPLY_ORDER) },
		{ SSD1306, "+vdd 30ms +vcc", BREACH(SUPPLY_ORDER) },
		{ SSD1306, SSD1306_READY "AF", BREACH(SUPPLY_ORDER) },
		{ "eo12832g", SIM_WIRE_SPI, RIG_POWER_UP SSD1306_INIT "+vcc", BREACH(SUPPLY_ORDER) },
		{ SSD1306, SSD1306_READY "8D 10 " LIGHT, BREACH(CONVERTER) },
		{ "dep128064h", SIM_WIRE_6800, RIG_POWER_UP "AD 8A " EIGHT_PAGES("132") LIGHT, BREACH(CONVERTER) },
		{ "sh1106-128x64", SIM_WIRE_I2C, SH1106_LIT "AD 8B", BREACH(CONVERTER) },
		{ SSD1306, SSD1306_READY "+vcc 99ms AF", BREACH(LIT_TOO_EARLY) },
		{ "sh1106-128x64", SIM_WIRE_I2C, SH1106_LIT "AE AD 8A AD 8B 99ms AF", BREACH(LIT_TOO_EARLY) },
		{ SSD1306, RIG_POWER_UP SSD1306_INIT "=00*1023 " LIGHT, BREACH(UNWRITTEN_RAM) },
		{ "ssd1306-128x32", SIM_WIRE_SPI, RIG_POWER_UP SSD1306_INIT "A8 1F DA 02 =00*512 " LIGHT, 0 },
		{ "ssd1306-128x32", SIM_WIRE_SPI, RIG_POWER_UP SSD1306_INIT "A8 1F DA 02 =00*512 " LIGHT "41",
		  BREACH(UNWRITTEN_RAM) },
	};

	run_cases(cases, ARRAY_LENGTH(cases));
}

static void power_goes_down_in_order_and_in_time(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ SSD1306, SSD1306_LIT POWER_DOWN, 0 },
		{ SSD1306, SSD1306_LIT "AE 8D 10 -vcc 8D 14 " LIGHT POWER_DOWN, 0 },
		{ SSD1306, SSD1306_LIT "-vcc", BREACH(CUT_WHILE_LIT) },
		{ SSD1306, SSD1306_LIT "8D 10", BREACH(CUT_WHILE_LIT) },
		{ SSD1306, SSD1306_LIT "AE -vcc", BREACH(SUPPLY_ORDER) },
		{ SSD1306, SSD1306_LIT "AE 8D 10 100ms -reset -vdd", BREACH(SUPPLY_ORDER) },
		{ SSD1306, SSD1306_LIT "AE 8D 10 -vcc 99ms -reset -vdd", BREACH(POWER_DOWN_DELAY) },
		{ SSD1306, SSD1306_LIT "AE 8D 10 -vcc 100ms -vdd", BREACH(SIGNAL_WITHOUT_VDD) },
	};

	run_cases(cases, ARRAY_LENGTH(cases));
}

static void the_waits_remain_when_a_pin_is_not_wired(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("wep012864u", SIM_WIRE_SPI);

	settings.reset_wired = settings.vcc_wired = false;
	run_case(settings, "+vdd 225ms " SSD1357_INIT SSD1357_CLEAR "AF AE 100ms -vdd", 0);
	run_case(settings, "+vdd 224ms AE", BREACH(COMMAND_TOO_EARLY));
	run_case(settings, "+vdd 225ms " SSD1357_INIT SSD1357_CLEAR "AF AE 99ms -vdd", BREACH(POWER_DOWN_DELAY));
	settings.vdd_wired = false;
	run_case(settings, SSD1357_INIT SSD1357_CLEAR "AF", 0);
}

static void the_pump_stays_off_with_an_external_supply(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("eo12832g", SIM_WIRE_SPI);

	settings.external_supply = true;
	run_case(settings, SSD1306_READY "8D 10 " LIGHT, 0);
	run_case(settings, SSD1306_LIT, BREACH(CONVERTER));
}

static void each_wire_has_its_rules(void **state UNUSED)
{
	static const struct breach_case cases[] = {
		{ "eo12832g", SIM_WIRE_I2C, RIG_POWER_UP "AE", BREACH(WRONG_BUS) },
		{ "wep012864u", SIM_WIRE_SPI3, RIG_POWER_UP "AE", BREACH(WRONG_BUS) },
		{ "weo012832g", SIM_WIRE_6800, RIG_POWER_UP "AE", BREACH(WRONG_BUS) },
		{ "dep128064h", SIM_WIRE_6800, RIG_POWER_UP "@AE", BREACH(WRONG_BUS) },
		{ "ssd1306-128x64", SIM_WIRE_I2C, RIG_POWER_UP "@80B0800080104001", 0 },
		{ "ssd1306-128x64", SIM_WIRE_I2C, RIG_POWER_UP "@01AE", BREACH(FRAMING) },
		{ "weo012832g", SIM_WIRE_SPI3, RIG_POWER_UP "@409FF4AE371B8DC6E3", 0 },
		{ "weo012832g", SIM_WIRE_SPI3, RIG_POWER_UP "@5700", BREACH(FRAMING) },
		{ "sh1106-128x64", SIM_WIRE_SPI3, RIG_POWER_UP "@5700", 0 },
		{ "dep128064h", SIM_WIRE_6800, RIG_POWER_UP "+strobe 1us -strobe+d0", BREACH(PARALLEL_TIMING) },
		{ "dep128064h", SIM_WIRE_6800, RIG_POWER_UP "+strobe -strobe +strobe -strobe",
		  BREACH(PARALLEL_TIMING) },
		{ "dep128064h", SIM_WIRE_8080, "+vdd 30ms +strobe +reset 100ms AE", 0 },
	};
	struct sim_settings settings = rig_settings("dep128064h", SIM_WIRE_8080);

	run_cases(cases, ARRAY_LENGTH(cases));
	settings.cs_wired = settings.rd_wired = true;
	run_case(settings, "+vdd 30ms +cs +strobe +reset 100ms FF", 0);
	run_case(settings, "+vdd 30ms +cs +strobe+rd +reset 100ms -cs FF", BREACH(UNKNOWN_OPCODE));
	run_case(settings, "+vdd 30ms +cs +strobe +reset 100ms -cs AE", BREACH(PARALLEL_TIMING));
}

static void clocks_have_limits(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("ssd1306-128x64", SIM_WIRE_I2C);

	for (uint32_t hz = 1600000; hz <= 1700000; hz += 100000) {
		struct rig *rig = rig_open(rig_settings("eo12832g", SIM_WIRE_SPI), hz);

		rig_run(rig, RIG_POWER_UP "AE");
		rig_expect(rig, hz > 1666667 ? BREACH(CLOCK_TOO_FAST) : 0, "SPI");
		rig_close(rig);
	}
	settings.i2c_clock_hz = 1000000;
	run_case(settings, RIG_POWER_UP "AE", BREACH(CLOCK_TOO_FAST));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(commands_are_held_to_each_chips_table),
		cmocka_unit_test(nothing_may_depend_on_how_a_datasheet_is_read),
		cmocka_unit_test(a_chip_that_was_not_reset_may_have_any_window_and_scroll_area),
		cmocka_unit_test(a_pixel_goes_straight_from_its_old_value_to_its_new_one),
		cmocka_unit_test(the_ssd1303_needs_a_no_op_after_pixels_on_spi),
		cmocka_unit_test(power_comes_up_in_order_and_in_time),
		cmocka_unit_test(power_goes_down_in_order_and_in_time),
		cmocka_unit_test(the_waits_remain_when_a_pin_is_not_wired),
		cmocka_unit_test(the_pump_stays_off_with_an_external_supply),
		cmocka_unit_test(each_wire_has_its_rules),
		cmocka_unit_test(clocks_have_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
