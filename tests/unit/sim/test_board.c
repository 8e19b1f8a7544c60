/* The kernel's side of the simulator: limits, time, sharing the bus, and injected faults. */
#include <linux/i2c.h>
#include <pthread.h>
#include <sched.h>

#include "common/clock.h"
#include "tests/unit/sim/scripts.h"

static struct rig *open_lit(enum sim_wire wire)
{
	struct rig *rig = rig_open(rig_settings("ssd1306-128x64", wire), 0);

	rig_run(rig, SSD1306_LIT);
	return rig;
}

static struct sim_counters counters_of(struct rig *rig)
{
	struct sim_counters counters;

	sim_read_counters(rig->sim, &counters);
	return counters;
}

static struct sim_state state_of(struct rig *rig)
{
	struct sim_state state;

	sim_read_state(rig->sim, &state);
	return state;
}

static void reopen_i2c(struct rig *rig, struct sim_adapter adapter, uint8_t address)
{
	struct error error;

	rig->i2c->close(rig->i2c);
	sim_set_adapter(rig->sim, &adapter);
	assert_int_equal(rig->host->open_i2c(rig->host, SIM_I2C_DEVICE, address, &rig->i2c, &error), 0);
}

static void the_kernels_limits_hold(void **state UNUSED)
{
	static const uint8_t bytes[8193] = { 0x40, 0xff };
	struct rig *rig = open_lit(SIM_WIRE_I2C);
	struct line_spec line = { SIM_LINE_DC, false };
	struct host_outputs *outputs;
	struct error error;

	assert_int_equal(rig->spi->write(rig->spi, bytes, 4097), -EMSGSIZE);
	assert_int_equal(rig->i2c->transfer(rig->i2c, bytes, 8193, NULL, 0), -EINVAL);
	assert_int_equal(rig->i2c->smbus_write(rig->i2c, I2C_SMBUS_I2C_BLOCK_DATA, 0x40, bytes, 33), -EINVAL);
	assert_int_equal(rig->host->open_outputs(rig->host, &line, 1, 0, &outputs, &error), -EBUSY);

	reopen_i2c(rig, (struct sim_adapter){ .i2c_no_answer = -ENXIO }, 0x3d);
	assert_int_equal(rig->i2c->transfer(rig->i2c, bytes, 2, NULL, 0), -ENXIO);

	reopen_i2c(rig, (struct sim_adapter){ .i2c_max_write = 61, .i2c_length_wraps = true }, 0x3c);
	assert_int_equal(rig->i2c->transfer(rig->i2c, bytes, 62, NULL, 0), -EOPNOTSUPP);
	assert_int_equal(rig->i2c->transfer(rig->i2c, bytes, 1025, NULL, 0), 0);

	reopen_i2c(rig, (struct sim_adapter){ .i2c_functions = I2C_FUNC_SMBUS_WRITE_BYTE_DATA }, 0x3c);
	assert_int_equal(rig->i2c->transfer(rig->i2c, bytes, 2, NULL, 0), -EOPNOTSUPP);
	assert_int_equal(rig->i2c->smbus_write(rig->i2c, I2C_SMBUS_I2C_BLOCK_DATA, 0x40, bytes, 2), -EOPNOTSUPP);
	assert_int_equal(rig_look(rig), 0);
	assert_int_equal(rig->i2c->smbus_write(rig->i2c, I2C_SMBUS_BYTE_DATA, 0x40, bytes + 1, 1), 0);
	assert_int_equal(rig_look(rig), 8);
	rig_close(rig);
}

static void the_status_byte_tells_chip_and_display(void **state UNUSED)
{
	static const struct {
		const char *module, *script;
		uint8_t status;
	} cases[] = {
		{ "ssd1306-128x64", SSD1306_LIT, 0x06 },
		{ "ssd1306-128x32", RIG_POWER_UP, 0x43 },
		{ "sh1106-128x64", RIG_POWER_UP, 0x48 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_open(rig_settings(cases[i].module, SIM_WIRE_I2C), 0);
		uint8_t status = 0;

		rig_run(rig, cases[i].script);
		assert_int_equal(rig->i2c->transfer(rig->i2c, &(uint8_t){ 0 }, 1, &status, 1), 0);
		assert_int_equal(status, cases[i].status);
		rig_close(rig);
	}
}

static void the_status_id_can_be_another(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("sh1106-128x64", SIM_WIRE_I2C), 0);
	uint8_t status = 0;

	sim_set_status_id(rig->sim, 0xc6);
	rig_run(rig, SH1106_LIT);
	assert_int_equal(rig->i2c->transfer(rig->i2c, &(uint8_t){ 0 }, 1, &status, 1), 0);
	assert_int_equal(status, 0x86);
	rig_close(rig);
}

