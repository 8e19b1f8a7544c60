/* How the bytes of a program under `oledctl run` are cut into frames, and paced. */
#include "client/oledctl/run/capture.h"
#include "common/clock.h"
#include "common/pixel.h"
#include "tests/support/test.h"

static struct capture capture;
static struct capture_frame frame;

static void send_pixels(uint8_t byte, size_t count)
{
	uint8_t message[1 + 1024] = { 0x40 };

	memset(message + 1, byte, count);
	capture_transfer(&capture, 0x3c, false, message, 1 + count);
}

static int start(void **state UNUSED)
{
	struct error error;

	if (capture_init(&capture, NULL, 0, &error) < 0)
		return -1;
	capture_transfer(&capture, 0x3c, false, (uint8_t[]){ 0x00, 0x20, 0x00 }, 3);
	return 0;
}

static void a_whole_frame_is_taken_at_once_and_without_the_start_of_the_next(void **state UNUSED)
{
	const uint64_t before = clock_now();
	uint64_t next;

	send_pixels(0xff, 1024);
	/* The wire takes 23 ms. */
	assert_true(clock_now() - before > 20 * MILLISECOND);
	send_pixels(0x00, 128);
	assert_true(capture_take(&capture, before, &frame, &next));
	assert_int_equal(frame.pixels[0], pixel_grey(255));
	assert_false(capture_take(&capture, before, &frame, &next));

	/* The rest never comes. */
	assert_in_range(next, before + 40 * MILLISECOND, clock_now() + 20 * MILLISECOND);
	assert_true(capture_take(&capture, next, &frame, &next));
	assert_int_equal(frame.pixels[0], pixel_grey(0));
	assert_true(next == NEVER);
}

static void a_program_that_never_pauses_still_gets_frames(void **state UNUSED)
{
	uint64_t next;

	send_pixels(0x01, 1);

	const uint64_t first = clock_now();

	while (clock_now() < first + 100 * MILLISECOND) {
		capture_transfer(&capture, 0x3c, false, (uint8_t[]){ 0x00, 0xb0, 0x00, 0x10 }, 4);
		send_pixels(0xff, 128);
	}
	assert_true(capture_take(&capture, first + 100 * MILLISECOND, &frame, &next));
	assert_int_equal(frame.pixels[0], pixel_grey(255));
}

static void a_display_that_is_off_only_while_it_is_drawn_stays(void **state UNUSED)
{
	const uint64_t before = clock_now();
	uint64_t next;

	capture_transfer(&capture, 0x3c, false, (uint8_t[]){ 0x00, 0xae }, 2);
	send_pixels(0x00, 1024);
	assert_false(capture_take(&capture, before + 400 * MILLISECOND, &frame, &next));
	capture_transfer(&capture, 0x3c, false, (uint8_t[]){ 0x00, 0xaf }, 2);
	assert_true(capture_take(&capture, clock_now() + 20 * MILLISECOND, &frame, &next) && frame.shows);
	capture_transfer(&capture, 0x3c, false, (uint8_t[]){ 0x00, 0xae }, 2);
	assert_true(capture_take(&capture, clock_now() + 500 * MILLISECOND, &frame, &next) && !frame.shows);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_whole_frame_is_taken_at_once_and_without_the_start_of_the_next),
		cmocka_unit_test(a_program_that_never_pauses_still_gets_frames),
		cmocka_unit_test(a_display_that_is_off_only_while_it_is_drawn_stays),
	};

	return cmocka_run_group_tests(tests, start, NULL);
}
