/* I2C, as i2c-dev and each kind of adapter see it. */
#include "tests/unit/bus/transfer.h"

#define CHIP "\n[chip]\ndevice = /dev/i2c-1\naddress = 0x3c\nreads = 0x46\n"

static const struct bus_settings usual = { .kind = BUS_I2C, .device = "/dev/i2c-1", .address = 0x3c };

static const struct {
	const char *keys;
	size_t longest_message; /* that it settles on, with the control byte */
} adapters[] = {
	{ "", 255 },
	{ "adapter = smbus", 33 },
	{ "adapter = smbus-byte", 2 },
	{ "adapter = cp2112", 33 },
	{ "max-write = 54", 33 },
	{ "max-write = 240", 129 },
	{ "max-write = 9", 9 },
	{ "max-write = 4", 3 },
	{ "adapter = smbus\nmax-write = 2", 2 },
	{ "state = contended", 255 },
};

static struct logged_call call;
static struct words received;

/* As a controller reads a message: control bytes with Co set carry one byte, and the first without it all the rest. */
static void decode_message(void)
{
	for (size_t i = 0; i < call.length;) {
		const uint8_t control = call.bytes[i++];
		const size_t end = control & 0x80 ? i + 1 : call.length;

		assert_int_equal(control & 0x3f, 0);
		assert_true(i < end && end <= call.length);
		while (i < end)
			words_add(&received, control & 0x40, call.bytes[i++]);
	}
}

/* Returns the clocks that the accepted messages took. */
static size_t send_and_check(struct bus *bus, const struct transfer *transfer)
{
	size_t clocks = 0;

	must_send(bus, transfer);
	received.count = 0;
	for (call.rest = fake_take_calls(); next_call(&call);) {
		assert_in_range(call.length, 2, 255);
		if (call.result < 0)
			continue;
		decode_message();
		clocks += 9 * (call.length + 1) + 2;
	}
	assert_words_equal(&received, &transfer->words);
	return clocks;
}

static void short_commands_ride_with_the_data(void **state UNUSED)
{
	fake_board("[i2c 1]" CHIP);

	struct bus *bus = must_open(usual);

	assert_string_equal(fake_take_calls(), "/dev/i2c-1 open = 0\n/dev/i2c-1 slave 3c = 0\n");
	must_send(bus, transfer_of("cb010 d0102"));
	assert_string_equal(fake_take_calls(), "/dev/i2c-1 i2c 3c w=80b08010400102 = 0\n");
	must_send(bus, transfer_of("cb00410 d0102"));
	assert_string_equal(fake_take_calls(), "/dev/i2c-1 i2c 3c w=00b00410 = 0\n/dev/i2c-1 i2c 3c w=400102 = 0\n");
	bus_close(bus);
}

static void every_adapter_carries_any_transfer_at_the_predicted_cost(void **state UNUSED)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(adapters); i++) {
		fake_board("[i2c 1]\n%s" CHIP, adapters[i].keys);

		struct bus *bus = must_open(usual);

		for (int round = 0; round < 30; round++)
			send_and_check(bus, transfer_random(&seed, 600));

		const struct bus_model model = bus_get_model(bus);

		assert_int_equal(model.max_payload + 1, adapters[i].longest_message);
		for (int round = 0; round < 30; round++) {
			const struct transfer *transfer = transfer_random(&seed, 300);

			assert_int_equal(send_and_check(bus, transfer),
					 bus_cost(&model, transfer->runs, transfer->run_count));
		}
		bus_close(bus);
	}
}

static void every_adapter_reads_the_status(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_LENGTH(adapters); i++) {
		fake_board("[i2c 1]\n%s" CHIP, adapters[i].keys);

		struct bus *bus = must_open(usual);
		struct error error;

		for (int round = 0; round < 2; round++) {
			uint8_t status = 0;

			assert_int_equal(bus_read(bus, BUS_READ_STATUS, &status, 1, &error), 0);
			assert_int_equal(status, 0x46);
			assert_contains(fake_take_calls(), " 3c w=00 r=1 = 0\n");
		}
		bus_close(bus);
	}
}

