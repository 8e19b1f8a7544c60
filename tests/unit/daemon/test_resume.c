/* A suspend is played by moving the boot clock on while the monotonic one stays. */
#include <poll.h>
#include <time.h>

#include "daemon/loop/resume_watch.h"
#include "tests/support/test.h"

static time_t seconds_asleep;

int __real_clock_gettime(clockid_t clock, struct timespec *time);

int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
	const int r = __real_clock_gettime(clock, time);

	if (clock == CLOCK_BOOTTIME)
		time->tv_sec += seconds_asleep;
	return r;
}

static void each_suspend_is_told_once_and_nothing_else_is(void **state UNUSED)
{
	struct resume_watch watch;

	seconds_asleep = 100;
	assert_int_equal(resume_watch_open(&watch), 0);
	for (int round = 0; round < 3; round++) {
		assert_int_equal(poll(&(struct pollfd){ watch.fd, POLLIN, 0 }, 1, 0), 0);
		assert_false(resume_watch_check(&watch));
		seconds_asleep += 2;
		assert_true(resume_watch_check(&watch));
	}
	resume_watch_close(&watch);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_suspend_is_told_once_and_nothing_else_is),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
