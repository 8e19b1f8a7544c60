#include "tests/system/hostile/peer.h"

#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/pixel.h"
#include "common/utf8.h"
#include "protocol/codec.h"
#include "protocol/memfd.h"
#include "protocol/packet.h"

#define MOST_DESCRIPTORS 253 /* the kernel's limit for one packet */

void pause_or_give_up(uint64_t began, const char *condition)
{
	if (clock_now() - began > HARNESS_PATIENCE_SECONDS * SECOND)
		fail_msg("it never came true: %s", condition);
	usleep(5 * MILLISECOND);
}

bool peer_allow_users(void)
{
	/* Root in a user namespace may have no other ids. */
	if (geteuid() != ROOT || seteuid(ALICE) < 0)
		return false;
	assert_int_equal(seteuid(ROOT), 0);
	assert_int_equal(chmod(".", 0755), 0);
	assert_int_equal(chmod(packet_socket_path(), 0666), 0);
	return true;
}

void peer_connect(struct peer *peer, uint32_t user)
{
	const uid_t own = geteuid();
	struct sockaddr_un address;

	*peer = (struct peer){ .socket = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0) };
	assert_int_equal(packet_socket_address(packet_socket_path(), &address), 0);
	assert_true(user == OWN_USER || seteuid(user) == 0);
	const int r = connect(peer->socket, (const struct sockaddr *)&address, sizeof(address));

	assert_true(user == OWN_USER || seteuid(own) == 0);
	assert_int_equal(r, 0);
}

void peer_open(struct peer *peer, uint32_t user)
{
	peer_connect(peer, user);
	peer_must(peer, HELLO);
}

void peer_close(struct peer *peer)
{
	assert_int_equal(close(peer->socket), 0);
	peer->socket = -1;
}

static void wait_for(const struct peer *peer, short events)
{
	struct pollfd watch = { .fd = peer->socket, .events = events };

	if (poll(&watch, 1, HARNESS_PATIENCE_SECONDS * 1000) != 1)
		fail_msg("oledd has stopped answering");
}

bool peer_try_send(struct peer *peer, struct message request, int fd)
{
	uint8_t bytes[LIMIT_MESSAGE_BYTES];

	request.serial = peer->serial + 1;
	if (packet_send(peer->socket, bytes, message_encode(&request, bytes), fd) < 0)
		return false;
	peer->serial++;
	return true;
}

void peer_send(struct peer *peer, struct message request, int fd)
{
	if (peer_try_send(peer, request, fd))
		return;
	wait_for(peer, POLLOUT);
	assert_true(peer_try_send(peer, request, fd));
}

void peer_send_bytes(struct peer *peer, const void *bytes, size_t length, const int *fds, size_t fd_count)
{
	union {
		struct cmsghdr header;
		char bytes[CMSG_SPACE(MOST_DESCRIPTORS * sizeof(int))];
	} space = { .bytes = { 0 } };
	struct msghdr packet = { .msg_iov = &(struct iovec){ (void *)bytes, length }, .msg_iovlen = 1 };

	assert_true(fd_count <= MOST_DESCRIPTORS);
	if (fd_count > 0) {
		packet.msg_control = &space;
		packet.msg_controllen = CMSG_SPACE(fd_count * sizeof(int));
		space.header.cmsg_len = CMSG_LEN(fd_count * sizeof(int));
		space.header.cmsg_level = SOL_SOCKET;
		space.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&space.header), fds, fd_count * sizeof(int));
	}
	assert_int_equal(sendmsg(peer->socket, &packet, MSG_NOSIGNAL), length);
}

static struct news *news_of(struct peer *peer, uint32_t surface)
{
	static struct news unfollowed;

	return surface < PEER_FOLLOWED_SURFACES ? &peer->news[surface] : &unfollowed;
}

static void take_note(struct peer *peer, const struct message *message)
{
	switch (message->type) {
	case MESSAGE_RESULT:
		peer->result = message->result;
		break;
	case MESSAGE_PANEL:
		peer->panel = message->panel;
		break;
	case MESSAGE_SURFACE:
		peer->listed++;
		break;
	case MESSAGE_OUTCOME:
		assert_true(message->outcome.outcome <= OUTCOME_OFFLINE);
		news_of(peer, message->outcome.surface)->outcomes[message->outcome.outcome]++;
		break;
	case MESSAGE_VISIBILITY:
		news_of(peer, message->visibility.surface)->shown = message->visibility.shown;
		news_of(peer, message->visibility.surface)->visibilities++;
		break;
	case MESSAGE_REMOVED:
		news_of(peer, message->removed.surface)->removed = true;
		news_of(peer, message->removed.surface)->reason = message->removed.reason;
		break;
	case MESSAGE_INPUT:
		news_of(peer, message->input.surface)->inputs++;
		break;
	default:
		break;
	}
}