static struct bus_model model_of(struct bus_settings settings)
{
	struct bus *bus = must_open(settings);
	struct bus_model model = bus_get_model(bus);

	bus_close(bus);
	return model;
}

static void messages_stay_short_for_a_touch_chip_or_the_user(void **state UNUSED)
{
	struct bus_settings shared = usual, capped = usual;

	shared.shared = true;
	capped.max_message = 17;
	fake_board("[i2c 1]\nclock = 400kHz");
	assert_int_equal(model_of(shared).max_payload, 64);
	assert_int_equal(model_of(capped).max_payload, 16);
	fake_board("[i2c 1]\nclock = 100kHz");
	assert_int_equal(model_of(shared).max_payload, 32);
}

static void a_child_bus_has_the_clock_and_the_drivers_of_its_parents(void **state UNUSED)
{
	struct bus_settings child = usual;

	strcpy(child.device, "/dev/i2c-30");
	fake_board("[i2c 1]\nclock = 1MHz\n[i2c 22]\nparent = 1\n[i2c 30]\nparent = 22");
	assert_int_equal(model_of(child).clock_hz, 1000000);
	fake_board("[i2c 1]\n[i2c 30]\nparent = 1" CHIP "driver = ssd130x-i2c");
	assert_contains(refusal(child, -EBUSY), "ssd130x-i2c holds 0x3c on /dev/i2c-30");
	assert_contains(refusal(child, -EBUSY), "echo 1-003c | sudo tee /sys/bus/i2c/devices/1-003c/driver/unbind");
	assert_null(strstr(fake_take_calls(), "force"));
}

static void every_errno_for_silence_reads_the_same(void **state UNUSED)
{
	static const char *const errnos[] = { "EREMOTEIO", "ENXIO", "EIO", "ETIMEDOUT" };
	const struct transfer *transfer = transfer_of("cae");

	for (size_t i = 0; i < ARRAY_LENGTH(errnos); i++) {
		fake_board("[i2c 1]\nnack = %s", errnos[i]);

		struct bus *bus = must_open(usual);
		struct error error;

		assert_true(bus_send(bus, transfer->runs, 1, &error) < 0);
		assert_contains(error.message, "no answer at 0x3c on /dev/i2c-1; check the wiring");
		assert_int_equal(bus_bytes_sent(bus), 0);
		bus_close(bus);
	}
}

static void an_adapter_that_takes_nothing_ends_the_shrinking(void **state UNUSED)
{
	const struct transfer *transfer = transfer_of("d0102030405060708090a0b0c");
	struct error error;

	fake_board("[i2c 1]\nmax-write = 1" CHIP);

	struct bus *bus = must_open(usual);

	assert_int_equal(bus_send(bus, transfer->runs, 1, &error), -EOPNOTSUPP);
	assert_contains(error.message, "/dev/i2c-1 refused a transfer");
	assert_int_equal(bus_get_model(bus).max_payload, 254);
	bus_close(bus);
}

static void a_missing_node_tells_a_missing_module_from_a_missing_bus(void **state UNUSED)
{
	fake_board("[i2c 1]\nstate = no-module");
	assert_contains(refusal(usual, -ENOENT), "the i2c-dev module is not loaded; run 'sudo modprobe i2c-dev'");
	fake_board("[i2c 20]\n[i2c 3]");
	assert_contains(refusal(usual, -ENOENT), "/dev/i2c-1 does not exist; enable I2C");
	assert_contains(refusal(usual, -ENOENT), "or use one that exists: /dev/i2c-3, /dev/i2c-20");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(short_commands_ride_with_the_data),
		KERNEL_TEST(every_adapter_carries_any_transfer_at_the_predicted_cost),
		KERNEL_TEST(every_adapter_reads_the_status),
		KERNEL_TEST(messages_stay_short_for_a_touch_chip_or_the_user),
		KERNEL_TEST(a_child_bus_has_the_clock_and_the_drivers_of_its_parents),
		KERNEL_TEST(every_errno_for_silence_reads_the_same),
		KERNEL_TEST(an_adapter_that_takes_nothing_ends_the_shrinking),
		KERNEL_TEST(a_missing_node_tells_a_missing_module_from_a_missing_bus),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
