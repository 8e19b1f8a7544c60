/* What each user holds, across all panels and connections, so that one at a limit leaves room for the others. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/list.h"

#define ROOT_USER 0
/* An audience is the user who may see something, besides root; or this. */
#define EVERYONE UINT32_MAX

static inline bool audience_has(uint32_t audience, uint32_t user)
{
	return audience == EVERYONE || audience == user || user == ROOT_USER;
}

static inline uint32_t audience_of_both(uint32_t a, uint32_t b)
{
	return a == EVERYONE ? b : b == EVERYONE || a == b ? a : ROOT_USER;
}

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
