#include "tests/system/manage/expect.h"

void start_two_panels(void)
{
	daemon_start("[panel front]\nbus = sim\nmodel = ssd1306-128x64\nwire = i2c\nrefresh = never\n"
		     "[panel back]\nbus = sim\nmodel = eo12832g\nrotate = 90\n"
		     "[pages]\ninterval = never\n[screensaver]\nenabled = no\n");
}

void expect_failure(int status, const char *command, const char *words)
{
	const int actual = shell("%s", command);

	if (actual != status)
		fail_msg("exit status %d, not %d, from: %s\n%s", actual, status, command, shell_errors());
	assert_string_equal(shell_output(), "");
	assert_memory_equal(shell_errors(), "oledctl: ", 9);
	assert_null(strpbrk(shell_errors(), "\n\033"));
	assert_contains(shell_errors(), words);
}
