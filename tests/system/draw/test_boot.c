/* client/examples/boot-progress.sh: an appliance from its logo to its last words. */
#include <signal.h>

#include "tests/system/draw/glass.h"

#define BOOT "\"$SOURCE_ROOT/client/examples/boot-progress.sh\" "
/* More than a pipe holds, and it leaves a file if it was never cut off. */
#define INSTALLER "{ seq -f '%%.3f Writing firmware' 0 0.005 100 && touch installed; }"

static void each_stage_replaces_the_last(UNUSED void **state)
{
	assert_true(strtol(must("wc -l <" BOOT), NULL, 10) <= 30);
	must("convert rose: logo.png");
	const pid_t early = background("until " BOOT "logo logo.png; do :; done");

	daemon_start_sim("wep012832a", "");
	assert_int_equal(background_wait(early), 0);
	assert_same_picture("true", "oledctl image logo.png");
	assert_same_picture(BOOT "logo logo.png && " BOOT "step 40 '-Starting network'",
			    "oledctl progress -- 40 '-Starting network'");
	must(INSTALLER " | " BOOT "update && test -e installed");
	assert_same_picture("true", "oledctl progress 100 'Writing firmware'");
	assert_same_picture(BOOT "step 1 a && oledctl text other && " BOOT "notice 'Safe to' unplug",
			    "oledctl text 'Safe to' unplug");
}

static void a_display_problem_is_reported_and_never_stops_the_update(UNUSED void **state)
{
	daemon_start_sim("wep012832a", "wire = i2c");
	assert_int_equal(shell(BOOT "logo absent.png"), 1);
	assert_int_equal(shell(BOOT "dance"), 2);
	must("oledctl simulate unplug");
	assert_int_equal(shell(BOOT "step 10 Mounting"), 4);
	assert_int_equal(shell(INSTALLER " | " BOOT "update"), 4);
	must("rm installed && oledctl simulate plug");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	assert_int_equal(shell(INSTALLER " | " BOOT "update"), 3);
	must("rm installed");
}

static void a_notice_during_the_update_does_not_stop_it(UNUSED void **state)
{
	daemon_start_sim("wep012832a", "");
	const pid_t update =
		background("{ until [ -e go ]; do echo 1; sleep 0.05; done; " INSTALLER "; } | " BOOT "update");

	eventually("oledctl list | grep -q /boot");
	remember_glass(BOOT "notice 'Do not unplug'", "notice.pgm");
	must("touch go");
	assert_int_equal(background_wait(update), 0);
	must("test -e installed");
	assert_glass("notice.pgm");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(each_stage_replaces_the_last),
		SYSTEM_TEST(a_display_problem_is_reported_and_never_stops_the_update),
		SYSTEM_TEST(a_notice_during_the_update_does_not_stop_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
