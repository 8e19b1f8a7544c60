/* A client's hold on a surface: its shared buffers, its commits and their outcomes. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "daemon/server/request.h"
#include "protocol/memfd.h"

#define MEBIBYTE ((size_t)1024 * 1024)

struct pending_commit {
	struct display_waiter waiter;
	struct handle *handle;
	uint32_t serial;
};

struct handle {
	struct list link;
	struct surface_hooks hooks;
	struct client *client;
	uint32_t id;
	struct display *display;
	struct surface *surface; /* NULL once it has been removed for good */
	const uint8_t *buffers;
	size_t stride, buffer_bytes;
	size_t padding_bytes; /* charged like pixels, since reading a row can make its padding take memory too */
	struct outbox_slot visibility;
	struct pending_commit pending[2]; /* one on the bus, one for the next frame */
};

static void send_outcome(struct handle *handle, uint32_t serial, enum outcome outcome)
{
	client_send(handle->client,
		    &(struct message){ .type = MESSAGE_OUTCOME, .outcome = { handle->id, serial, (uint8_t)outcome } });
}

static void on_commit_done(struct display_waiter *waiter, const char *problem)
{
	struct pending_commit *pending = CONTAINER_OF(waiter, struct pending_commit, waiter);

	send_outcome(pending->handle, pending->serial, problem ? OUTCOME_OFFLINE : OUTCOME_PRESENTED);
}

static void end_commit(struct pending_commit *pending, enum outcome outcome)
{
	list_remove(&pending->waiter.link);
	send_outcome(pending->handle, pending->serial, outcome);
}

/* A commit that is already on the bus still ends as presented. */
static void end_unsent_commit(struct handle *handle, enum outcome outcome)
{
	for (size_t i = 0; i < ARRAY_LENGTH(handle->pending); i++)
		if (display_waiter_is_unsent(handle->display, &handle->pending[i].waiter))
			end_commit(&handle->pending[i], outcome);
}

static void on_visibility(struct surface_hooks *hooks, bool shown)
{
	struct handle *handle = CONTAINER_OF(hooks, struct handle, hooks);

	if (!shown)
		end_unsent_commit(handle, OUTCOME_HIDDEN);
	/* The page timer and other users cause these without end, and must not cost a sleeping client its connection.
	 */
	client_send_state(handle->client,
			  &(struct message){ .type = MESSAGE_VISIBILITY, .visibility = { handle->id, shown } },
			  &handle->visibility);
}

static void forget_surface(struct handle *handle)
{
	munmap((void *)handle->buffers, 2 * handle->buffer_bytes);
	handle->client->account->pixel_bytes -= handle->padding_bytes;
	handle->surface = NULL;
}

static void on_removed(struct surface_hooks *hooks, enum removal reason)
{
	struct handle *handle = CONTAINER_OF(hooks, struct handle, hooks);

	end_unsent_commit(handle, reason == REMOVAL_REPLACED ? OUTCOME_SUPERSEDED : OUTCOME_HIDDEN);
	if (removal_is_final(reason))
		forget_surface(handle);
	client_send(handle->client,
		    &(struct message){ .type = MESSAGE_REMOVED, .removed = { handle->id, (uint8_t)reason } });
}

static void on_input(struct surface_hooks *hooks, const struct input_message *event)
{
	struct handle *handle = CONTAINER_OF(hooks, struct handle, hooks);
	struct message message = { .type = MESSAGE_INPUT, .input = *event };

	message.input.surface = handle->id;
	client_send(handle->client, &message);
}

static struct handle *find_handle(const struct client *client, uint32_t id)
{
	LIST_FOR_EACH(struct handle, handle, &client->handles, link)
		if (handle->id == id)
			return handle;
	return NULL;
}

static enum status check_shape(struct request *request, struct size size)
{
	const struct create_surface_message *create = &request->message.create_surface;
	const uint32_t row_bytes = create->width * (uint32_t)sizeof(uint32_t);

	if (create->surface == 0 || find_handle(request->client, create->surface))
		return REFUSE(request, STATUS_INVALID, "surface id %u is 0 or in use", (unsigned)create->surface);
	if (strchr(create->name, '/'))
		return REFUSE(request, STATUS_INVALID, "'%s' cannot be a name, since '/' separates USER/NAME",
			      create->name);
	if (!surface_size_is_valid(size))
		return REFUSE(request, size.width && size.height ? STATUS_LIMIT : STATUS_INVALID,
			      "a surface cannot be %dx%d; each side must be from 1 to %d", size.width, size.height,
			      LIMIT_SURFACE_SIDE);
	if (create->stride % 4 != 0 || create->stride < row_bytes ||
	    create->stride > row_bytes + LIMIT_ROW_PADDING_BYTES)
		return REFUSE(request, STATUS_INVALID, "the stride must be a multiple of 4 from %u to %u",
			      (unsigned)row_bytes, (unsigned)row_bytes + LIMIT_ROW_PADDING_BYTES);
	return memfd_check(request->fd, (size_t)2 * create->stride * create->height, &request->error) < 0
		       ? STATUS_INVALID
		       : STATUS_OK;
}

