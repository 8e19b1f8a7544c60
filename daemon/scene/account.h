/* What each user holds, across all panels and connections, so that one at a limit leaves room for the others. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "common/list.h"

#define ROOT_USER 0

struct account {
	struct list link;
	uint32_t user;
	unsigned clients, surfaces, notifications;
	size_t pixel_bytes;
};

/* Finds or opens the user's account; NULL without memory. Charge it, or call account_settle(). */
struct account *account_of(struct list *accounts, uint32_t user);

/* Closes the account if it holds nothing. */
void account_settle(struct account *account);
