#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "client/lib/private.h"
#include "protocol/codec.h"
#include "protocol/packet.h"

#define RETRY_SOONEST (25 * MILLISECOND)
#define RETRY_LATEST (LIMIT_RETRY_MS * MILLISECOND)

/* A daemon that never stops talking must not keep a call from returning. */
#define MESSAGES_PER_READ (EVENT_QUEUE_LENGTH / 2)

void link_close(struct oled *oled)
{
	if (oled->socket >= 0) {
		/* Closing is not enough while a forked child still holds the socket. */
		epoll_ctl(oled->epoll, EPOLL_CTL_DEL, oled->socket, NULL);
		close(oled->socket);
	}
	oled->socket = -1;
	oled->state = LINK_DOWN;
	oled->stalled = false;
}

void link_drop(struct oled *oled, int reason)
{
	const bool was_up = oled->state == LINK_UP;

	link_close(oled);
	oled->absence = reason;
	oled->retry_interval = was_up ? RETRY_SOONEST : MIN(MAX(2 * oled->retry_interval, RETRY_SOONEST), RETRY_LATEST);
	oled->retry_at = clock_now() + oled->retry_interval;
	if (was_up) {
		delivery_lose_all(oled);
		event_push(oled, (struct oled_event){ .type = OLED_EVENT_DISCONNECTED });
	}
	event_update_timer(oled);
}

static void lose_daemon(struct oled *oled)
{
	link_drop(oled, error_set(&oled->absence_error, -ECONNRESET,
				  "oledd closed the connection; see why with 'journalctl -u oledd'"));
}

static int transmit(struct oled *oled, struct message *message, int fd)
{
	uint8_t bytes[LIMIT_MESSAGE_BYTES];

	/* Serial 0 marks events. */
	if (++oled->last_serial == 0)
		oled->last_serial = 1;
	message->serial = oled->last_serial;
	return packet_send(oled->socket, bytes, message_encode(message, bytes), fd);
}

int link_send(struct oled *oled, struct message *message, int fd)
{
	if (oled->state != LINK_UP)
		return -ENOTCONN;

	const int r = transmit(oled, message, fd);

	if (r >= 0 || r == -EAGAIN)
		return MIN(r, 0);
	lose_daemon(oled);
	return -ENOTCONN;
}

static int connect_socket(struct oled *oled)
{
	struct epoll_event readable = { .events = EPOLLIN };
	struct sockaddr_un address;
	const int r = packet_socket_address(oled->path, &address);

	if (r < 0)
		return r;
	oled->socket = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (oled->socket < 0 || connect(oled->socket, (const struct sockaddr *)&address, sizeof(address)) < 0 ||
	    epoll_ctl(oled->epoll, EPOLL_CTL_ADD, oled->socket, &readable) < 0)
		return -errno;
	return 0;
}

void link_open(struct oled *oled)
{
	struct message hello = { .type = MESSAGE_HELLO, .hello = { PROTOCOL_VERSION, PROTOCOL_VERSION } };
	const int r = connect_socket(oled);

	if (r < 0) {
		explain_connect_failure(oled->path, r, &oled->absence_error);
		link_drop(oled, r);
		return;
	}
	oled->state = LINK_GREETING;
	oled->absence = error_set(&oled->absence_error, -ETIMEDOUT,
				  "oledd does not answer on %s; look at it with 'systemctl status oledd'", oled->path);
	/* If this fails the daemon has hung up, and the next read finds that, or the reason that it left. */
	transmit(oled, &hello, -1);
	event_update_timer(oled);
}

/* Returns whether there may be more. */
static bool read_one(struct oled *oled)
{
	struct packet packet;
	struct message message;
	int r = packet_receive(oled->socket, &packet);

	if (r == -EAGAIN)
		return false;
	if (r < 0) {
		lose_daemon(oled);
		return false;
	}
	if (packet.fd >= 0)
		close(packet.fd);
	oled->stalled = false;

	r = message_decode(packet.bytes, packet.length, &message);
	if (r >= 0)
		receive_message(oled, &message);
	else if (r != -ENOMSG) /* A newer daemon may know more messages. */
		link_drop(
			oled,
			error_set(&oled->absence_error, -EPROTO,
				  "what answers on %s does not speak oledd's protocol; check " PROTOCOL_SOCKET_VARIABLE,
				  oled->path));
	return true;
}

void link_read(struct oled *oled)
{
	for (int count = 0; count < MESSAGES_PER_READ && oled->state != LINK_DOWN; count++)
		if (!read_one(oled))
			break;
	delivery_send_backlog(oled);
}

bool link_wait(struct oled *oled, uint64_t deadline)
{
	struct pollfd socket = { .fd = oled->socket, .events = POLLIN };

	if (oled->state == LINK_DOWN)
		return false;

	const int timeout = clock_poll_timeout(deadline);

	if (timeout == 0) {
		oled->stalled = true;
		return false;
	}
	if (poll(&socket, 1, timeout) > 0)
		link_read(oled);
	return true;
}

void link_revive(struct oled *oled, uint64_t patience)
{
	link_read(oled);
	if (oled->state == LINK_DOWN)
		link_open(oled);
	if (oled->state != LINK_GREETING)
		return;

	const uint64_t deadline = time_after(clock_now(), patience);

	while (oled->state == LINK_GREETING && link_wait(oled, deadline))
		continue;
}

int link_absent(struct oled *oled)
{
	oled->error = oled->absence_error;
	return -ENOTCONN;
}

int link_silent(struct oled *oled)
{
	return error_set(&oled->error, -ETIMEDOUT,
			 "oledd has stopped answering; look at it with 'systemctl status oledd'");
}

int link_request(struct oled *oled, struct message *request, int fd, uint64_t patience, reply_handler handler,
		 void *data)
{
	const uint64_t deadline = clock_now() + patience;
	int r;

	/* A full socket holds requests, so answers will come, and room with them. */
	while ((r = link_send(oled, request, fd)) == -EAGAIN && link_wait(oled, deadline))
		continue;
	oled->pending = (struct pending){ .serial = request->serial, .handler = handler, .data = data };
	while (r == 0 && !oled->pending.done && link_wait(oled, deadline))
		continue;

	const struct pending answer = oled->pending;

	oled->pending = (struct pending){ 0 };
	if (answer.done)
		return answer.result;
	if (oled->state != LINK_UP)
		return link_absent(oled);
	return link_silent(oled);
}

int request_call(struct oled *oled, struct message *request, int fd, reply_handler handler, void *data)
{
	link_revive(oled, PATIENCE_ANSWER);
	return link_request(oled, request, fd, PATIENCE_ANSWER, handler, data);
}

int request_fail(struct oled *oled, int code, const char *what)
{
	return error_set(&oled->error, code, "%s: %s", what, strerror(-code));
}

void request_observe(struct oled *oled, reply_handler observer, void *data)
{
	oled->observer = observer;
	oled->observer_data = data;
}
