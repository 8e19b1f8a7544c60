/* Keeps the daemon's copy of each surface up to date, through restarts and changes of size. */
#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client/lib/private.h"
#include "protocol/memfd.h"

#define BUFFER_COUNT 2

static void report(struct oled_surface *surface, enum oled_outcome outcome)
{
	event_push(
		surface->oled,
		(struct oled_event){ .type = OLED_EVENT_PRESENTED, .surface = surface, .outcome = (uint8_t)outcome });
}

void delivery_report_unsent(struct oled_surface *surface, enum oled_outcome outcome)
{
	if (surface->frame.unreported)
		report(surface, outcome);
	surface->frame.unreported = false;
}

static void unmap(struct delivery *delivery)
{
	if (delivery->buffers)
		munmap(delivery->buffers, BUFFER_COUNT * frame_bytes(delivery->size));
	*delivery = (struct delivery){ 0 };
}

/* No more is heard of this delivery, so its commits end here. */
static void abandon(struct oled_surface *surface, enum oled_outcome outcome)
{
	for (unsigned i = 0; i < surface->delivery.outcomes_due; i++)
		report(surface, outcome);
	unmap(&surface->delivery);
}

static void set_shown(struct oled_surface *surface, bool shown)
{
	surface->shown = shown;
	event_push(surface->oled,
		   (struct oled_event){ .type = shown ? OLED_EVENT_SHOWN : OLED_EVENT_HIDDEN, .surface = surface });
}

static void drop_frame(struct oled_surface *surface)
{
	delivery_report_unsent(surface, OLED_OUTCOME_HIDDEN);
	surface->frame.live = surface->frame.owed = false;
}

static void mark_removed(struct oled_surface *surface, enum oled_removal removal)
{
	if (surface->gone)
		return;
	surface->gone = removal != OLED_REMOVAL_EXPIRED && removal != OLED_REMOVAL_DISMISSED;
	surface->removal = removal;
	surface->shown = surface->has_shown = false;
	/* A commit that crossed with an expiry brings the surface back. */
	if (surface->gone || delivery_is_settled(surface))
		drop_frame(surface);
	event_push(surface->oled,
		   (struct oled_event){ .type = OLED_EVENT_REMOVED, .surface = surface, .removal = (uint8_t)removal });
}

/* The text is already in `refusal_error`. */
static void refuse(struct oled_surface *surface, int code)
{
	surface->refusal = code;
	/* A commit that returns its failure has no outcome. */
	if (surface->committing)
		surface->frame.unreported = false;
	drop_frame(surface);
}

int delivery_take_refusal(struct oled_surface *surface)
{
	const int code = surface->refusal;

	surface->oled->error = surface->refusal_error;
	surface->refusal = 0;
	return code;
}

static struct message destroy_request(uint32_t id, bool remove)
{
	return (struct message){ .type = MESSAGE_DESTROY_SURFACE, .destroy_surface = { id, remove } };
}

static void destroy_now(struct oled *oled, uint32_t id)
{
	struct message request = destroy_request(id, true);

	/* With no room to say so, starting afresh is the only way to be rid of it. */
	if (link_send(oled, &request, -1) == -EAGAIN)
		link_drop(oled, error_set(&oled->absence_error, -ETIMEDOUT, "oledd has stopped reading"));
}

/* The old picture stays on the glass until the new one is there, so that nothing flickers. */
static void retire(struct oled_surface *surface)
{
	const uint32_t id = surface->delivery.id;

	request_mark_changed(panel_lookup(surface->oled, surface->delivery.panel));
	abandon(surface, OLED_OUTCOME_SUPERSEDED);
	if (surface->retired_id == 0)
		surface->retired_id = id;
	else
		destroy_now(surface->oled, id);
}

/* A reload can make another panel the first, and a surface on the default panel follows. */
static const char *destination(const struct oled_surface *surface)
{
	const struct oled_panel *panel = panel_lookup(surface->oled, surface->frame.properties.panel);

	return panel ? panel->info.name : surface->frame.properties.panel;
}

static int create(struct oled_surface *surface)
{
	struct oled *oled = surface->oled;
	const struct size size = surface->frame.size;
	const size_t length = BUFFER_COUNT * frame_bytes(size);
	struct message request = { .type = MESSAGE_CREATE_SURFACE };
	const int fd = memfd_create_sealed(length);

	if (fd < 0)
		return fd;
	if (++oled->last_surface_id == 0)
		oled->last_surface_id = 1;
	request.create_surface = (struct create_surface_message){ .surface = oled->last_surface_id,
								  .width = (uint16_t)size.width,
								  .height = (uint16_t)size.height,
								  .stride = (uint32_t)size.width * 4 };
	memcpy(request.create_surface.panel, destination(surface), NAME_SIZE);
	memcpy(request.create_surface.name, surface->name, NAME_SIZE);

	void *buffers = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	const int r = buffers == MAP_FAILED ? -ENOMEM : link_send(oled, &request, fd);

	close(fd);
	if (r < 0) {
		if (buffers != MAP_FAILED)
			munmap(buffers, length);
		return r;
	}
	surface->delivery = (struct delivery){
		.id = request.create_surface.surface, .size = size, .buffers = buffers, .create_serial = request.serial
	};
	memcpy(surface->delivery.panel, request.create_surface.panel, NAME_SIZE);
	return 0;
}