static enum status check_quota(struct request *request, size_t buffer_bytes)
{
	const struct account *account = request->client->account;
	/* The one that it will replace does not count, so that a user at the limit can still redraw. */
	const struct surface *old =
		scene_find(display_scene(request->display), account->user, request->message.create_surface.name);

	if (account->surfaces - (old ? 1 : 0) >= LIMIT_SURFACES_PER_USER)
		return REFUSE(request, STATUS_LIMIT,
			      "a user may have at most %d surfaces; remove some with oledctl clear",
			      LIMIT_SURFACES_PER_USER);
	if (request->client->handle_count > LIMIT_SURFACES_PER_USER)
		return REFUSE(request, STATUS_LIMIT,
			      "a client may hold at most %d surfaces; destroy those that were replaced or cleared",
			      LIMIT_SURFACES_PER_USER);
	if (account->pixel_bytes - (old ? surface_bytes(old->size) : 0) + buffer_bytes > LIMIT_PIXEL_BYTES_PER_USER)
		return REFUSE(request, STATUS_LIMIT,
			      "a user's surfaces may hold at most %zu MiB of pixels; remove some with oledctl clear",
			      LIMIT_PIXEL_BYTES_PER_USER / MEBIBYTE);
	return STATUS_OK;
}

enum status handle_create(struct request *request)
{
	const struct create_surface_message *create = &request->message.create_surface;
	const struct size size = { create->width, create->height };
	const size_t buffer_bytes = (size_t)create->stride * create->height;
	struct client *client = request->client;
	enum status status = check_shape(request, size);

	if (status == STATUS_OK)
		status = check_quota(request, buffer_bytes);
	if (status != STATUS_OK)
		return status;
	void *buffers = mmap(NULL, 2 * buffer_bytes, PROT_READ, MAP_SHARED, request->fd, 0);

	if (buffers == MAP_FAILED)
		return REFUSE(request, errno == ENOMEM ? STATUS_NO_MEMORY : STATUS_INVALID, "cannot map the memfd: %s",
			      strerror(errno));
	struct handle *handle = malloc(sizeof(*handle));
	struct surface *surface =
		handle ? scene_add(display_scene(request->display), client->account, create->name, size) : NULL;

	if (!surface) {
		free(handle);
		munmap(buffers, 2 * buffer_bytes);
		return REFUSE(request, STATUS_NO_MEMORY, "oledd is out of memory");
	}
	*handle = (struct handle){
		.hooks = { on_visibility, on_removed, on_input },
		.client = client,
		.id = create->surface,
		.display = request->display,
		.surface = surface,
		.buffers = buffers,
		.stride = create->stride,
		.buffer_bytes = buffer_bytes,
		.padding_bytes = buffer_bytes - surface_bytes(size),
	};
	for (size_t i = 0; i < ARRAY_LENGTH(handle->pending); i++) {
		handle->pending[i] = (struct pending_commit){ .waiter.done = on_commit_done, .handle = handle };
		list_init(&handle->pending[i].waiter.link);
	}
	surface->hooks = &handle->hooks;
	surface->process = client->pid;
	list_insert_before(&client->handles, &handle->link);
	client->handle_count++;
	client->account->pixel_bytes += handle->padding_bytes;
	return STATUS_OK;
}

static bool is_notification(const struct surface *surface)
{
	return surface && surface->placed && surface->properties.layer == LAYER_NOTIFICATION;
}

static void copy_pixels(struct handle *handle, uint8_t buffer)
{
	scene_set_pixels(display_scene(handle->display), handle->surface,
			 (const void *)(handle->buffers + buffer * handle->buffer_bytes),
			 handle->stride / sizeof(uint32_t));
}

/* One that is already counted, or that takes the place of one that is, always has room. */
static bool has_room_for_pop_up(const struct scene *scene, const struct surface *surface,
				const struct surface_properties *properties)
{
	return surface->account->notifications < LIMIT_NOTIFICATIONS_PER_USER ||
	       is_notification(scene_find(scene, surface->account->user, surface->name)) ||
	       (!surface->placed && scene_find_equal(scene, surface, properties));
}