static void only_an_sh110x_gives_its_ram_back(void **state UNUSED)
{
	static const struct {
		const char *module;
		uint8_t control, expected[2];
	} cases[] = {
		{ "sh1106-128x64", 0x40, { 0x5a, 0xc3 } },
		{ "sh1107-128x128", 0xc0, { 0x5a, 0xc3 } },
		{ "sh1106-128x64", 0x00, { 0x48, 0x48 } },
		{ "ssd1306-128x64", 0x40, { 0x46, 0x46 } },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_open(rig_settings(cases[i].module, SIM_WIRE_I2C), 0);
		uint8_t read[3];

		rig_run(rig, RIG_POWER_UP "B1 04 10 =5A =C3 04 10");
		assert_int_equal(rig->i2c->transfer(rig->i2c, &cases[i].control, 1, read, sizeof(read)), 0);
		assert_memory_equal(read + 1, cases[i].expected, 2);
		rig_expect(rig, 0, cases[i].module);
		rig_close(rig);
	}
}

static void lighting_a_lit_chip_is_counted(void **state UNUSED)
{
	struct rig *rig = open_lit(SIM_WIRE_I2C);

	rig_run(rig, "AE AF");
	assert_int_equal(counters_of(rig).lit_again, 0);
	rig_run(rig, "AF AF");
	assert_int_equal(counters_of(rig).lit_again, 2);
	rig_close(rig);
}

static void a_transfer_takes_its_clocks(void **state UNUSED)
{
	struct rig *rig = open_lit(SIM_WIRE_I2C);
	uint64_t start = rig->host->now_ns(rig->host), clocks = counters_of(rig).i2c_clocks;

	rig_run(rig, "=00*1024");
	assert_int_equal(counters_of(rig).i2c_clocks - clocks, 9 * 1026 + 2);
	assert_int_equal(rig->host->now_ns(rig->host) - start, (9 * 1026 + 2) * 2500);

	sim_set_clock(rig->sim, 5000);
	rig_run(rig, "=00*1024");
	assert_int_equal(rig->host->now_ns(rig->host), 5000);
	rig_close(rig);
}

static void real_time_really_passes(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("ssd1306-128x64", SIM_WIRE_I2C);

	settings.virtual_time = settings.vdd_wired = settings.reset_wired = false;

	struct rig *rig = rig_open(settings, 0);
	uint64_t start = clock_now();

	rig_run(rig, "20 00 =00*1024");
	for (int i = 0; i < 100; i++)
		rig_run(rig, "50us");
	assert_true(clock_now() - start >= 27 * MILLISECOND);
	rig_close(rig);
}

static void *send_contrast(void *argument)
{
	struct rig *rig = argument;

	rig_run(rig, "@008101 @008102");
	return NULL;
}

static void a_hanging_transfer_waits_until_released(void **state UNUSED)
{
	struct rig *rig = open_lit(SIM_WIRE_I2C);
	pthread_t thread;

	sim_set_hanging(rig->sim, true);
	assert_int_equal(pthread_create(&thread, NULL, send_contrast, rig), 0);
	while (counters_of(rig).hanging == 0)
		sched_yield();
	assert_int_equal(state_of(rig).contrast[0], 0xcf);
	sim_set_hanging(rig->sim, false);
	pthread_join(thread, NULL);
	assert_int_equal(sim_read_argument(rig->sim, 0x81, 0), 2);
	rig_close(rig);
}

static void a_fault_strikes_the_planned_call(void **state UNUSED)
{
	static const struct {
		enum sim_fault_kind kind;
		int error, fewest, most;
	} cases[] = {
		{ SIM_FAULT_FAILED_CALL, -EIO, 8, 8 },
		{ SIM_FAULT_SHORT_WRITE, -EIO, 16, 800 },
		{ SIM_FAULT_FLIPPED_BIT, 0, 807, 807 },
		{ SIM_FAULT_RESET, 0, 0, 0 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = open_lit(SIM_WIRE_I2C);

		sim_plan_fault(rig->sim, &(struct sim_fault){ .kind = cases[i].kind, .after_calls = 1, .seed = 3 });
		rig_run(rig, "=FF");
		assert_int_equal(counters_of(rig).faults, 0);
		rig_run(rig, "=FF*100");
		assert_int_equal(rig->first_error, cases[i].error);
		assert_in_range(rig_look(rig), cases[i].fewest, cases[i].most);
		rig_run(rig, "E3");
		assert_int_equal(counters_of(rig).faults, 1);
		rig_close(rig);
	}
}

static void a_driver_is_not_blamed_for_a_fault(void **state UNUSED)
{
	struct rig *rig = open_lit(SIM_WIRE_SPI);
	struct sim_breaches suffered;

	/* The AE is lost, so the supply is cut on a lit panel. */
	sim_upset(rig->sim, SIM_UPSET_AWAIT_ARGUMENTS, 0);
	rig_run(rig, "AE 8D 10 -vcc");
	rig_expect(rig, 0, "after noise");
	sim_read_breaches(rig->sim, SIM_BLAME_FAULT, &suffered);
	assert_int_equal(suffered.of_kind[SIM_BREACH_CUT_WHILE_LIT], 1);

	rig_run(rig, "-reset -vdd");
	rig_expect(rig, BREACH(POWER_DOWN_DELAY), "its own slip");
	rig_close(rig);
}

static void a_driver_is_blamed_for_ignoring_a_failed_write(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("ssd1306-128x64", SIM_WIRE_I2C), 0);

	rig_run(rig, RIG_POWER_UP SSD1306_INIT);
	sim_plan_fault(rig->sim, &(struct sim_fault){ .kind = SIM_FAULT_FAILED_CALL });
	rig_run(rig, "=00*1024 " LIGHT);
	rig_expect(rig, BREACH(UNWRITTEN_RAM), "ignored");
	rig_close(rig);
}

