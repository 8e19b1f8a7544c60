/* Messages on their way to one client. It never blocks: what the socket will not take waits here, within a limit. */
#pragma once

#include <stdbool.h>

#include "common/list.h"
#include "protocol/message.h"

struct outbox {
	int socket;
	struct list waiting;
	unsigned events; /* among those waiting. Replies need no limit, since a client is not read while any wait */
	bool closed;	 /* the client no longer listens, so everything is dropped */
};

void outbox_init(struct outbox *outbox, int socket);
/* Drops what waits, and all that is sent later. */
void outbox_close(struct outbox *outbox);

/* -ENOBUFS past LIMIT_QUEUED_EVENTS, or without memory. */
int outbox_send(struct outbox *outbox, const struct message *message);
void outbox_flush(struct outbox *outbox);

static inline bool outbox_is_backed_up(const struct outbox *outbox)
{
	return !list_is_empty(&outbox->waiting);
}
