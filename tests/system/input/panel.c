#include "tests/system/input/panel.h"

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
