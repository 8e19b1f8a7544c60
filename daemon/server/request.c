#include "daemon/server/request.h"

#include <errno.h>
#include <string.h>

#include "common/suggest.h"
#include "protocol/codec.h"

#define PANEL_IN(body) offsetof(struct message, body.panel) /* NOLINT(bugprone-macro-parentheses) */

struct handler {
	enum status (*serve)(struct request *request);
	size_t panel_field; /* where the message names a panel; 0 if it does not */
};

static enum status greet(struct request *request)
{
	const struct hello_message *hello = &request->message.hello;
	struct client *client = request->client;
	struct message welcome = { .type = MESSAGE_WELCOME, .welcome = { PROTOCOL_VERSION, OLEDD_VERSION } };

	if (client->greeted)
		return REFUSE(request, STATUS_INVALID, "HELLO may only be sent once");
	if (hello->lowest_version > PROTOCOL_VERSION || hello->highest_version < PROTOCOL_VERSION)
		return REFUSE(request, STATUS_VERSION,
			      "oledd %s speaks protocol version %d, and the client %u to %u; upgrade the older one",
			      OLEDD_VERSION, PROTOCOL_VERSION, hello->lowest_version, hello->highest_version);
	client->greeted = true;
	list_remove(&client->link);
	list_insert_before(&client->clients->greeted, &client->link);
	request_reply(request, &welcome);
	return report_panels(request);
}

static const struct handler handlers[] = {
	[MESSAGE_HELLO] = { greet, 0 },
	[MESSAGE_GET_PANELS] = { report_panels, 0 },
	[MESSAGE_CREATE_SURFACE] = { handle_create, PANEL_IN(create_surface) },
	[MESSAGE_COMMIT] = { handle_commit, 0 },
	[MESSAGE_DESTROY_SURFACE] = { handle_destroy, 0 },
	[MESSAGE_SYNC] = { manage_sync, PANEL_IN(on_panel) },
	[MESSAGE_LIST] = { report_surfaces, PANEL_IN(on_panel) },
	[MESSAGE_CLEAR] = { manage_clear, PANEL_IN(clear) },
	[MESSAGE_PAGE] = { manage_page, PANEL_IN(page) },
	[MESSAGE_BRIGHTNESS] = { manage_brightness, PANEL_IN(brightness) },
	[MESSAGE_POWER] = { manage_power, PANEL_IN(power) },
	[MESSAGE_WAKE] = { manage_wake, PANEL_IN(on_panel) },
	[MESSAGE_SCREENSHOT] = { report_screenshot, PANEL_IN(screenshot) },
	[MESSAGE_GET_WEAR] = { report_wear, PANEL_IN(on_panel) },
	[MESSAGE_SUBSCRIBE] = { report_subscribe, PANEL_IN(subscribe) },
	[MESSAGE_SIMULATE] = { manage_simulate, PANEL_IN(simulate) },
};

static enum status find_panel(struct request *request, const char *name)
{
	const struct displays *displays = request->client->clients->displays;
	const char *names[LIMIT_PANELS + 1] = { NULL };
	char choices[SENTENCE_SIZE];

	request->display = displays_find(displays, name);
	if (request->display)
		return STATUS_OK;
	for (size_t i = 0; i < displays->count; i++)
		names[i] = display_name(displays->all[i]);
	suggest_choices(name, names, choices, sizeof(choices));
	return REFUSE(request, STATUS_NO_PANEL, "there is no panel named '%s'; %s", name, choices);
}

static enum status dispatch(struct request *request, int decoded, bool fd_lost)
{
	const uint16_t type = request->message.type;

	if (type >= ARRAY_LENGTH(handlers) || !handlers[type].serve)
		return REFUSE(request, STATUS_UNKNOWN_REQUEST, "oledd %s does not know request %u; upgrade it",
			      OLEDD_VERSION, type);
	if (decoded == -ENAMETOOLONG)
		return REFUSE(request, STATUS_LIMIT, "a name may have at most %d bytes", LIMIT_NAME_BYTES);
	if (decoded == -EILSEQ)
		return REFUSE(request, STATUS_INVALID, "a name must be UTF-8 with no control characters");
	if (decoded == -E2BIG)
		return REFUSE(request, STATUS_LIMIT, "a surface may ask for at most %d keys, or for all",
			      LIMIT_SURFACE_KEYS);
	if (decoded < 0)
		return REFUSE(request, STATUS_INVALID, "the %s request is cut short", message_schema(type)->name);
	if (!request->client->greeted && type != MESSAGE_HELLO)
		return REFUSE(request, STATUS_INVALID, "the first request must be HELLO");
	if (fd_lost)
		return REFUSE(request, STATUS_LIMIT, "oledd is out of file descriptors; try again later");
	const size_t field = handlers[type].panel_field;
	const enum status status = field ? find_panel(request, (const char *)&request->message + field) : STATUS_OK;

	return status == STATUS_OK ? handlers[type].serve(request) : status;
}

void request_serve(struct client *client, const struct packet *packet, bool fd_lost)
{
	struct request request = { .client = client, .fd = packet->fd };
	const int decoded = message_decode(packet->bytes, packet->length, &request.message);

	/* Neither could be answered. */
	if (decoded == -EPROTO || request.message.serial == 0) {
		client_drop(client, STATUS_INVALID, "a request needs a whole header, with a serial other than 0");
		return;
	}
	const enum status status = dispatch(&request, decoded, fd_lost);

	if (!request.answered)
		client_send_result(client, request.message.serial, status,
				   status == STATUS_OK ? "" : request.error.message);
	if (request.display)
		display_update(request.display);
}

void request_reply(struct request *request, struct message *reply)
{
	reply->serial = request->message.serial;
	client_send(request->client, reply);
}