static uint64_t age_ms(const struct frame *frame)
{
	return (clock_now() - frame->time) / MILLISECOND;
}

/* A frame that is sent late, or again, expires when it would have. */
static uint64_t remaining_ttl_ms(const struct frame *frame)
{
	const uint64_t ttl = frame->properties.ttl_ms;

	return ttl == 0 ? 0 : ttl - MIN(age_ms(frame), ttl - 1);
}

static int commit(struct oled_surface *surface)
{
	struct frame *frame = &surface->frame;
	struct delivery *delivery = &surface->delivery;
	const uint8_t buffer = delivery->buffer_serials[0] != 0;
	const int flags = frame->properties.flags | (surface->restoring ? SURFACE_RESTORED : 0) |
			  (frame->unreported ? 0 : SURFACE_NO_OUTCOME);
	struct message request = {
		.type = MESSAGE_COMMIT,
		.commit = { .surface = delivery->id,
			    .buffer = buffer,
			    .layer = frame->properties.layer,
			    .flags = (uint16_t)flags,
			    .x = frame->properties.x,
			    .y = frame->properties.y,
			    .ttl_ms = remaining_ttl_ms(frame),
			    .dwell_ms = frame->properties.dwell_ms,
			    .keys = frame->properties.keys },
	};

	if (delivery->buffer_serials[buffer] != 0)
		return -EAGAIN;
	memcpy(delivery->buffers + buffer * frame_bytes(delivery->size), frame->pixels, frame_bytes(delivery->size));

	const int r = link_send(surface->oled, &request, -1);

	if (r < 0)
		return r;
	delivery->buffer_serials[buffer] = request.serial;
	delivery->buffer_awaited[buffer] = frame->unreported;
	delivery->outcomes_due += frame->unreported;
	frame->owed = frame->unreported = surface->restoring = false;
	/* A restart of the daemon is no reason to wake the panel a second time. */
	frame->properties.flags &= (uint16_t) ~(SURFACE_WAKE | SURFACE_FORWARD);
	request_mark_changed(panel_lookup(surface->oled, delivery->panel));
	return 0;
}

static bool fits(const struct oled_surface *surface)
{
	const struct delivery *delivery = &surface->delivery;
	const struct frame *frame = &surface->frame;

	return delivery->size.width == frame->size.width && delivery->size.height == frame->size.height &&
	       strcmp(delivery->panel, destination(surface)) == 0;
}

void delivery_send(struct oled_surface *surface)
{
	if (!surface->frame.owed || surface->oled->state != LINK_UP)
		return;
	if (surface->delivery.id != 0 && !fits(surface))
		retire(surface);

	int r = surface->delivery.id == 0 ? create(surface) : 0;

	if (r == 0)
		r = commit(surface);
	if (r == -EAGAIN)
		surface->oled->backlog = true;
	else if (r < 0 && r != -ENOTCONN)
		refuse(surface,
		       error_set(&surface->refusal_error, r, "cannot share memory with oledd: %s", strerror(-r)));
}

void delivery_send_backlog(struct oled *oled)
{
	if (!oled->backlog)
		return;
	oled->backlog = false;
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next)
		delivery_send(surface);
}

bool delivery_is_settled(const struct oled_surface *surface)
{
	return !surface->frame.owed && surface->delivery.buffer_serials[0] == 0 &&
	       surface->delivery.buffer_serials[1] == 0;
}

void delivery_destroy(struct oled_surface *surface, bool remove)
{
	struct oled *oled = surface->oled;
	const uint32_t ids[] = { surface->delivery.id, surface->retired_id };
	const struct error last_error = oled->error;

	if (surface->delivery.id != 0)
		request_mark_changed(panel_lookup(oled, surface->delivery.panel));
	unmap(&surface->delivery);
	surface->retired_id = 0;
	surface->frame.live = surface->frame.owed = false;
	for (size_t i = 0; i < ARRAY_LENGTH(ids); i++) {
		struct message request = destroy_request(ids[i], remove);

		/* Waiting keeps a program that frees many surfaces from filling the socket. */
		if (ids[i] != 0)
			link_request(oled, &request, -1, oled->stalled ? 0 : PATIENCE_BRIEF, NULL, NULL);
	}
	oled->error = last_error;
}

void request_remove_surface(struct oled_surface *surface)
{
	delivery_destroy(surface, true);
}

void delivery_lose_all(struct oled *oled)
{
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next) {
		abandon(surface, OLED_OUTCOME_OFFLINE);
		delivery_report_unsent(surface, OLED_OUTCOME_OFFLINE);
		surface->retired_id = 0;
		if (surface->shown)
			set_shown(surface, false);
	}
}