static void await_outcome(struct handle *handle, uint32_t serial)
{
	struct display *display = handle->display;

	display_settle(display);
	if (!handle->surface->shown) {
		send_outcome(handle, serial, display_is_offline(display) ? OUTCOME_OFFLINE : OUTCOME_HIDDEN);
		return;
	}
	struct pending_commit *pending = &handle->pending[list_is_empty(&handle->pending[0].waiter.link) ? 0 : 1];

	if (!list_is_empty(&pending->waiter.link))
		end_commit(pending, OUTCOME_SUPERSEDED);
	pending->serial = serial;
	display_wait(display, &pending->waiter);
}

enum status handle_commit(struct request *request)
{
	const struct commit_message *commit = &request->message.commit;
	struct handle *handle = find_handle(request->client, commit->surface);

	if (!handle)
		return REFUSE(request, STATUS_NOT_FOUND, "there is no surface with id %u", (unsigned)commit->surface);
	if (!handle->surface)
		return REFUSE(request, STATUS_REMOVED, "the surface has been replaced or cleared");
	if (commit->buffer > 1 || commit->layer >= LAYER_COUNT)
		return REFUSE(request, STATUS_INVALID, "the buffer must be 0 or 1, and the layer from 0 to %d",
			      LAYER_COUNT - 1);
	struct scene *scene = display_scene(handle->display);
	struct surface *surface = handle->surface;
	const bool placed = surface->placed;
	const struct surface_properties properties = {
		.layer = commit->layer,
		.flags = commit->flags,
		.position = { commit->x, commit->y },
		.ttl = commit->ttl_ms == 0 || commit->ttl_ms > NEVER / MILLISECOND ? NEVER
										   : commit->ttl_ms * MILLISECOND,
		.dwell = MIN(commit->dwell_ms * MILLISECOND, LIMIT_DWELL_SECONDS * SECOND),
		.keys = commit->keys,
	};

	/* Nothing shows the pixels of one that is not placed, so a refusal still changes nothing. */
	if (!placed)
		copy_pixels(handle, commit->buffer);
	if (commit->layer == LAYER_NOTIFICATION && !has_room_for_pop_up(scene, surface, &properties))
		return REFUSE(
			request, STATUS_LIMIT,
			"a user may have at most %d notifications; wait for some to expire, or give them one --name",
			LIMIT_NOTIFICATIONS_PER_USER);
	if (commit->flags & SURFACE_RESTORED && !scene_readmit(scene, surface, clock_now()))
		return REFUSE(request, STATUS_REMOVED, "the surface has been replaced or cleared");
	request->display = handle->display;
	end_unsent_commit(handle, OUTCOME_SUPERSEDED);
	if (placed)
		copy_pixels(handle, commit->buffer);
	scene_commit(scene, surface, &properties, clock_now());
	client_send_result(request->client, request->message.serial, STATUS_OK, "");
	request->answered = true;
	if (!(commit->flags & SURFACE_NO_OUTCOME))
		await_outcome(handle, request->message.serial);
	return STATUS_OK;
}

/* Returns the display to update, if any. */
static struct display *release(struct handle *handle, bool remove)
{
	struct display *display = handle->surface ? handle->display : NULL;

	for (size_t i = 0; i < ARRAY_LENGTH(handle->pending); i++)
		list_remove(&handle->pending[i].waiter.link);
	if (display) {
		scene_release(display_scene(display), handle->surface, remove, clock_now());
		forget_surface(handle);
	}
	outbox_withdraw(&handle->client->outbox, &handle->visibility);
	handle->client->handle_count--;
	list_remove(&handle->link);
	free(handle);
	return display;
}

enum status handle_destroy(struct request *request)
{
	const struct destroy_surface_message *destroy = &request->message.destroy_surface;
	struct handle *handle = find_handle(request->client, destroy->surface);

	if (!handle)
		return REFUSE(request, STATUS_NOT_FOUND, "there is no surface with id %u", (unsigned)destroy->surface);
	request->display = release(handle, destroy->remove);
	return STATUS_OK;
}

void handle_release_all(struct client *client)
{
	const struct displays *displays = client->clients->displays;

	if (list_is_empty(&client->handles))
		return;
	LIST_FOR_EACH(struct handle, handle, &client->handles, link)
		release(handle, false);
	for (size_t i = 0; i < displays->count; i++)
		display_update(displays->all[i]);
}
