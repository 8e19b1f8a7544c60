/* A client that speaks the bare protocol, and so can break any rule. Each function fails the test if it cannot do its
 * job. */
#pragma once

#include "common/clock.h"
#include "protocol/message.h"
#include "tests/support/harness.h"

#define WHITE UINT32_C(0xffffffff)
#define BLACK UINT32_C(0xff000000)

#define OWN_USER UINT32_MAX
#define ROOT 0
#define ALICE 61001
#define BOB 61002

#define HELLO ((struct message){ MESSAGE_HELLO, .hello = { PROTOCOL_VERSION, PROTOCOL_VERSION } })

#define PEER_FOLLOWED_SURFACES 8

/* What the daemon has said of one surface. */
struct news {
	bool shown, removed;
	enum removal reason;
	unsigned visibilities, inputs, outcomes[OUTCOME_OFFLINE + 1];
};

struct peer {
	struct panel_message panel; /* the last one described */
	int socket;
	uint32_t serial;
	struct result_message result;		  /* the last one */
	unsigned listed;			  /* surfaces in the last LIST */
	struct news news[PEER_FOLLOWED_SURFACES]; /* by id; 0 has a subscriber's input */
};

/* A surface of one colour. A size of 0 is 128x64, and no name gets one from the daemon. */
struct patch {
	uint32_t id;
	const char *name;
	enum layer layer;
	uint16_t flags;
	int x, y, width, height;
	uint32_t colour;
	uint64_t ttl_ms;
};

/* Lets every user reach the scratch socket. False unless the test runs as root, and so can be other users. */
bool peer_allow_users(void);

void peer_connect(struct peer *peer, uint32_t user);
/* Connects and says HELLO. */
void peer_open(struct peer *peer, uint32_t user);
void peer_close(struct peer *peer);

/* Gives the request the next serial. `fd` is -1 for none. The first returns false when the socket is full or closed. */
bool peer_try_send(struct peer *peer, struct message request, int fd);
void peer_send(struct peer *peer, struct message request, int fd);
void peer_send_bytes(struct peer *peer, const void *bytes, size_t length, const int *fds, size_t fd_count);

/* Takes note of one message. False when the daemon has hung up. */
bool peer_receive(struct peer *peer, struct message *message);
/* Reads up to the RESULT of the last request. */
enum status peer_await(struct peer *peer);
enum status peer_call(struct peer *peer, struct message request, int fd);
/* The same, for one with no descriptor that must succeed. */
void peer_must(struct peer *peer, struct message request);
/* Reads to the end, where the daemon's last words must contain `reason`, and closes. */
void peer_expect_farewell(struct peer *peer, const char *reason);

struct message patch_creation(struct patch patch);
struct message patch_commit(struct patch patch);
/* A sealed memfd with the colour in both buffers. */
int patch_memfd(struct patch patch);

enum status peer_create(struct peer *peer, struct patch patch);
/* Creates and commits, and both must succeed. */
void peer_draw(struct peer *peer, struct patch patch);

/* Waits until everything so far is on the glass, and its events have been read. */
void peer_sync(struct peer *peer);
unsigned peer_count_surfaces(struct peer *peer);
void peer_simulate(struct peer *peer, struct simulate_message event);

/* The glass at this moment, and after peer_sync(). */
void peer_glimpse(struct peer *peer, struct shot *shot);
void peer_look(struct peer *peer, struct shot *shot);
/* How many pixels are lit after peer_sync(). */
int peer_count_lit(struct peer *peer);

/* Tries again until the condition holds. */
#define WAIT_UNTIL(condition)                                                                                          \
	for (const uint64_t began = clock_now(); !(condition); pause_or_give_up(began, #condition))                    \
	continue

void pause_or_give_up(uint64_t began, const char *condition);
