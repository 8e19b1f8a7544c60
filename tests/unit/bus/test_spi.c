/* 4-wire and 3-wire SPI, as spidev sees them. */
#include "tests/unit/bus/transfer.h"

#define BOARD "[spi 0.0]\n" FAKE_HEADER
#define NO_OP 0xe3

static const struct bus_settings four_wire = {
	.kind = BUS_SPI, .device = "/dev/spidev0.0", .speed_hz = 4000000, .dc = { "GPIO24" }
};
static const struct bus_settings three_wire = {
	.kind = BUS_SPI3, .device = "/dev/spidev0.0", .speed_hz = 1000000, .no_op = NO_OP
};

/* The usual size, one that the DMA alignment does not divide, the smallest that can work, and a raised one. */
static const int buffer_sizes[] = { 4096, 1000, 128, 65536 };

static struct logged_call call;
static struct words received;

static void opening_sets_the_mode_and_sends_nothing(void **state UNUSED)
{
	fake_board(BOARD);

	struct bus *bus = must_open(four_wire);
	const char *calls = fake_take_calls();

	assert_contains(calls,
			"/dev/spidev0.0 mode 0 = 0\n/dev/spidev0.0 bits 8 = 0\n/dev/spidev0.0 speed 4000000 = 0\n");
	assert_contains(calls, "/dev/gpiochip0 outputs 24=0 = 0\n");
	assert_null(strstr(calls, " w="));
	bus_close(bus);
	calls = fake_take_calls();
	assert_contains(calls, "/dev/gpiochip0 release");
	assert_contains(calls, "/dev/spidev0.0 close");
}

static void dc_changes_only_between_transfers_and_only_when_it_must(void **state UNUSED)
{
	struct error error;

	fake_board(BOARD);

	struct bus *bus = must_open(four_wire);

	must_send(bus, transfer_of("cb0 d c0410 d0102 d03"));
	assert_string_equal(fake_take_calls(), "/dev/spidev0.0 spi 4000000 w=b00410 = 0\n"
					       "/dev/gpiochip0 set 24=1 = 0\n"
					       "/dev/spidev0.0 spi 4000000 w=010203 = 0\n");
	assert_int_equal(bus_bytes_sent(bus), 6);
	assert_int_equal(bus_lower_lines(bus, &error), 0);
	assert_string_equal(fake_take_calls(), "/dev/gpiochip0 set 24=0 = 0\n");
	bus_close(bus);
}

static void any_transfer_fits_any_buffer(void **state UNUSED)
{
	uint64_t seed = 1;

	for (size_t size = 0; size < ARRAY_LENGTH(buffer_sizes); size++) {
		fake_board("bufsiz = %d\n" BOARD, buffer_sizes[size]);

		struct bus *bus = must_open(four_wire);
		bool dc = false;

		for (int round = 0; round < 12; round++) {
			const struct transfer *transfer = transfer_random(&seed, 9000);

			must_send(bus, transfer);
			received.count = 0;
			for (call.rest = fake_take_calls(); next_call(&call);) {
				if (strstr(call.head, " set "))
					dc = strstr(call.head, "24=1");
				for (size_t i = 0; i < call.length; i++)
					words_add(&received, dc, call.bytes[i]);
			}
			assert_words_equal(&received, &transfer->words);
		}
		bus_close(bus);
	}
}

static void nine_bit_words_are_packed_for_an_eight_bit_controller(void **state UNUSED)
{
	fake_board("[spi 0.0]");

	struct bus *bus = must_open(three_wire);

	must_send(bus, transfer_of("c817f da5"));
	assert_string_equal(fake_take_calls(), "/dev/spidev0.0 spi 1000000 w=409ff4ae371b8dc6e3 = 0\n");
	bus_close(bus);
}

static void unpack_words(void)
{
	assert_int_equal(call.length % 9, 0);
	for (size_t bit = 0; bit < 8 * call.length; bit += 9) {
		unsigned word = (unsigned)(call.bytes[bit / 8] << 8 | call.bytes[bit / 8 + 1]) >> (7 - bit % 8);

		words_add(&received, word & WORD_IS_DATA, (uint8_t)word);
	}
}

static void three_wires_pad_only_at_the_end_and_with_no_ops(void **state UNUSED)
{
	uint64_t seed = 2;

	for (size_t size = 0; size < ARRAY_LENGTH(buffer_sizes); size++) {
		fake_board("bufsiz = %d\n[spi 0.0]", buffer_sizes[size]);

		struct bus *bus = must_open(three_wire);

		for (int round = 0; round < 12; round++) {
			const struct transfer *transfer = transfer_random(&seed, 9000);

			must_send(bus, transfer);
			received.count = 0;
			for (call.rest = fake_take_calls(); next_call(&call);)
				unpack_words();
			assert_int_equal(received.count, (transfer->words.count + 7) / 8 * 8);
			while (received.count > transfer->words.count)
				assert_int_equal(received.all[--received.count], NO_OP);
			assert_words_equal(&received, &transfer->words);
		}
		bus_close(bus);
	}
}

static void a_device_that_goes_is_named(void **state UNUSED)
{
	const struct transfer *transfer = transfer_of("caf");
	struct error error;

	fake_board(BOARD);

	struct bus *bus = must_open(four_wire);

	fake_board(FAKE_HEADER);
	assert_int_equal(bus_send(bus, transfer->runs, 1, &error), -ESHUTDOWN);
	assert_contains(error.message, "cannot write to /dev/spidev0.0");
	bus_close(bus);
}

static void each_failure_to_open_has_its_cause_and_cure(void **state UNUSED)
{
	struct bus_settings not_spi = four_wire;

	fake_board("[spi 1.0]\n[spi 1.1]");
	assert_contains(refusal(four_wire, -ENOENT), "/dev/spidev0.0 does not exist; enable SPI");
	assert_contains(refusal(four_wire, -ENOENT), "or use one that exists: /dev/spidev1.0, /dev/spidev1.1");
	fake_board("[spi 0.0]\nstate = forbidden");
	assert_contains(refusal(four_wire, -EACCES), "which only root may use; install oledd's udev rules");
	fake_board("[spi 0.0]\nstate = sandboxed");
	assert_contains(refusal(four_wire, -EPERM), "a sandbox forbids /dev/spidev0.0; allow it with DeviceAllow=");
	strcpy(not_spi.device, "/dev/null");
	assert_contains(refusal(not_spi, -ENOTTY), "/dev/null is not an SPI device; name a device like");

	fake_board(BOARD "held = 24 w1-gpio");
	fake_take_calls();
	assert_contains(refusal(four_wire, -EBUSY), "GPIO24 is busy");
	assert_contains(fake_take_calls(), "/dev/spidev0.0 close");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(opening_sets_the_mode_and_sends_nothing),
		KERNEL_TEST(dc_changes_only_between_transfers_and_only_when_it_must),
		KERNEL_TEST(any_transfer_fits_any_buffer),
		KERNEL_TEST(nine_bit_words_are_packed_for_an_eight_bit_controller),
		KERNEL_TEST(three_wires_pad_only_at_the_end_and_with_no_ops),
		KERNEL_TEST(a_device_that_goes_is_named),
		KERNEL_TEST(each_failure_to_open_has_its_cause_and_cure),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
