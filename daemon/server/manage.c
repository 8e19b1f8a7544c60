/* Requests that change a panel as a whole. */
#include <errno.h>

#include "daemon/server/request.h"

static void on_synced(struct display_waiter *waiter, const char *problem)
{
	const struct pending_sync *sync = CONTAINER_OF(waiter, struct pending_sync, waiter);

	client_send_result(sync->client, sync->serial, problem ? STATUS_OFFLINE : STATUS_OK, problem ? problem : "");
}

enum status manage_sync(struct request *request)
{
	for (size_t i = 0; i < LIMIT_PENDING_SYNCS; i++) {
		struct pending_sync *sync = &request->client->syncs[i];

		if (!list_is_empty(&sync->waiter.link))
			continue;
		sync->waiter.done = on_synced;
		sync->client = request->client;
		sync->serial = request->message.serial;
		display_wait(request->display, &sync->waiter);
		request->answered = true;
		return STATUS_OK;
	}
	return REFUSE(request, STATUS_LIMIT, "at most %d SYNC requests may wait at once", LIMIT_PENDING_SYNCS);
}

static uint32_t owner_meant(const struct request *request, uint32_t owner)
{
	return owner == OWNER_CALLER ? request->client->account->user : owner;
}

enum status manage_clear(struct request *request)
{
	const struct clear_message *clear = &request->message.clear;
	const uint32_t caller = request->client->account->user, owner = owner_meant(request, clear->owner);

	if (owner != caller && caller != ROOT_USER)
		return REFUSE(request, STATUS_DENIED, "only root can clear another user's surfaces");
	scene_clear(display_scene(request->display), owner, clear->name, clock_now());
	return STATUS_OK;
}

static struct surface *find_page(const struct request *request)
{
	const struct page_message *message = &request->message.page;
	const struct scene *scene = display_scene(request->display);
	struct surface *page = scene_find(scene, owner_meant(request, message->owner), message->name);

	if (page && page->properties.layer == LAYER_PAGE && !(page->properties.flags & SURFACE_HIDDEN))
		return page;
	return message->owner == OWNER_CALLER ? scene_find_page(scene, message->name) : NULL;
}

enum status manage_page(struct request *request)
{
	const struct page_message *message = &request->message.page;
	struct scene *scene = display_scene(request->display);
	const uint64_t now = clock_now();

	if (message->turn == PAGE_NAMED) {
		struct surface *page = find_page(request);

		if (!page)
			return REFUSE(request, STATUS_NOT_FOUND, "there is no page named '%s'; oledctl list shows them",
				      message->name);
		scene_show_page(scene, page, now);
	} else if (message->turn == PAGE_NEXT || message->turn == PAGE_PREVIOUS) {
		scene_turn_page(scene, message->turn == PAGE_NEXT, now);
	} else {
		return REFUSE(request, STATUS_INVALID, "%u is not a way to turn the page", message->turn);
	}
	scene_hold_page(scene, message->hold);
	scene_end_lingering(scene, request->client->account->user, now);
	/* Whoever asks for a page wants to see it. */
	display_note_news(request->display);
	return STATUS_OK;
}

enum status manage_brightness(struct request *request)
{
	const uint16_t brightness = request->message.brightness.brightness;

	if (brightness > BRIGHTNESS_FULL)
		return REFUSE(request, STATUS_INVALID, "brightness must be from 0 to %d", BRIGHTNESS_FULL);
	display_set_brightness(request->display, brightness);
	return STATUS_OK;
}

enum status manage_power(struct request *request)
{
	const uint8_t power = request->message.power.power;

	if (power > POWER_CYCLE)
		return REFUSE(request, STATUS_INVALID, "%u is not a power request", power);
	display_set_power(request->display, power);
	return STATUS_OK;
}

enum status manage_wake(struct request *request)
{
	display_set_power(request->display, POWER_ON);
	return STATUS_OK;
}

enum status manage_simulate(struct request *request)
{
	const int r = display_simulate(request->display, &request->message.simulate, &request->error);

	return r == 0 ? STATUS_OK : r == -EOPNOTSUPP ? STATUS_UNSUPPORTED : STATUS_INVALID;
}
