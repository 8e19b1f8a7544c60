/* The commands that manage panels and surfaces, and what they share. */
#pragma once

#include "client/lib/request.h"
#include "client/oledctl/core/session.h"

extern const struct command list_command, clear_command, page_command, brightness_command, power_command, wake_command,
	wear_command, status_command, events_command, screenshot_command, watch_command, simulate_command;

/* Fills a request's `panel` field. */
void manage_address(const struct session *session, char field[static NAME_SIZE]);

/* Given what a change to the panel returned, waits until it is on the glass, then closes the session. */
enum exit_status manage_finish(struct session *session, int result);

/* Opens a session, sends the request to its panel, and finishes. `panel_field` is the request's own. */
enum exit_status manage_change(const struct invocation *invocation, struct message *request, char *panel_field);

/* Reads an argument as one of `words`; a bad one is reported. */
bool manage_keyword(const struct invocation *invocation, int argument, const char *const *words, int *out);

/* One SIMULATE request to the session's panel. Returns what a library call would. */
int manage_simulate(const struct session *session, enum simulation what, struct point at, uint16_t key);
