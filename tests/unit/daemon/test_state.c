#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/file.h"
#include "daemon/state/brightness_file.h"
#include "daemon/state/surfaces_file.h"
#include "daemon/state/wear_file.h"
#include "daemon/state/writer.h"
#include "tests/unit/daemon/stage.h"

/* Format version 1, with checksums from zlib. Every later release, on every architecture, must open these. */
static uint8_t wear_version_1[] = {
	0x4f, 0x4c, 0x45, 0x44, 0x57, 0x45, 0x41, 0x52, 0x01, 0x00, 0x00, 0x00, 0x24, 0x00,
	0x00, 0x00, 0x02, 0x00, 0x01, 0x00, 0x20, 0x1c, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x10, 0x0e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xd2, 0x04, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x88, 0x52, 0x6a, 0x74, 0x00, 0x00, 0x00, 0x91, 0xbf, 0x64, 0x1f,
};
static uint8_t brightness_version_1[] = {
	0x4f, 0x4c, 0x45, 0x44, 0x42, 0x52, 0x49, 0x47, 0x01, 0x00, 0x00, 0x00,
	0x04, 0x00, 0x00, 0x00, 0x58, 0x02, 0x7d, 0x00, 0x3c, 0x4b, 0xd9, 0xb3,
};
static uint8_t surfaces_version_1[] = {
	0x4f, 0x4c, 0x45, 0x44, 0x53, 0x55, 0x52, 0x46, 0x01, 0x00, 0x00, 0x00, 0xb4, 0x00, 0x00, 0x00, 0x07,
	0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x6d, 0x61,
	0x69, 0x6e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xe8, 0x03, 0x00, 0x00, 0x01, 0x6d,
	0x61, 0x69, 0x6e, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xe8, 0x03, 0x00, 0x00, 0x01,
	0x02, 0x00, 0xff, 0xff, 0x05, 0x00, 0x02, 0x00, 0x01, 0x00, 0x00, 0x48, 0x27, 0xad, 0x01, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff, 0xff, 0x60, 0x96, 0x30, 0xbf,
};

static char directory[] = "/tmp/oledd-state-XXXXXX";
static struct error error;

static int enter_scratch(UNUSED void **state)
{
	return mkdtemp(directory) ? chdir(directory) : -1;
}

static int leave_scratch(UNUSED void **state)
{
	unlink("wear");
	unlink("wear.new");
	unlink("wear.set-aside");
	return rmdir(directory);
}

static void wear_is_weighted_by_light_and_kept_on_the_unrotated_glass(UNUSED void **state)
{
	const uint32_t pixels[] = { WHITE, 0xff333333, 0, 0, 0, 0 };
	struct wear wear;

	assert_int_equal(wear_init(&wear, (struct size){ 3, 2 }, 0), 0);
	wear_sample(&wear, &(struct wear_picture){ pixels, ROTATION_0, DEPTH_GREY, 0.5 }, HOUR);
	wear_sample(&wear, &(struct wear_picture){ NULL, ROTATION_0, DEPTH_GREY, 1 }, 2 * HOUR);
	wear_sample(&wear, &(struct wear_picture){ pixels, ROTATION_90, DEPTH_MONO, 1 }, 3 * HOUR);
	const uint64_t expected[] = { 1800000, 360000, 3600000, 0, 0, 0 };

	assert_memory_equal(wear.light_ms, expected, sizeof(expected));
	assert_true(wear.tracked_seconds == 3 * 3600 && wear.lit_seconds == 2 * 3600);
	wear_finish(&wear);
}

static void samples_do_not_lock_onto_one_page_of_a_carousel(UNUSED void **state)
{
	struct wear wear;

	assert_int_equal(wear_init(&wear, (struct size){ 6, 1 }, 0), 0);
	for (uint64_t turn = 0; turn < DAY / (10 * SECOND); turn++) {
		uint32_t pixels[6] = { 0 };

		pixels[turn % 6] = WHITE;
		wear_sample(&wear, &(struct wear_picture){ pixels, ROTATION_0, DEPTH_MONO, 1 },
			    (turn + 1) * 10 * SECOND);
	}
	for (int page = 0; page < 6; page++)
		assert_in_range(wear.light_ms[page] / 60000, 235, 245);
	wear_finish(&wear);
}

static void expect_same_bytes(struct record *record, const uint8_t *bytes, size_t length)
{
	record_seal(record);
	assert_int_equal(record->length, length);
	assert_memory_equal(record->bytes, bytes, length);
	free(record->bytes);
}

static void a_released_wear_file_opens_and_is_written_alike(UNUSED void **state)
{
	struct record record;
	struct wear wear;

	assert_int_equal(wear_init(&wear, (struct size){ 2, 1 }, 0), 0);
	assert_int_equal(record_open(&wear_format, wear_version_1, sizeof(wear_version_1), &record, &error), 0);
	assert_int_equal(wear_decode(&record, &wear, &error), 0);
	assert_true(wear.tracked_seconds == 7200 && wear.lit_seconds == 3600);
	assert_true(wear.light_ms[0] == 1234 && wear.light_ms[1] == UINT64_C(500000000000));
	assert_int_equal(wear_encode(&wear, &record), 0);
	expect_same_bytes(&record, wear_version_1, sizeof(wear_version_1));
	wear_finish(&wear);
}

