/* Follows a panel in the loop without drawing on it, and subscribes again after a restart of the daemon. */
#pragma once

#include "client/oledctl/core/loop.h"
#include "client/oledctl/manage/manage.h"

/* The caller sets the first five; the rest starts zeroed. */
struct follower {
	const struct session *session;
	uint32_t events;	/* enum subscription */
	reply_handler observer; /* must not call the library; it may set the deadline of a task that does */
	loop_callback on_link;	/* optional: the daemon has come, and been subscribed to, or has gone */
	void *data;

	struct task task;
	int failure; /* of a library call, which has ended the loop. It is not printed: the terminal may be in use */
};

/* Subscribes, and joins the loop. */
void follower_start(struct follower *follower);
void follower_fail(struct follower *follower, int code);
/* Given what loop_run() returned, reports any failure. */
enum exit_status follower_finish(const struct follower *follower, enum exit_status status);
