#include "daemon/server/outbox.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/codec.h"
#include "protocol/packet.h"

struct waiting_packet {
	struct list link;
	struct outbox_slot *slot;
	bool is_counted;
	size_t length;
	uint8_t bytes[];
};

void outbox_init(struct outbox *outbox, int socket)
{
	*outbox = (struct outbox){ .socket = socket };
	list_init(&outbox->waiting);
}

static void discard(struct outbox *outbox, struct waiting_packet *packet)
{
	if (packet->slot)
		packet->slot->packet = NULL;
	outbox->events -= packet->is_counted;
	list_remove(&packet->link);
	free(packet);
}

void outbox_close(struct outbox *outbox)
{
	LIST_FOR_EACH(struct waiting_packet, packet, &outbox->waiting, link)
		discard(outbox, packet);
	outbox->closed = true;
}

void outbox_withdraw(struct outbox *outbox, struct outbox_slot *slot)
{
	if (slot->packet)
		discard(outbox, slot->packet);
}

int outbox_send(struct outbox *outbox, const struct message *message, struct outbox_slot *slot)
{
	const bool is_counted = message->serial == 0 && !slot;
	uint8_t bytes[LIMIT_MESSAGE_BYTES];

	if (outbox->closed)
		return 0;
	const size_t length = message_encode(message, bytes);
	const int r = outbox_is_backed_up(outbox) ? -EAGAIN : packet_send(outbox->socket, bytes, length, -1);

	if (r == -EPIPE || r == -ECONNRESET)
		outbox_close(outbox);
	/* Where a finger is matters little to a client that is far behind, and its lift tells it anyway. */
	if (r == 0 || outbox->closed || (message->type == MESSAGE_INPUT && message->input.kind == INPUT_TOUCH_MOVE))
		return 0;
	if (is_counted && outbox->events == LIMIT_QUEUED_EVENTS)
		return -ENOBUFS;
	struct waiting_packet *packet = r == -EAGAIN ? malloc(sizeof(*packet) + length) : NULL;

	if (!packet)
		return -ENOMEM;
	if (slot) {
		outbox_withdraw(outbox, slot);
		slot->packet = packet;
	}
	packet->slot = slot;
	packet->is_counted = is_counted;
	packet->length = length;
	memcpy(packet->bytes, bytes, length);
	list_insert_before(&outbox->waiting, &packet->link);
	outbox->events += is_counted;
	return 0;
}

void outbox_flush(struct outbox *outbox)
{
	LIST_FOR_EACH(struct waiting_packet, packet, &outbox->waiting, link) {
		const int r = outbox->closed ? -EPIPE : packet_send(outbox->socket, packet->bytes, packet->length, -1);

		if (r == -EAGAIN)
			return;
		outbox->closed = r < 0;
		discard(outbox, packet);
	}
}
