/* What a menu offers: its arguments, or the lines of standard input. */
#pragma once

#include "client/oledctl/core/command.h"

#define MENU_LIMIT_INPUT_BYTES ((size_t)4 * 1024 * 1024)

struct menu_items {
	char **texts; /* byte for byte as they were given */
	int count, capacity;
	bool out_of_memory;
};

/* Yields at least one. Free them after a failure too. */
enum exit_status menu_items_read(const struct invocation *invocation, struct menu_items *items);
void menu_items_free(struct menu_items *items);
