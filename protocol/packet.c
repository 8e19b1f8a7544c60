#include "protocol/packet.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/utf8.h"
#include "common/util.h"
#include "protocol/message.h"

/* The kernel's SCM_MAX_FD. It would close any that found no room, and we would wait for that. */
#define MOST_DESCRIPTORS 253

union descriptor_space {
	struct cmsghdr header;
	char bytes[CMSG_SPACE(MOST_DESCRIPTORS * sizeof(int))];
};

const char *packet_socket_path(void)
{
	const char *path = secure_getenv(PROTOCOL_SOCKET_VARIABLE);

	return path && *path ? path : PROTOCOL_DEFAULT_SOCKET;
}

int packet_socket_address(const char *path, struct sockaddr_un *address)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	return utf8_copy(address->sun_path, sizeof(address->sun_path), path) ? 0 : -ENAMETOOLONG;
}

int packet_send(int socket, const uint8_t *bytes, size_t length, int fd)
{
	struct iovec data = { .iov_base = (void *)bytes, .iov_len = length };
	struct msghdr packet = { .msg_iov = &data, .msg_iovlen = 1 };
	union descriptor_space space;

	if (fd >= 0) {
		memset(&space, 0, CMSG_SPACE(sizeof(fd)));
		packet.msg_control = &space;
		packet.msg_controllen = CMSG_SPACE(sizeof(fd));
		space.header.cmsg_level = SOL_SOCKET;
		space.header.cmsg_type = SCM_RIGHTS;
		space.header.cmsg_len = CMSG_LEN(sizeof(fd));
		memcpy(CMSG_DATA(&space.header), &fd, sizeof(fd));
	}
	return sendmsg(socket, &packet, MSG_DONTWAIT | MSG_NOSIGNAL) < 0 ? negative_errno() : 0;
}

/* Keeps the first, closes the rest, and returns how many came. */
static size_t collect_descriptors(struct msghdr *received, int *first, void (*discard)(int fd))
{
	size_t count = 0;

	for (struct cmsghdr *part = CMSG_FIRSTHDR(received); part; part = CMSG_NXTHDR(received, part)) {
		if (part->cmsg_level != SOL_SOCKET || part->cmsg_type != SCM_RIGHTS)
			continue;
		for (size_t at = 0; CMSG_LEN(at + sizeof(int)) <= part->cmsg_len; at += sizeof(int)) {
			int fd;

			memcpy(&fd, CMSG_DATA(part) + at, sizeof(fd));
			if (count++ == 0)
				*first = fd;
			else
				discard(fd);
		}
	}
	return count;
}

int packet_receive_with(int socket, struct packet *packet, void (*discard)(int fd))
{
	union descriptor_space space;
	struct iovec data = { .iov_base = packet->bytes, .iov_len = sizeof(packet->bytes) };
	struct msghdr received = {
		.msg_iov = &data,
		.msg_iovlen = 1,
		.msg_control = &space,
		.msg_controllen = sizeof(space),
	};
	ssize_t length = recvmsg(socket, &received, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);

	/* A peer that left with packets unread gives this once; what it sent last still follows. */
	if (length < 0 && errno == ECONNRESET)
		length = recvmsg(socket, &received, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
	packet->fd = -1;
	packet->length = 0;
	if (length < 0)
		return negative_errno();
	packet->length = (size_t)length;
	const size_t descriptors = collect_descriptors(&received, &packet->fd, discard);
	int r = 0;

	if (length == 0)
		r = -EPIPE;
	else if (received.msg_flags & MSG_TRUNC)
		r = -EMSGSIZE;
	else if (descriptors > 1)
		r = -ETOOMANYREFS;
	else if (received.msg_flags & MSG_CTRUNC)
		r = -EMFILE;
	if (r < 0 && packet->fd >= 0) {
		discard(packet->fd);
		packet->fd = -1;
	}
	return r;
}

static void close_at_once(int fd)
{
	close(fd);
}

int packet_receive(int socket, struct packet *packet)
{
	return packet_receive_with(socket, packet, close_at_once);
}
