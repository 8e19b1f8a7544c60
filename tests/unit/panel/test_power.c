/* The order of power and its delays. The sequences here are written from the datasheets, not from the profiles. */
#include <stdio.h>

#include "tests/unit/panel/trace.h"

#define START(wait) "vdd on, 30, reset high, " #wait ", commands, "
#define LIGHT "RAM, vcc on, 100, display on"
#define LIGHT_WITH_PUMP "RAM, pump on, vcc on, 100, display on"
#define DARKEN "display off, vcc off"
#define DARKEN_WITH_PUMP "display off, pump off, vcc off"
#define STOP ", 100, reset low, vdd off"

static const struct module {
	const char *section;
	const char *buses;
	unsigned frame_bytes;
	const char *start, *light, *darken;
} modules[] = {
	{ "model = wep012864u", "spi", 24576, START(300), LIGHT, DARKEN },
	{ "model = wep012864u", "i2c 8080 6800", 8192, START(300), LIGHT, DARKEN },
	{ "model = wep012832a", "spi i2c 8080 6800", 132 * 8, START(100), LIGHT, DARKEN },
	{ "model = eo12832g", "spi", 1024, START(100), LIGHT_WITH_PUMP, DARKEN_WITH_PUMP },
	{ "model = eo12832g\nsupply = external", "spi", 1024, START(100), LIGHT, DARKEN },
	{ "model = weo012832g", "spi spi3 i2c", 128 * 5, START(100), LIGHT, DARKEN },
	{ "model = dep128064h", "8080", 132 * 8, START(100), LIGHT, DARKEN },
	/* Its converter is on after reset, and must be off before an outside supply comes. */
	{ "model = dep128064h\nsupply = external", "8080 6800", 132 * 8, START(100) "pump off, ", LIGHT, DARKEN },
	{ "model = ssd1306-128x64", "i2c spi", 1024, START(100), LIGHT_WITH_PUMP, DARKEN_WITH_PUMP },
	{ "model = sh1106-128x64", "i2c spi", 132 * 8, START(100), LIGHT, DARKEN },
	{ "model = ssd1322-256x64", "spi", 15360, START(300), LIGHT, DARKEN },
	{ "model = ssd1327-128x128", "i2c", 8192, START(300), LIGHT, DARKEN },
};

static void for_each_module(void (*check)(const struct module *, struct rig *, struct trace *))
{
	for (const struct module *module = modules; module < modules + ARRAY_LENGTH(modules); module++) {
		char buses[32], *rest = buses;

		snprintf(buses, sizeof(buses), "%s", module->buses);
		for (const char *bus; (bus = strsep(&rest, " "));) {
			struct rig *rig = rig_configure("%s\nwire = %s", module->section, bus);
			struct trace trace;
			uint64_t seed = 1;

			rig_draw_noise(rig, &seed);
			rig_build_module(rig);
			trace_attach(&trace, rig);
			trace.ram_bytes_due = module->frame_bytes;
			rig_start_driver(rig, NULL);
			check(module, rig, &trace);
			rig_finish(rig);
		}
	}
}

static void expect_all(struct trace *trace, const char *first, const char *second, const char *third)
{
	char expected[512];

	snprintf(expected, sizeof(expected), "%s%s%s", first, second, third);
	trace_expect(trace, expected);
}

static void check_up_and_down(const struct module *module, struct rig *rig, struct trace *trace)
{
	rig_show(rig);
	expect_all(trace, module->start, module->light, "");
	rig_assert_glass(rig);
	driver_stop(rig->driver, false);
	expect_all(trace, module->darken, STOP, "");
	assert_true(rig_state(rig).lines_low);
}

static void power_comes_up_and_goes_down_in_order(void **state UNUSED)
{
	for_each_module(check_up_and_down);
}

static void check_sleep_and_wake(const struct module *module, struct rig *rig, struct trace *trace)
{
	uint64_t calls, seed = 2;

	rig_show(rig);
	expect_all(trace, module->start, module->light, "");
	rig->target.lit = false;
	rig_show(rig);
	trace_expect(trace, module->darken);

	calls = rig_counters(rig).calls;
	rig_draw_noise(rig, &seed);
	rig_show(rig);
	assert_int_equal(driver_step(rig->driver), NEVER);
	assert_int_equal(rig_counters(rig).calls, calls);

	sim_scramble_ram(rig->sim, 3);
	trace->ram_bytes_due = module->frame_bytes;
	rig->target.lit = true;
	rig_show(rig);
	trace_expect(trace, module->light);
	rig_assert_glass(rig);
}

