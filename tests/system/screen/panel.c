#include "tests/system/screen/panel.h"

#include <fcntl.h>

void start_panel(void)
{
	daemon_start_sim("ssd1306-128x32", "[pages]\ninterval = never\n[screensaver]\nenabled = no");
	write_file("my.screen", LAYOUT);
}

void expect_picture(const char *file, const char *values)
{
	must("oledctl screen my.screen --once --name expected %s && oledctl screenshot %s && oledctl clear "
	     "expected",
	     values, file);
}

int start_fed_screen(pid_t *pid)
{
	must("mkfifo input");
	*pid = background("exec oledctl screen my.screen <input");

	int input = open("input", O_WRONLY | O_CLOEXEC);

	assert_true(input >= 0);
	return input;
}