void delivery_restore_all(struct oled *oled)
{
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next) {
		struct frame *frame = &surface->frame;

		if (!frame->live)
			continue;
		frame->owed = false;
		if (frame->properties.ttl_ms != 0 && age_ms(frame) >= frame->properties.ttl_ms) {
			mark_removed(surface, OLED_REMOVAL_EXPIRED);
			continue;
		}
		frame->owed = true;
		surface->restoring = surface->has_shown;
		delivery_send(surface);
	}
}

static void receive_create_result(struct oled_surface *surface, const struct result_message *result)
{
	const int r = explain_result(result, &surface->refusal_error);

	surface->delivery.create_serial = 0;
	if (r == 0)
		return;
	if (surface->committing && surface->delivery.outcomes_due > 0)
		surface->delivery.outcomes_due--;
	abandon(surface, OLED_OUTCOME_HIDDEN);
	refuse(surface, r);
	/* With no call to return the failure from, this is how the program learns of it. */
	if (r == -ENODEV && !surface->committing)
		mark_removed(surface, OLED_REMOVAL_PANEL_GONE);
}

static void receive_commit_result(struct oled_surface *surface, const struct result_message *result, bool awaited)
{
	const int r = explain_result(result, &surface->refusal_error);
	const uint32_t retired_id = surface->retired_id;

	if (r == 0) {
		surface->has_shown = true;
		surface->retired_id = 0;
		if (retired_id != 0)
			destroy_now(surface->oled, retired_id);
		return;
	}
	if (awaited && surface->delivery.outcomes_due > 0) {
		surface->delivery.outcomes_due--;
		if (!surface->committing)
			report(surface, OLED_OUTCOME_HIDDEN);
	}
	refuse(surface, r);
}

void delivery_receive_result(struct oled *oled, const struct message *message)
{
	for (struct oled_surface *surface = oled->surfaces; surface && message->serial != 0; surface = surface->next) {
		if (surface->delivery.create_serial == message->serial) {
			receive_create_result(surface, &message->result);
			return;
		}
		for (size_t i = 0; i < BUFFER_COUNT; i++) {
			if (surface->delivery.buffer_serials[i] == message->serial) {
				surface->delivery.buffer_serials[i] = 0;
				receive_commit_result(surface, &message->result, surface->delivery.buffer_awaited[i]);
				return;
			}
		}
	}
}

static struct oled_surface *find_delivery(const struct oled *oled, uint32_t id)
{
	struct oled_surface *surface = oled->surfaces;

	while (surface && (id == 0 || surface->delivery.id != id))
		surface = surface->next;
	return surface;
}

static void receive_outcome(struct oled_surface *surface, const struct outcome_message *outcome)
{
	if (surface->delivery.outcomes_due == 0)
		return;
	surface->delivery.outcomes_due--;
	report(surface, (enum oled_outcome)outcome->outcome);
}

static void receive_input(struct oled_surface *surface, const struct input_message *input)
{
	static const enum oled_event_type types[] = {
		[INPUT_TOUCH_DOWN] = OLED_EVENT_TOUCH_DOWN,
		[INPUT_TOUCH_MOVE] = OLED_EVENT_TOUCH_MOVE,
		[INPUT_TOUCH_UP] = OLED_EVENT_TOUCH_UP,
		[INPUT_TOUCH_CANCEL] = OLED_EVENT_TOUCH_CANCEL,
		[INPUT_TAP] = OLED_EVENT_TAP,
		[INPUT_LONG_PRESS] = OLED_EVENT_LONG_PRESS,
		[INPUT_SWIPE] = OLED_EVENT_SWIPE,
		[INPUT_KEY_PRESS] = OLED_EVENT_KEY_PRESS,
		[INPUT_KEY_RELEASE] = OLED_EVENT_KEY_RELEASE,
		[INPUT_KEY_REPEAT] = OLED_EVENT_KEY_REPEAT,
	};

	if (input->kind >= ARRAY_LENGTH(types))
		return;

	struct oled_event event = { .type = types[input->kind], .surface = surface };

	if (input_is_key(input)) {
		event.key = input->key;
		event.knob = input->knob;
		event.steps = input->kind == INPUT_KEY_RELEASE ? 0 : (uint16_t)(1 + input->extra_steps);
	} else {
		event.x = input->x;
		event.y = input->y;
		event.finger = input->finger;
		event.direction = input->kind == INPUT_SWIPE ? input->direction : 0;
	}
	event_push(surface->oled, event);
}

void delivery_receive_event(struct oled *oled, const struct message *message)
{
	struct oled_surface *surface;

	if (message->type == MESSAGE_OUTCOME && (surface = find_delivery(oled, message->outcome.surface)))
		receive_outcome(surface, &message->outcome);
	else if (message->type == MESSAGE_VISIBILITY && (surface = find_delivery(oled, message->visibility.surface)))
		set_shown(surface, message->visibility.shown);
	else if (message->type == MESSAGE_REMOVED && (surface = find_delivery(oled, message->removed.surface)))
		mark_removed(surface, (enum oled_removal)message->removed.reason);
	else if (message->type == MESSAGE_INPUT && (surface = find_delivery(oled, message->input.surface)))
		receive_input(surface, &message->input);
}