static void sleep_takes_the_panel_supply_down_and_waking_shows_the_newest(void **state UNUSED)
{
	for_each_module(check_sleep_and_wake);
}

static void check_cycle(const struct module *module, struct rig *rig, struct trace *trace)
{
	char down[128];

	rig_show(rig);
	expect_all(trace, module->start, module->light, "");
	trace->ram_bytes_due = module->frame_bytes;
	rig->target.cycle = true;
	rig_show(rig);
	/* The logic supply stays off for long enough to drain. */
	snprintf(down, sizeof(down), "%s" STOP ", 100, ", module->darken);
	expect_all(trace, down, module->start, module->light);
	rig_assert_glass(rig);
}

static void a_cycle_is_a_whole_power_down_and_up(void **state UNUSED)
{
	for_each_module(check_cycle);
}

static void a_cycle_lets_the_logic_supply_drain_where_it_is_the_only_switch(void **state UNUSED)
{
	struct rig *rig = rig_configure("model = wep012832a");
	struct trace trace;

	rig_unwire(rig, PIN_RESET);
	rig_unwire(rig, PIN_VCC);
	rig_build_module(rig);
	trace_attach(&trace, rig);
	rig_start_driver(rig, NULL);
	rig_show(rig);
	trace_expect(&trace, "vdd on, 120, commands, display on");
	rig->target.cycle = true;
	rig_show(rig);
	trace_expect(&trace, "display off, 100, vdd off, 100, vdd on, 120, commands, display on");
	rig_finish(rig);
}

static void check_dark_start(const struct module *module, struct rig *rig, struct trace *trace)
{
	rig->target.lit = false;
	rig_show(rig);
	trace_expect(trace, module->start);
}

static void a_panel_that_starts_dark_never_lights(void **state UNUSED)
{
	for_each_module(check_dark_start);
}

static void a_panel_left_lit_loses_its_supply_first(void **state UNUSED)
{
	struct rig *rig = rig_configure("model = weo012832g");
	struct trace trace;

	rig_build_module(rig);
	sim_start_lit(rig->sim, 1);
	trace_attach(&trace, rig);
	rig_start_driver(rig, NULL);
	rig_show(rig);
	trace_expect(&trace,
		     "reset low, display off, vcc off, 130, reset high, 100, commands, vcc on, 100, display on");
	rig_finish(rig);
}

static struct rig *build_with_wires(const char *model, const char *bus, unsigned unwired)
{
	struct rig *rig = rig_configure("model = %s\nwire = %s\n# unwired %u", model, bus, unwired);

	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (unwired >> pin & 1)
			rig_unwire(rig, pin);
	rig_build_module(rig);
	return rig;
}

static void check_any_wiring(const struct module *module, const char *bus)
{
	for (unsigned i = 0; i < 2U << PIN_COUNT; i++) {
		struct rig *rig = build_with_wires(module->section + strlen("model = "), bus, i / 2);
		uint64_t seed = i;

		if (i % 2)
			sim_start_lit(rig->sim, i);
		rig_start_driver(rig, NULL);
		rig_draw_noise(rig, &seed);
		rig_show(rig);
		rig_assert_glass(rig);
		rig_finish(rig);
	}
}

static void for_each_module_on_its_first_bus(void (*check)(const struct module *, const char *))
{
	for (const struct module *module = modules; module < modules + ARRAY_LENGTH(modules); module++) {
		char bus[8];

		snprintf(bus, sizeof(bus), "%.*s", (int)strcspn(module->buses, " "), module->buses);
		check(module, bus);
	}
}

static void any_pins_may_be_unwired_on_a_cold_or_a_lit_panel(void **state UNUSED)
{
	for_each_module_on_its_first_bus(check_any_wiring);
}

