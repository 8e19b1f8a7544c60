/* One connection. Sending never frees it: a client that must go is shut down, and the loop then finds it closed. */
#pragma once

#include <sys/types.h>

#include "common/log.h"
#include "daemon/display/displays.h"
#include "daemon/server/outbox.h"

/* What all connections share. */
struct clients {
	struct displays *displays;
	int epoll_fd;
	struct list greeted;
	struct list strangers; /* yet to say HELLO, oldest first */
	size_t count;
	struct log_limit log_limit;
};

struct pending_sync {
	struct display_waiter waiter;
	struct client *client;
	uint32_t serial;
};

struct client {
	struct list link;
	struct clients *clients;
	struct account *account;
	pid_t pid;
	struct outbox outbox;
	uint32_t watched; /* the epoll events asked for */
	bool greeted, dropped;
	uint64_t connected_at;

	struct list handles;
	unsigned handle_count;
	struct pending_sync syncs[LIMIT_PENDING_SYNCS];

	struct display_observer observer;
	uint32_t subscribed; /* enum subscription */
	char subscribed_panel[NAME_SIZE];
	bool has_fresh_screenshot;
};

/* Takes the socket and charges the account, unless it fails. */
int client_create(struct clients *clients, int socket, struct account *account, pid_t pid, struct client **out);
/* Its handles must have been released. */
void client_destroy(struct client *client);

void client_send(struct client *client, const struct message *message);
/* For a client that is behind, this replaces the message that waits in the slot. */
void client_send_state(struct client *client, const struct message *message, struct outbox_slot *slot);
void client_send_result(struct client *client, uint32_t serial, enum status status, const char *text);

/* Sends what has been waiting for room. */
void client_flush(struct client *client);

/* Logs why, tells the client if it can, and ends the connection. */
void client_drop(struct client *client, enum status status, const char *format, ...) PRINTF_LIKE(3, 4);
