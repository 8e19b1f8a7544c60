#include "tests/system/input/panel.h"

#include <signal.h>

/* A key that means nothing, sent to learn that `oledctl events` is listening. */
#define MARKER "KEY_F24"

static pid_t listener;
static int lines_checked;

void await_touch(const char *state)
{
	eventually("oledctl status --json | grep -E '\"touch\": ?\"(%s)\"'", state);
}

void panel_start(const char *model, const char *more)
{
	daemon_start("[pages]\ninterval = never\n[panel]\nbus = sim\nmodel = %s\n%s", model, more);
	await_touch("online|none");
}

void await_shown(const char *name)
{
	eventually("oledctl list | grep '/%s .*shown'", name);
}

void await_gone(const char *name)
{
	eventually("oledctl list >list && ! grep '/%s ' list", name);
}

void await_menu(void)
{
	eventually("oledctl list --json | grep -E '\"wants_keys\": ?true'");
}

void events_start(void)
{
	lines_checked = 0;
	write_file("events", "%s", "");
	listener = background("exec oledctl events >>events");
	eventually("oledctl simulate key " MARKER " && grep " MARKER " events");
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