static void a_released_brightness_file_opens_and_is_written_alike(UNUSED void **state)
{
	struct saved_brightness brightness;
	struct record record;

	assert_int_equal(
		record_open(&brightness_format, brightness_version_1, sizeof(brightness_version_1), &record, &error),
		0);
	assert_int_equal(brightness_decode(&record, &brightness, &error), 0);
	assert_true(brightness.configured == 600 && brightness.chosen == 125);
	assert_int_equal(brightness_encode(brightness, &record), 0);
	expect_same_bytes(&record, brightness_version_1, sizeof(brightness_version_1));
}

static void released_surfaces_come_back_in_the_same_boot_until_they_expire(UNUSED void **state)
{
	struct surfaces_destination to = { &stage.scene, &stage.accounts, SD_ID128_NULL, stage.now };
	struct record record;

	assert_int_equal(record_open(&surfaces_format, surfaces_version_1, sizeof(surfaces_version_1), &record, &error),
			 0);
	assert_int_equal(surfaces_decode(&record, &to, &error), 0);
	assert_null(scene_find(&stage.scene, ALICE, "main"));

	memset(to.boot.bytes, 7, sizeof(to.boot.bytes));
	assert_int_equal(surfaces_decode(&record, &to, &error), 0);
	assert_int_equal(stage_pixel(0, 5), 0xffffff);
	assert_true(stage.scene.page_held && stage.scene.activity == SCENE_QUIET);
	assert_int_equal(surfaces_encode(&stage.scene, to.boot, &record), 0);
	expect_same_bytes(&record, surfaces_version_1, sizeof(surfaces_version_1));
	stage_wait(HOUR - 1);
	assert_int_equal(stage_pixel(0, 5), 0xffffff);
	stage_wait(1);
	assert_int_equal(stage_pixel(0, 5), 0);
}

static void any_flipped_bit_or_lost_tail_is_noticed(UNUSED void **state)
{
	struct record record;

	for (size_t bit = 0; bit < 8 * sizeof(wear_version_1); bit++) {
		wear_version_1[bit / 8] ^= 1 << bit % 8;
		assert_int_equal(record_open(&wear_format, wear_version_1, sizeof(wear_version_1), &record, &error),
				 -EBADMSG);
		wear_version_1[bit / 8] ^= 1 << bit % 8;
		assert_int_equal(record_open(&wear_format, wear_version_1, bit / 8, &record, &error), -EBADMSG);
	}
}

static void a_file_for_another_glass_is_set_aside_whole(UNUSED void **state)
{
	struct wear wear;
	size_t length;
	char *kept;

	assert_int_equal(wear_init(&wear, (struct size){ 1, 2 }, 0), 0);
	assert_int_equal(file_replace("wear", wear_version_1, sizeof(wear_version_1), 0600, true), 0);
	assert_int_equal(record_load(&wear_format, "wear", wear_decode, &wear), -EBADMSG);
	assert_int_equal(record_load(&wear_format, "wear", wear_decode, &wear), -ENOENT);
	assert_int_equal(wear.tracked_seconds, 0);
	assert_int_equal(file_read("wear.set-aside", 4096, &kept, &length), 0);
	assert_memory_equal(kept, wear_version_1, sizeof(wear_version_1));
	free(kept);
	wear_finish(&wear);
}

/* Saves hour after hour, and says so after each one. */
static void save_until_killed(struct wear *wear, int progress)
{
	for (struct record record;;) {
		struct writer *writer = writer_create();

		wear->tracked_seconds += 3600;
		if (wear_encode(wear, &record) < 0)
			_exit(1);
		writer_save(writer, "wear", record);
		writer_finish(writer, MINUTE);
		if (write(progress, "", 1) != 1)
			_exit(1);
	}
}

static void a_kill_while_saving_loses_at_most_the_hour_in_hand(UNUSED void **state)
{
	uint64_t seed = 9;
	struct wear wear;

	assert_int_equal(wear_init(&wear, (struct size){ 128, 64 }, 0), 0);
	for (int round = 0; round < 100; round++) {
		uint64_t saved = wear.tracked_seconds + 3600;
		int progress[2];
		char byte;

		assert_int_equal(pipe(progress), 0);
		const pid_t child = fork();

		assert_true(child >= 0);
		if (child == 0)
			save_until_killed(&wear, progress[1]);
		close(progress[1]);
		assert_int_equal(read(progress[0], &byte, 1), 1);
		usleep((useconds_t)random_below(&seed, 4000));
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		while (read(progress[0], &byte, 1) == 1)
			saved += 3600;
		close(progress[0]);
		assert_int_equal(record_load(&wear_format, "wear", wear_decode, &wear), 0);
		assert_in_range(wear.tracked_seconds, saved, saved + 3600);
	}
	wear_finish(&wear);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		STAGE_TEST(wear_is_weighted_by_light_and_kept_on_the_unrotated_glass),
		STAGE_TEST(samples_do_not_lock_onto_one_page_of_a_carousel),
		STAGE_TEST(a_released_wear_file_opens_and_is_written_alike),
		STAGE_TEST(a_released_brightness_file_opens_and_is_written_alike),
		STAGE_TEST(released_surfaces_come_back_in_the_same_boot_until_they_expire),
		STAGE_TEST(any_flipped_bit_or_lost_tail_is_noticed),
		STAGE_TEST(a_file_for_another_glass_is_set_aside_whole),
		STAGE_TEST(a_kill_while_saving_loses_at_most_the_hour_in_hand),
	};

	return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
