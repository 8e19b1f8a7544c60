#include "daemon/server/client.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/utf8.h"
#include "daemon/server/closer.h"

int client_create(struct clients *clients, int socket, struct account *account, pid_t pid, struct client **out)
{
	struct client *client = calloc(1, sizeof(*client));
	struct epoll_event watch = { .events = EPOLLIN, .data.ptr = client };

	if (!client || epoll_ctl(clients->epoll_fd, EPOLL_CTL_ADD, socket, &watch) < 0) {
		free(client);
		return -ENOMEM;
	}
	client->clients = clients;
	client->account = account;
	client->pid = pid;
	client->watched = watch.events;
	client->connected_at = clock_now();
	outbox_init(&client->outbox, socket);
	list_init(&client->handles);
	list_init(&client->observer.link);
	for (size_t i = 0; i < ARRAY_LENGTH(client->syncs); i++)
		list_init(&client->syncs[i].waiter.link);
	list_insert_before(&clients->strangers, &client->link);
	clients->count++;
	account->clients++;
	*out = client;
	return 0;
}

static bool has_unread_packets(int socket)
{
	struct msghdr peek = { 0 };

	return recvmsg(socket, &peek, MSG_PEEK | MSG_DONTWAIT | MSG_TRUNC) != 0 || peek.msg_flags & MSG_CTRUNC;
}

void client_destroy(struct client *client)
{
	for (size_t i = 0; i < ARRAY_LENGTH(client->syncs); i++)
		list_remove(&client->syncs[i].waiter.link);
	list_remove(&client->observer.link);
	list_remove(&client->link);
	outbox_close(&client->outbox);
	/* Unread packets may carry descriptors, which close with the socket. */
	shutdown(client->outbox.socket, SHUT_RDWR);
	epoll_ctl(client->clients->epoll_fd, EPOLL_CTL_DEL, client->outbox.socket, NULL);
	if (has_unread_packets(client->outbox.socket))
		closer_close(client->outbox.socket);
	else
		close(client->outbox.socket);
	client->clients->count--;
	client->account->clients--;
	account_settle(client->account);
	free(client);
}

/* A client that does not read is not read either, which bounds what it can make us hold. */
static void update_watch(struct client *client)
{
	struct epoll_event watch = { .events = outbox_is_backed_up(&client->outbox) ? EPOLLOUT : EPOLLIN,
				     .data.ptr = client };

	if (watch.events != client->watched)
		epoll_ctl(client->clients->epoll_fd, EPOLL_CTL_MOD, client->outbox.socket, &watch);
	client->watched = watch.events;
}

static struct message result_of(uint32_t serial, enum status status, const char *text)
{
	struct message message = { .type = MESSAGE_RESULT, .serial = serial, .result.status = (uint16_t)status };

	utf8_copy(message.result.text, sizeof(message.result.text), text);
	return message;
}

void client_drop(struct client *client, enum status status, const char *format, ...)
{
	struct error reason;
	va_list arguments;

	if (client->dropped)
		return;
	va_start(arguments, format);
	error_format(&reason, "", format, arguments);
	va_end(arguments);
	const struct message farewell = result_of(0, status, reason.message);

	client->dropped = true;
	log_limited(&client->clients->log_limit, LOG_LEVEL_WARNING, "dropped process %ld of user %u: %s",
		    (long)client->pid, (unsigned)client->account->user, reason.message);
	outbox_send(&client->outbox, &farewell, NULL);
	outbox_close(&client->outbox);
	shutdown(client->outbox.socket, SHUT_RDWR);
	update_watch(client);
}

void client_send_state(struct client *client, const struct message *message, struct outbox_slot *slot)
{
	const int r = outbox_send(&client->outbox, message, slot);

	if (r == -ENOBUFS)
		client_drop(client, STATUS_LIMIT, "it has left more than %d events unread", LIMIT_QUEUED_EVENTS);
	else if (r < 0)
		client_drop(client, STATUS_NO_MEMORY, "oledd is out of memory");
	update_watch(client);
}

void client_send(struct client *client, const struct message *message)
{
	client_send_state(client, message, NULL);
}

void client_send_result(struct client *client, uint32_t serial, enum status status, const char *text)
{
	const struct message result = result_of(serial, status, text);

	client_send(client, &result);
}

void client_flush(struct client *client)
{
	outbox_flush(&client->outbox);
	update_watch(client);
}
