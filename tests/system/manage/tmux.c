#include "tests/system/manage/tmux.h"

#include <stdio.h>

void tmux_start(int columns, int rows, const char *shell_command)
{
	write_file("shell", "export LC_ALL=C.UTF-8 HOME=\"$PWD\" PS1='ready> '\nexec %s\n", shell_command);
	must("SHELL=/bin/sh " TMUX "new-session -d -x %d -y %d sh shell", columns, rows);
	eventually(SCREEN " | grep -q 'ready>'");
}

int tmux_teardown(void **state)
{
	/* A hang-up would not do: it comes twice, and LeakSanitizer never ends if a signal interrupts its last check.
	 */
	shell("session=$(" TMUX "display-message -p '#{pane_pid}') && kill -KILL $(ps -o pid= -s \"$session\")");
	shell(TMUX "kill-server");
	return harness_teardown(state);
}

void tmux_type(const char *bytes)
{
	char hex[1024] = "";

	assert_true(3 * strlen(bytes) < sizeof(hex));
	for (size_t i = 0; bytes[i]; i++)
		sprintf(hex + 3 * i, " %02x", (unsigned char)bytes[i]);
	must(TMUX "send-keys -H%s", hex);
}
