/* Sends each message from the daemon to the part that it concerns. */
#include <string.h>

#include "client/lib/private.h"

static void finish_greeting(struct oled *oled, const struct message *message)
{
	const int r = explain_result(&message->result, &oled->absence_error);

	if (r < 0) {
		link_drop(oled, r);
		return;
	}
	oled->state = LINK_UP;
	event_push(oled, (struct oled_event){ .type = OLED_EVENT_CONNECTED });
	panel_end_listing(oled, message->serial);
	delivery_restore_all(oled);
}

static bool is_awaited(const struct oled *oled, const struct message *message)
{
	return message->serial != 0 && message->serial == oled->pending.serial;
}

static void receive_result(struct oled *oled, const struct message *message)
{
	if (oled->state == LINK_GREETING) {
		finish_greeting(oled, message);
		return;
	}
	panel_end_listing(oled, message->serial);
	if (message->serial == 0 && message->result.status != STATUS_OK) {
		/* The daemon's reason for hanging up. */
		link_drop(oled, explain_result(&message->result, &oled->absence_error));
	} else if (is_awaited(oled, message)) {
		oled->pending.done = true;
		oled->pending.result = explain_result(&message->result, &oled->error);
	} else {
		delivery_receive_result(oled, message);
	}
}

static bool is_for_observer(const struct message *message)
{
	return message->type == MESSAGE_GLASS_CHANGED ||
	       (message->type == MESSAGE_INPUT && message->input.surface == 0);
}

void receive_message(struct oled *oled, const struct message *message)
{
	if (message->type == MESSAGE_RESULT) {
		receive_result(oled, message);
	} else if (message->type == MESSAGE_WELCOME) {
		memcpy(oled->daemon_version, message->welcome.daemon_version, sizeof(oled->daemon_version));
	} else if (message->type == MESSAGE_PANEL) {
		panel_receive(oled, message);
	} else if (is_awaited(oled, message)) {
		if (oled->pending.handler)
			oled->pending.handler(message, oled->pending.data);
	} else if (is_for_observer(message)) {
		if (oled->observer)
			oled->observer(message, oled->observer_data);
	} else {
		delivery_receive_event(oled, message);
	}
}
