/* Requests from clients of three users through the real handlers, among frames, bus faults, reloads and passing time.
 * Each request gets one result and each commit the outcome that it wants; a refusal changes no surface, and only root
 * changes another user's. */
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "daemon/server/request.h"
#include "protocol/codec.h"
#include "tests/fuzz/requests/audit.h"
#include "tests/fuzz/requests/invent.h"
#include "tests/fuzz/requests/rig.h"

#define PEER_COUNT 4
#define MOST_STEPS 100

enum step {
	STEP_REQUEST, /* and every value past the others */
	STEP_FRAME,
	STEP_FAULT,
	STEP_WAIT,
	STEP_LEAVE,
	STEP_RELOAD,
	STEP_CHOICES = 16,
};

struct peer {
	struct client *client;
	int socket;
};

/* One for each serial. */
struct debt {
	const struct peer *peer; /* NULL once it has left */
	uint32_t surface;	 /* of a commit that wants its outcome */
	bool result, outcome;
	enum status status;
};

static const uint32_t users[PEER_COUNT] = { 1000, 1000, 1001, ROOT_USER };
static struct clients clients;
static struct peer peers[PEER_COUNT];
static struct debt debts[MOST_STEPS + 1];

static void take_message(const struct peer *peer, const struct message *message)
{
	const uint32_t serial = message->type == MESSAGE_OUTCOME ? message->outcome.commit : message->serial;

	if (serial == 0)
		return;
	REQUIRE(serial <= MOST_STEPS && debts[serial].peer == peer);
	struct debt *debt = &debts[serial];

	if (message->type == MESSAGE_OUTCOME) {
		REQUIRE(debt->outcome && debt->surface == message->outcome.surface);
		debt->outcome = false;
		return;
	}
	REQUIRE(debt->result);
	if (message->type != MESSAGE_RESULT)
		return;
	debt->status = message->result.status;
	debt->result = false;
	debt->outcome = debt->surface && debt->status == STATUS_OK;
	REQUIRE((debt->status == STATUS_OK) == !*message->result.text);
}

static void read_all(void)
{
	struct message message;
	struct packet packet;

	for (const struct peer *peer = peers; peer < peers + PEER_COUNT; peer++) {
		while (peer->client && packet_receive(peer->socket, &packet) == 0) {
			REQUIRE(message_decode(packet.bytes, packet.length, &message) == 0);
			take_message(peer, &message);
		}
		REQUIRE(!peer->client || !peer->client->dropped);
	}
}

static void arrive(struct peer *peer)
{
	struct account *account = account_of(&displays.context.accounts, users[peer - peers]);
	int ends[2];

	REQUIRE(account && socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0);
	REQUIRE(client_create(&clients, ends[0], account, 1, &peer->client) == 0);
	peer->socket = ends[1];
}

static void leave(struct peer *peer)
{
	if (!peer->client)
		return;
	outbox_close(&peer->client->outbox);
	handle_release_all(peer->client);
	client_destroy(peer->client);
	close(peer->socket);
	peer->client = NULL;
	for (struct debt *debt = debts; debt <= debts + MOST_STEPS; debt++)
		if (debt->peer == peer)
			*debt = (struct debt){ 0 };
}

static void request(struct peer *peer, uint32_t serial, struct fuzz_input *input)
{
	const uint32_t user = users[peer - peers];
	const uint64_t all = audit_surfaces_of_others(AUDIT_NOBODY), others = audit_surfaces_of_others(user);
	struct message message;
	struct packet packet;

	if (!peer->client)
		arrive(peer);
	invent_request(input, serial, &packet);
	message_decode(packet.bytes, packet.length, &message);
	debts[serial] = (struct debt){ .peer = peer, .result = true };
	if (message.type == MESSAGE_COMMIT && !(message.commit.flags & SURFACE_NO_OUTCOME))
		debts[serial].surface = message.commit.surface;
	request_serve(peer->client, &packet, false);
	if (packet.fd >= 0)
		close(packet.fd);
	read_all();

	if (debts[serial].status != STATUS_OK)
		REQUIRE(audit_surfaces_of_others(AUDIT_NOBODY) == all);
	/* Input dismisses anyone's notification. */
	if (user != ROOT_USER && message.type != MESSAGE_SIMULATE)
		REQUIRE(audit_surfaces_of_others(user) == others);
	for (uint32_t i = 1; i < serial && message.type == MESSAGE_DESTROY_SURFACE; i++)
		if (debts[i].peer == peer && debts[i].surface == message.destroy_surface.surface &&
		    debts[serial].status == STATUS_OK)
			debts[i].outcome = false;
}

static void take_step(struct fuzz_input *input, uint32_t serial)
{
	const int choice = choose(input, STEP_CHOICES * PEER_COUNT);
	struct peer *peer = &peers[choice / STEP_CHOICES];

	switch (choice % STEP_CHOICES) {
	case STEP_FRAME:
	case STEP_FAULT:
		rig_finish_frames(choice % STEP_CHOICES == STEP_FAULT);
		break;
	case STEP_WAIT:
		rig_wait(MILLISECOND << choose(input, 23));
		break;
	case STEP_LEAVE:
		leave(peer);
		break;
	case STEP_RELOAD:
		rig_reload();
		LIST_FOR_EACH(struct client, client, &clients.greeted, link)
			report_reload(client);
		break;
	default:
		request(peer, serial, input);
	}
	read_all();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct fuzz_input input = { data, size };

	rig_start();
	clients = (struct clients){ .displays = &displays, .epoll_fd = epoll_create1(EPOLL_CLOEXEC) };
	list_init(&clients.greeted);
	list_init(&clients.strangers);
	for (uint32_t serial = 1; serial <= MOST_STEPS && input.length > 0; serial++) {
		take_step(&input, serial);
		audit_displays();
	}
	/* The frame on the bus, and the one that waits for it. */
	rig_finish_frames(false);
	rig_finish_frames(false);
	read_all();
	for (const struct debt *debt = debts; debt <= debts + MOST_STEPS; debt++)
		REQUIRE(!debt->result && !debt->outcome);
	for (struct peer *peer = peers; peer < peers + PEER_COUNT; peer++)
		leave(peer);
	audit_displays();
	close(clients.epoll_fd);
	rig_stop();
	return 0;
}