static void upsets_change_the_registers_that_a_chip_has(void **state UNUSED)
{
	struct rig *rig = open_lit(SIM_WIRE_SPI);

	assert_false(sim_upset(rig->sim, SIM_UPSET_LOCK, 0));
	for (enum sim_upset upset = SIM_UPSET_SCROLL; upset <= SIM_UPSET_INVERT; upset++)
		sim_upset(rig->sim, upset, 0);

	struct sim_state after = state_of(rig);

	assert_true(after.scrolling && after.fading && after.zoomed && after.inverted && !after.locked);
	/* Stopping the scroll leaves RAM to be written again. */
	rig_run(rig, "2E 23 00 D6 00 A6");
	assert_true(rig_look(rig) > 0);
	rig_run(rig, SSD1306_CLEAR);
	assert_int_equal(rig_look(rig), 0);
	rig_expect(rig, 0, "cured");
	rig_close(rig);
}

static void an_unplugged_module_comes_back_blank(void **state UNUSED)
{
	static const enum sim_wire wires[] = { SIM_WIRE_I2C, SIM_WIRE_SPI, SIM_WIRE_6800 };

	for (size_t i = 0; i < ARRAY_LENGTH(wires); i++) {
		struct rig *rig = open_lit(wires[i]);

		sim_set_plugged(rig->sim, false);
		rig_run(rig, "E3");
		assert_true(rig->first_error < 0);
		sim_set_plugged(rig->sim, true);
		assert_false(state_of(rig).lit);
		rig_run(rig, SSD1306_INIT "AF");
		assert_true(rig_look(rig) > 0);
		rig_close(rig);
	}
}

static void a_module_can_start_lit(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("eo12832g", SIM_WIRE_SPI);
	const struct line_spec lines[] = { { SIM_LINE_VDD, false }, { SIM_LINE_VCC, false } };
	struct host_outputs *supplies;
	struct sim_state seen;
	struct error error;
	struct sim *sim;

	assert_int_equal(sim_create(&settings, &sim, &error), 0);
	sim_set_quiet(sim, true);
	sim_start_lit(sim, 1);
	sim_read_state(sim, &seen);
	assert_true(seen.lit);

	assert_int_equal(sim_host(sim)->open_outputs(sim_host(sim), lines, 2, 1, &supplies, &error), 0);
	assert_int_equal(sim_breach_count(sim), 0);
	assert_int_equal(supplies->set(supplies, 0), 0);
	assert_int_equal(sim_breach_count(sim), 1);
	supplies->close(supplies);
	sim_destroy(sim);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_kernels_limits_hold),
		cmocka_unit_test(the_status_byte_tells_chip_and_display),
		cmocka_unit_test(the_status_id_can_be_another),
		cmocka_unit_test(only_an_sh110x_gives_its_ram_back),
		cmocka_unit_test(lighting_a_lit_chip_is_counted),
		cmocka_unit_test(a_transfer_takes_its_clocks),
		cmocka_unit_test(real_time_really_passes),
		cmocka_unit_test(a_hanging_transfer_waits_until_released),
		cmocka_unit_test(a_fault_strikes_the_planned_call),
		cmocka_unit_test(a_driver_is_not_blamed_for_a_fault),
		cmocka_unit_test(a_driver_is_blamed_for_ignoring_a_failed_write),
		cmocka_unit_test(upsets_change_the_registers_that_a_chip_has),
		cmocka_unit_test(an_unplugged_module_comes_back_blank),
		cmocka_unit_test(a_module_can_start_lit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
