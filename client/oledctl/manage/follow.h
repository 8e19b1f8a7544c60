/* A loop for the commands that follow a panel without drawing on it. It subscribes again after a restart of the
 * daemon, and a signal ends it. */
#pragma once

#include "client/oledctl/core/poller.h"
#include "client/oledctl/manage/manage.h"

/* The caller sets the first five; the rest starts zeroed. */
struct follower {
	const struct session *session;
	uint32_t events;	/* enum subscription */
	reply_handler observer; /* must not call the library; it may set a timer that does */
	loop_callback on_link;	/* optional: the daemon has come, and been subscribed to, or has gone */
	void *data;

	struct poller poller; /* for the caller's timers and descriptors too */
	enum exit_status status;
	int failure; /* of a library call, to be reported at the end */
};

/* Runs until follower_stop(). It prints nothing, since the terminal may not be fit for that. */
void follower_run(struct follower *follower);
void follower_stop(struct follower *follower, enum exit_status status);
/* Releases the poller, and reports any failure. */
enum exit_status follower_finish(struct follower *follower);

/* Asks for `events` on the session's panel, once. */
int follow_subscribe(const struct session *session, uint32_t events, reply_handler observer, void *data);
