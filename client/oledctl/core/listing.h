/* The surfaces on a panel, as the daemon lists them. */
#pragma once

#include "client/oledctl/core/session.h"
#include "protocol/message.h"

#define USER_SIZE 256

/* Starts zeroed; free() `surfaces`. */
struct listing {
	struct surface_message *surfaces;
	size_t count, room;
	bool overflowed;
};

/* Of the session's panel. Returns what a library call would. */
int listing_fetch(struct listing *listing, const struct session *session);

/* The owner's name, or the number if there is none. */
void listing_owner(const struct surface_message *surface, char name[static USER_SIZE]);

/* Reads NAME, whose owner is OWNER_CALLER, or USER/NAME, whose name may be empty. A bad one is reported. */
enum exit_status listing_read_name(const char *text, uint32_t *owner, char name[static NAME_SIZE]);
