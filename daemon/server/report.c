/* Requests that only look. */
#include <stdlib.h>
#include <unistd.h>

#include "common/bytes.h"
#include "common/utf8.h"
#include "daemon/server/request.h"
#include "protocol/memfd.h"

enum status report_panels(struct request *request)
{
	const struct displays *displays = request->client->clients->displays;

	for (size_t i = 0; i < displays->count; i++) {
		display_catch_up(displays->all[i]);
		request_reply(request,
			      &(struct message){ .type = MESSAGE_PANEL, .panel = display_describe(displays->all[i]) });
	}
	return STATUS_OK;
}

void report_reload(struct client *client)
{
	const struct displays *displays = client->clients->displays;

	for (size_t i = 0; i < displays->count; i++)
		client_send(client,
			    &(struct message){ .type = MESSAGE_PANEL, .panel = display_describe(displays->all[i]) });
}

static struct message describe_surface(const struct surface *surface, uint64_t now)
{
	const struct surface_properties *properties = &surface->properties;
	const uint64_t left = surface->expires_at - MIN(now, surface->expires_at);
	const int unlisted = SURFACE_WAKE | SURFACE_RESTORED | SURFACE_NO_OUTCOME | SURFACE_FORWARD |
			     (now < surface->deaf_until ? SURFACE_WANTS_INPUT : 0);
	struct message message = {
		.type = MESSAGE_SURFACE,
		.surface = {
			.owner = surface->account->user,
			.x = (int16_t)properties->position.x,
			.y = (int16_t)properties->position.y,
			.width = (uint16_t)surface->size.width,
			.height = (uint16_t)surface->size.height,
			.layer = (uint8_t)properties->layer,
			.shown = surface->shown,
			.flags = properties->flags & (uint16_t)~unlisted,
			.expires_in_ms = surface->expires_at == NEVER ? 0 : MAX(left / MILLISECOND, 1),
		},
	};

	utf8_copy(message.surface.name, sizeof(message.surface.name), surface->name);
	return message;
}

enum status report_surfaces(struct request *request)
{
	const struct scene *scene = display_scene(request->display);
	const uint64_t now = clock_now();

	display_settle(request->display);
	for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link) {
			struct message reply = describe_surface(surface, now);

			if (surface != scene->lingering)
				request_reply(request, &reply);
		}
	}
	return STATUS_OK;
}

/* Turns the values, writes them, little-endian, into the request's memfd, frees them, and sends the reply. */
static enum status reply_in_memfd(struct request *request, struct glass_values map, struct message *reply)
{
	const struct size size = rotation_size(map.rotation, map.glass);
	const size_t length = surface_bytes(size);
	uint8_t *bytes = map.values ? malloc(length) : NULL, *next = bytes;
	enum status status = STATUS_OK;

	for (int y = 0; bytes && y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			const struct point at = rotation_to_glass(map.rotation, map.glass, (struct point){ x, y });

			next = bytes_put(next, sizeof(*map.values), map.values[at.y * map.glass.width + at.x]);
		}
	}
	if (!bytes)
		status = REFUSE(request, STATUS_NO_MEMORY, "oledd is out of memory");
	else if (memfd_check(request->fd, length, &request->error) < 0)
		status = STATUS_INVALID;
	else if (pwrite(request->fd, bytes, length, 0) != (ssize_t)length)
		status = REFUSE(request, STATUS_INVALID, "the memfd cannot be written to");
	else
		request_reply(request, reply);
	free(bytes);
	free(map.values);
	return status;
}

enum status report_screenshot(struct request *request)
{
	struct glass_values picture = display_read_glass(request->display, request->client->account->user);

	if (request->message.screenshot.unrotated)
		picture.rotation = ROTATION_0;
	const struct size size = rotation_size(picture.rotation, picture.glass);
	struct message reply = { .type = MESSAGE_PICTURE, .picture = { (uint16_t)size.width, (uint16_t)size.height } };
	const enum status status = reply_in_memfd(request, picture, &reply);

	request->client->has_fresh_screenshot |= status == STATUS_OK;
	return status;
}

enum status report_wear(struct request *request)
{
	struct message reply = { .type = MESSAGE_WEAR };

	return reply_in_memfd(request, display_read_wear(request->display, &reply.wear), &reply);
}

static void on_observed_input(struct display_observer *observer, const struct input_message *event, bool taken)
{
	struct client *client = CONTAINER_OF(observer, struct client, observer);

	if (client->subscribed & SUBSCRIBE_INPUT && !(taken && client->subscribed & SUBSCRIBE_UNTAKEN))
		client_send(client, &(struct message){ .type = MESSAGE_INPUT, .input = *event });
}

static void on_glass_changed(struct display_observer *observer)
{
	struct client *client = CONTAINER_OF(observer, struct client, observer);
	struct message event = { .type = MESSAGE_GLASS_CHANGED };

	if (!(client->subscribed & SUBSCRIBE_GLASS) || !client->has_fresh_screenshot)
		return;
	client->has_fresh_screenshot = false;
	utf8_copy(event.on_panel.panel, sizeof(event.on_panel.panel), client->subscribed_panel);
	client_send(client, &event);
}

enum status report_subscribe(struct request *request)
{
	struct client *client = request->client;

	list_remove(&client->observer.link);
	client->observer = (struct display_observer){
		.user = client->account->user,
		.input = on_observed_input,
		.glass_changed = on_glass_changed,
	};
	client->subscribed = request->message.subscribe.events;
	utf8_copy(client->subscribed_panel, sizeof(client->subscribed_panel), display_name(request->display));
	display_observe(request->display, &client->observer);
	return STATUS_OK;
}