static void check_power_down_after_crash(const struct module *module, const char *bus)
{
	for (unsigned i = 0; i < 2U << PIN_COUNT; i++) {
		struct rig *rig = build_with_wires(module->section + strlen("model = "), bus, i / 2);
		struct error error;

		rig_start_driver(rig, NULL);
		rig_show(rig);
		if (i % 2)
			driver_stop(rig->driver, false);
		driver_destroy(rig->driver);
		rig->driver = NULL;
		assert_int_equal(panel_power_down(&rig->settings, rig->host, &error), 0);
		rig_finish(rig);
	}
}

static void power_down_serves_after_a_crash_and_after_a_clean_stop(void **state UNUSED)
{
	for_each_module_on_its_first_bus(check_power_down_after_crash);
}

static void note_supply(void *data, bool on)
{
	trace_note(data, on ? "told on" : "told off");
}

static void the_listener_hears_only_while_the_logic_supply_is_on(void **state UNUSED)
{
	struct rig *rig = rig_configure("model = wep012832a");
	struct trace trace;

	rig_build_module(rig);
	trace_attach(&trace, rig);
	rig_start_driver(rig, &(struct driver_hooks){ .supply = { note_supply, &trace } });
	rig_show(rig);
	trace_expect(&trace, "vdd on, 20, told on, 10, reset high, commands, vcc on, display on");
	driver_stop(rig->driver, false);
	trace_expect(&trace, "display off, vcc off, reset low, told off, vdd off");
	rig_finish(rig);
}

static struct rig *configure_keeping(const char *model, const char *bus, bool reset_wired)
{
	struct rig *rig = rig_configure("model = %s\nwire = %s\non-exit = keep", model, bus);

	if (reset_wired)
		strcpy(rig->settings.reset.name, SIM_LINE_RESET);
	rig->sim_settings.reset_wired = reset_wired;
	return rig;
}

static void keep_leaves_the_newest_picture_and_a_restart_blanks_only_where_it_must(void **state UNUSED)
{
	static const struct {
		const char *model, *bus;
		bool reset_wired, blanks;
	} cases[] = {
		{ "ssd1306-128x64", "i2c", false, false }, { "ssd1306-128x64", "i2c", true, false },
		{ "sh1106-128x64", "i2c", false, false },  { "auto", "i2c", false, false },
		{ "wep012864u", "spi", false, false },	   { "dep128064h", "8080", false, false },
		{ "ssd1306-128x64", "spi", true, true },   { "sh1106-128x64", "spi", false, true },
	};
	uint64_t seed = 4;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_start(configure_keeping(cases[i].model, cases[i].bus, cases[i].reset_wired));
		struct trace trace;
		bool blanked = false;

		rig_show(rig);
		rig_draw_noise(rig, &seed);
		rig_submit(rig);
		driver_stop(rig->driver, true);
		rig_assert_glass(rig);
		assert_int_equal(rig_counters(rig).open_handles, 0);

		trace_attach(&trace, rig);
		rig_start_driver(rig, NULL);
		rig_draw_noise(rig, &seed);
		rig_show(rig);
		rig_assert_glass(rig);
		for (size_t event = 0; event < trace.count; event++)
			blanked |= strcmp(trace.events[event].name, "display off") == 0;
		assert_int_equal(blanked, cases[i].blanks);
		rig_finish(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(power_comes_up_and_goes_down_in_order),
		cmocka_unit_test(sleep_takes_the_panel_supply_down_and_waking_shows_the_newest),
		cmocka_unit_test(a_cycle_is_a_whole_power_down_and_up),
		cmocka_unit_test(a_cycle_lets_the_logic_supply_drain_where_it_is_the_only_switch),
		cmocka_unit_test(a_panel_that_starts_dark_never_lights),
		cmocka_unit_test(a_panel_left_lit_loses_its_supply_first),
		cmocka_unit_test(any_pins_may_be_unwired_on_a_cold_or_a_lit_panel),
		cmocka_unit_test(power_down_serves_after_a_crash_and_after_a_clean_stop),
		cmocka_unit_test(the_listener_hears_only_while_the_logic_supply_is_on),
		cmocka_unit_test(keep_leaves_the_newest_picture_and_a_restart_blanks_only_where_it_must),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
