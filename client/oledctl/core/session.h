/* A command's connection to the daemon, and the panel that it is about. */
#pragma once

#include "client/lib/oled.h"
#include "client/oledctl/core/command.h"

struct session {
	struct oled *oled;
	struct oled_panel *panel;
	const char *panel_name; /* NULL for the first */
	uint64_t wait;
};

/* Waits --wait for the daemon and finds --panel. After a failure there is nothing to close. */
enum exit_status session_open(const struct invocation *invocation, struct session *session);
/* The same for a command that can do without a panel: `panel` stays NULL unless one was named. */
enum exit_status session_connect(const struct invocation *invocation, struct session *session);
/* Gives a daemon that is there at most `patience` to answer, and does without one. session_attach() does the rest. */
enum exit_status session_start(const struct invocation *invocation, uint64_t patience, struct session *session);
enum exit_status session_attach(struct session *session);
void session_close(struct session *session);

/* Waits --wait for a daemon that has gone. */
enum exit_status session_wait(const struct session *session);

/* Turns what a library call returned into an exit status, and reports a failure. */
enum exit_status session_check(const struct session *session, int result);
