#include "tests/support/events.h"

#include <signal.h>

/* A key that means nothing, sent to learn that `oledctl events` is listening. */
#define MARKER "KEY_F24"

static pid_t listener;
static int lines_checked;

pid_t events_start(const char *options)
{
	lines_checked = 0;
	write_file("events", "%s", "");
	listener = background("exec oledctl events %s >>events", options);
	eventually("oledctl simulate key " MARKER " && grep " MARKER " events");
	return listener;
}

void events_stop(void)
{
	kill(listener, SIGTERM);
	background_wait(listener);
}

void events_expect(const char *lines)
{
	int first = lines_checked + 1;

	lines_checked++;
	for (const char *end = lines; (end = strchr(end, '\n')); end++)
		lines_checked++;
	eventually("test $(grep -cv " MARKER " events) -ge %d", lines_checked);
	assert_string_equal(must("grep -v " MARKER " events | tail -n +%d", first), lines);
}
