#include "daemon/server/server.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "daemon/server/closer.h"
#include "daemon/server/request.h"

#define CLIENTS_PER_TURN 32
#define ACCEPT_PAUSE (100 * MILLISECOND)
#define HELLO_TIME (LIMIT_HELLO_SECONDS * SECOND)

struct server {
	struct clients clients;
	sd_event_source *arrivals, *traffic;
	struct timer accept_pause, hello_timer;
	size_t capacity; /* clients that the descriptor limit has room for */
};

static void disconnect(struct client *client)
{
	outbox_close(&client->outbox);
	handle_release_all(client);
	client_destroy(client);
}

static void set_hello_timer(struct server *server)
{
	const struct list *strangers = &server->clients.strangers;

	timer_set(&server->hello_timer,
		  list_is_empty(strangers)
			  ? NEVER
			  : CONTAINER_OF(strangers->next, struct client, link)->connected_at + HELLO_TIME);
}

/* One packet at a time, so that no client can keep the loop to itself. Returns whether it is still there. */
static bool serve(struct client *client, uint32_t events)
{
	struct packet packet;

	if (events & (EPOLLHUP | EPOLLERR))
		outbox_close(&client->outbox);
	client_flush(client);
	if (outbox_is_backed_up(&client->outbox))
		return true;
	const int r = client->dropped ? -EPIPE : packet_receive_with(client->outbox.socket, &packet, closer_close);

	if (r == 0 || r == -EMFILE) {
		request_serve(client, &packet, r == -EMFILE);
		if (packet.fd >= 0)
			closer_close(packet.fd);
	} else if (r == -EMSGSIZE) {
		client_drop(client, STATUS_LIMIT, "a message may have at most %d bytes", LIMIT_MESSAGE_BYTES);
	} else if (r == -ETOOMANYREFS) {
		client_drop(client, STATUS_INVALID, "a message may carry only one descriptor");
	} else if (r != -EAGAIN) {
		disconnect(client);
		return false;
	}
	return true;
}

/* Clients have an epoll of their own: sd-event would go over every busy one again for each packet. */
static int on_traffic(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *server)
{
	struct epoll_event ready[CLIENTS_PER_TURN];
	const int count = epoll_wait(fd, ready, CLIENTS_PER_TURN, 0);

	for (int i = 0; i < count; i++)
		serve(ready[i].data.ptr, ready[i].events);
	set_hello_timer(server);
	return 0;
}

static void on_hello_overdue(void *data)
{
	struct server *server = data;
	const uint64_t now = clock_now();

	LIST_FOR_EACH(struct client, client, &server->clients.strangers, link) {
		if (client->connected_at + HELLO_TIME > now)
			break;
		/* We may have been the slow one, and its HELLO is waiting. */
		if (!serve(client, 0) || client->greeted)
			continue;
		client_drop(client, STATUS_INVALID, "no HELLO came within %d seconds", LIMIT_HELLO_SECONDS);
		disconnect(client);
	}
	set_hello_timer(server);
}

/* A user may take only half of the room that others have left, so with few descriptors there is still some for the next
 * user, and for root. */
static bool is_over_share(const struct server *server, const struct account *account)
{
	const size_t others = server->clients.count - account->clients;
	const size_t room = server->capacity - MIN(others, server->capacity);

	return account->user == ROOT_USER ? account->clients > room : account->clients > room / 2;
}

static void admit(struct server *server, int socket)
{
	struct ucred peer;
	socklen_t length = sizeof(peer);
	struct account *account = NULL;
	struct client *client;

	if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &length) == 0)
		account = account_of(&server->clients.displays->context.accounts, peer.uid);
	if (!account || client_create(&server->clients, socket, account, peer.pid, &client) < 0) {
		if (account)
			account_settle(account);
		close(socket);
		return;
	}
	if (account->clients > LIMIT_CLIENTS_PER_USER)
		client_drop(client, STATUS_LIMIT, "a user may have at most %d clients; close some",
			    LIMIT_CLIENTS_PER_USER);
	else if (is_over_share(server, account))
		client_drop(client, STATUS_LIMIT,
			    "oledd has descriptors for no more clients; close some, or raise its limit");
	if (client->dropped)
		disconnect(client);
}

static int on_arrival(sd_event_source *source, int fd, UNUSED uint32_t events, void *data)
{
	struct server *server = data;
	const int socket = accept4(fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (socket >= 0) {
		admit(server, socket);
		set_hello_timer(server);
	} else if (errno != EAGAIN && errno != ECONNABORTED) {
		/* The connection stays queued, and would wake us again at once. */
		log_limited(&server->clients.log_limit, LOG_LEVEL_WARNING, "cannot accept a client: %s",
			    strerror(errno));
		sd_event_source_set_enabled(source, SD_EVENT_OFF);
		timer_set(&server->accept_pause, clock_now() + ACCEPT_PAUSE);
	}
	return 0;
}

static void on_pause_over(void *data)
{
	const struct server *server = data;

	sd_event_source_set_enabled(server->arrivals, SD_EVENT_ON);
}

/* Takes all the descriptors that we are allowed, and keeps a part back for devices and buffers. */
static size_t client_capacity(void)
{
	struct rlimit limit = { 1024, 1024 };

	getrlimit(RLIMIT_NOFILE, &limit);
	if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){ limit.rlim_max, limit.rlim_max }) == 0)
		limit.rlim_cur = limit.rlim_max;
	const size_t descriptors = (size_t)MIN(limit.rlim_cur, (rlim_t)1 << 20);

	return descriptors - MIN(descriptors / 2, (size_t)256);
}

int server_start(int listening_socket, struct displays *displays, struct server **out)
{
	struct server *server = calloc(1, sizeof(*server));
	sd_event *loop = displays->context.loop;

	if (!server)
		return -ENOMEM;
	server->capacity = client_capacity();
	server->clients = (struct clients){ .displays = displays, .epoll_fd = epoll_create1(EPOLL_CLOEXEC) };
	list_init(&server->clients.greeted);
	list_init(&server->clients.strangers);
	int r = server->clients.epoll_fd < 0 ? negative_errno() : 0;

	if (r >= 0)
		r = sd_event_add_io(loop, &server->traffic, server->clients.epoll_fd, EPOLLIN, on_traffic, server);
	if (r >= 0)
		r = sd_event_add_io(loop, &server->arrivals, listening_socket, EPOLLIN, on_arrival, server);
	if (r >= 0)
		r = timer_init(&server->accept_pause, loop, on_pause_over, server);
	if (r >= 0)
		r = timer_init(&server->hello_timer, loop, on_hello_overdue, server);
	if (r < 0) {
		server_destroy(server);
		return r;
	}
	*out = server;
	return 0;
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	LIST_FOR_EACH(struct client, client, &server->clients.greeted, link)
		outbox_close(&client->outbox);
	LIST_FOR_EACH(struct client, client, &server->clients.greeted, link)
		disconnect(client);
	LIST_FOR_EACH(struct client, client, &server->clients.strangers, link)
		disconnect(client);
	timer_finish(&server->hello_timer);
	timer_finish(&server->accept_pause);
	sd_event_source_disable_unref(server->arrivals);
	sd_event_source_disable_unref(server->traffic);
	if (server->clients.epoll_fd >= 0)
		close(server->clients.epoll_fd);
	free(server);
}

void server_announce_reload(struct server *server)
{
	LIST_FOR_EACH(struct client, client, &server->clients.greeted, link)
		report_reload(client);
}
