#include "daemon/server/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/bytes.h"
#include "common/pixel.h"
#include "common/utf8.h"
#include "protocol/memfd.h"

static uint16_t panel_flags(const struct display *display)
{
	const struct hardware_settings *settings = &display->settings.hardware;
	const bool touch_offline = display->hardware.input && input_touch_is_offline(display->hardware.input);

	return (uint16_t)((settings->simulated ? PANEL_SIMULATED : 0) |
			  (input_settings_have_touch(&settings->input) ? PANEL_HAS_TOUCH : 0) |
			  (input_settings_have_keys(&settings->input) ? PANEL_HAS_KEYS : 0) |
			  (touch_offline ? PANEL_TOUCH_OFFLINE : 0));
}

static struct message describe_panel(const struct display *display)
{
	const struct panel_settings *settings = &display->settings.hardware.panel;
	const struct panel_report *report = &display->report;
	struct message message = {
		.type = MESSAGE_PANEL,
		.panel = {
			.width = (uint16_t)display->scene.size.width,
			.height = (uint16_t)display->scene.size.height,
			.rotation = (uint16_t)(settings->rotation * 90),
			.depth = (uint8_t)settings->depth,
			.state = (uint8_t)(report->offline ? PANEL_STATE_OFFLINE : display->care.state),
			.brightness = display->care.brightness,
			.flags = panel_flags(display),
			.split_row = (uint16_t)display->care.split.y,
			.arrows = input_settings_count_arrows(&display->settings.hardware.input),
			.frames = report->frames,
			.bytes = report->bytes,
			.errors = report->errors,
			.breaches = display->hardware.sim ? sim_breach_count(display->hardware.sim) : 0,
		},
	};
	struct panel_message *panel = &message.panel;

	utf8_copy(panel->name, sizeof(panel->name), settings->name);
	utf8_copy(panel->model, sizeof(panel->model), *report->model ? report->model : settings->profile.name);
	utf8_make_plain(panel->model);
	utf8_copy(panel->bus, sizeof(panel->bus), bus_kind_names[settings->bus.kind]);
	utf8_copy(panel->device, sizeof(panel->device), display->hardware.sim ? "" : settings->bus.device);
	utf8_make_plain(panel->device);
	utf8_copy(panel->problem, sizeof(panel->problem), report->offline ? report->problem.message : "");
	return message;
}

enum status report_panels(struct request *request)
{
	const struct displays *displays = request->client->clients->displays;

	for (size_t i = 0; i < displays->count; i++) {
		display_poll_panel(displays->all[i]);
		display_update(displays->all[i]);
		struct message reply = describe_panel(displays->all[i]);

		request_reply(request, &reply);
	}
	return STATUS_OK;
}

void report_reload(struct client *client)
{
	const struct displays *displays = client->clients->displays;

	for (size_t i = 0; i < displays->count; i++) {
		const struct message event = describe_panel(displays->all[i]);

		client_send(client, &event);
	}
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
	const struct scene *scene = &request->display->scene;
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

/* Turns a value for each pixel of the glass, and writes them, little-endian, into the request's memfd. */
static enum status fill_memfd(struct request *request, const uint32_t *values, struct size glass,
			      enum rotation rotation)
{
	const struct size size = rotation_size(rotation, glass);
	const size_t length = surface_bytes(size);

	if (memfd_check(request->fd, length, &request->error) < 0)
		return STATUS_INVALID;
	uint8_t *bytes = malloc(length), *next = bytes;

	if (!bytes)
		return REFUSE(request, STATUS_NO_MEMORY, "oledd is out of memory");
	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			const struct point at = rotation_to_glass(rotation, glass, (struct point){ x, y });

			next = bytes_put(next, sizeof(*values), values[at.y * glass.width + at.x]);
		}
	}
	const bool written = pwrite(request->fd, bytes, length, 0) == (ssize_t)length;

	free(bytes);
	return written ? STATUS_OK : REFUSE(request, STATUS_INVALID, "the memfd cannot be written to");
}

enum status report_screenshot(struct request *request)
{
	struct display *display = request->display;
	const struct panel_settings *settings = &display->settings.hardware.panel;
	const enum rotation rotation = request->message.screenshot.unrotated ? ROTATION_0 : settings->rotation;
	const struct size glass = settings->profile.glass, size = rotation_size(rotation, glass);
	uint32_t *pixels = calloc(1, surface_bytes(glass));

	display_poll_panel(display);
	const bool readable =
		display->hardware.panel && audience_has(display->glass_audience, request->client->account->user);

	if (!pixels || (readable && hardware_read_glass(&display->hardware, pixels) < 0)) {
		free(pixels);
		return REFUSE(request, STATUS_NO_MEMORY, "oledd is out of memory");
	}
	for (int i = 0; i < glass.width * glass.height; i++)
		pixels[i] |= ~PIXEL_RGB;
	const enum status status = fill_memfd(request, pixels, glass, rotation);

	free(pixels);
	if (status != STATUS_OK)
		return status;
	request->client->has_fresh_screenshot = true;
	request_reply(request, &(struct message){ .type = MESSAGE_PICTURE,
						  .picture = { (uint16_t)size.width, (uint16_t)size.height } });
	return STATUS_OK;
}

enum status report_wear(struct request *request)
{
	struct display *display = request->display;
	const struct panel_settings *settings = &display->settings.hardware.panel;
	const struct wear *wear = &display->wear;
	uint32_t *seconds = calloc(1, surface_bytes(wear->glass));

	if (!seconds)
		return REFUSE(request, STATUS_NO_MEMORY, "oledd is out of memory");
	display_sample_wear(display, clock_now());
	for (int i = 0; i < wear->glass.width * wear->glass.height; i++)
		seconds[i] = (uint32_t)MIN((wear->light_ms[i] + 500) / 1000, UINT32_MAX);
	const enum status status = fill_memfd(request, seconds, wear->glass, settings->rotation);
	struct message reply = {
		.type = MESSAGE_WEAR,
		.wear = {
			.width = (uint16_t)display->scene.size.width,
			.height = (uint16_t)display->scene.size.height,
			.tracked_seconds = wear->tracked_seconds,
			.lit_seconds = wear->lit_seconds,
			.rated_life_hours = (uint32_t)settings->profile.life_hours,
		},
	};

	free(seconds);
	if (status == STATUS_OK)
		request_reply(request, &reply);
	return status;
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
	list_insert_before(&request->display->observers, &client->observer.link);
	return STATUS_OK;
}