bool peer_receive(struct peer *peer, struct message *message)
{
	struct packet packet;
	int r;

	while ((r = packet_receive(peer->socket, &packet)) == -EAGAIN)
		wait_for(peer, POLLIN);
	if (r == -EPIPE)
		return false;
	assert_int_equal(r, 0);
	assert_int_equal(message_decode(packet.bytes, packet.length, message), 0);
	take_note(peer, message);
	return true;
}

enum status peer_await(struct peer *peer)
{
	struct message message;

	while (peer_receive(peer, &message))
		if (message.type == MESSAGE_RESULT && message.serial == peer->serial)
			return message.result.status;
	fail_msg("oledd hung up: %s", peer->result.text);
	return STATUS_INVALID;
}

enum status peer_call(struct peer *peer, struct message request, int fd)
{
	peer_send(peer, request, fd);
	return peer_await(peer);
}

void peer_must(struct peer *peer, struct message request)
{
	if (peer_call(peer, request, -1) != STATUS_OK)
		fail_msg("%s was refused: %s", message_schema(request.type)->name, peer->result.text);
}

void peer_expect_farewell(struct peer *peer, const char *reason)
{
	for (struct message message; peer_receive(peer, &message);)
		continue;
	assert_contains(peer->result.text, reason);
	peer_close(peer);
}

struct message patch_creation(struct patch patch)
{
	const uint16_t width = patch.width ? patch.width : 128, height = patch.height ? patch.height : 64;
	struct message request = { MESSAGE_CREATE_SURFACE, .create_surface = { patch.id, width, height, 4U * width } };

	utf8_copy(request.create_surface.name, NAME_SIZE, patch.name ? patch.name : "");
	return request;
}

struct message patch_commit(struct patch patch)
{
	return (struct message){ MESSAGE_COMMIT, .commit = { patch.id, 0, patch.layer, patch.flags, (int16_t)patch.x,
							     (int16_t)patch.y, patch.ttl_ms } };
}

int patch_memfd(struct patch patch)
{
	const struct create_surface_message shape = patch_creation(patch).create_surface;
	const size_t length = (size_t)2 * shape.stride * shape.height;
	const int fd = memfd_create_sealed(length);
	uint32_t *pixels = mmap(NULL, length, PROT_WRITE, MAP_SHARED, fd, 0);

	assert_true(pixels != MAP_FAILED);
	for (size_t i = 0; patch.colour && i < length / sizeof(*pixels); i++)
		pixels[i] = patch.colour;
	munmap(pixels, length);
	return fd;
}

enum status peer_create(struct peer *peer, struct patch patch)
{
	const int fd = patch_memfd(patch);
	const enum status status = peer_call(peer, patch_creation(patch), fd);

	close(fd);
	return status;
}

void peer_draw(struct peer *peer, struct patch patch)
{
	if (peer_create(peer, patch) != STATUS_OK)
		fail_msg("surface %u was refused: %s", (unsigned)patch.id, peer->result.text);
	peer_must(peer, patch_commit(patch));
}

void peer_sync(struct peer *peer)
{
	peer_must(peer, (struct message){ .type = MESSAGE_SYNC });
}

unsigned peer_count_surfaces(struct peer *peer)
{
	peer->listed = 0;
	peer_must(peer, (struct message){ .type = MESSAGE_LIST });
	return peer->listed;
}

void peer_simulate(struct peer *peer, struct simulate_message event)
{
	peer_must(peer, (struct message){ MESSAGE_SIMULATE, .simulate = event });
}

void peer_glimpse(struct peer *peer, struct shot *shot)
{
	static uint32_t pixels[sizeof(shot->grey)];
	const size_t count = (size_t)peer->panel.width * peer->panel.height, length = count * sizeof(*pixels);
	const int fd = memfd_create_sealed(length);

	assert_int_equal(peer_call(peer, (struct message){ .type = MESSAGE_SCREENSHOT }, fd), STATUS_OK);
	assert_int_equal(pread(fd, pixels, length, 0), length);
	close(fd);
	shot->width = peer->panel.width;
	shot->height = peer->panel.height;
	for (size_t i = 0; i < count; i++)
		shot->grey[i] = pixel_luma(pixels[i]);
}

void peer_look(struct peer *peer, struct shot *shot)
{
	peer_sync(peer);
	peer_glimpse(peer, shot);
}

int peer_count_lit(struct peer *peer)
{
	static struct shot shot;

	peer_look(peer, &shot);
	return shot_lit(&shot, 0, 0, shot.width, shot.height);
}
