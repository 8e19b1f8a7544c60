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

/* For an event that only states how things stand, so that the newest is all that need wait. Starts zeroed. */
struct outbox_slot {
	struct waiting_packet *packet;
};

void outbox_init(struct outbox *outbox, int socket);
/* Drops what waits, and all that is sent later. */
void outbox_close(struct outbox *outbox);

/* -ENOBUFS past LIMIT_QUEUED_EVENTS, or -ENOMEM. With a slot, the message replaces the one that waits in it, and does
 * not count towards the limit. */
int outbox_send(struct outbox *outbox, const struct message *message, struct outbox_slot *slot);
/* For a slot that is about to be freed. */
void outbox_withdraw(struct outbox *outbox, struct outbox_slot *slot);
void outbox_flush(struct outbox *outbox);

static inline bool outbox_is_backed_up(const struct outbox *outbox)
{
	return !list_is_empty(&outbox->waiting);
}
