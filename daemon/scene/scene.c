#include "daemon/scene/scene.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/utf8.h"
#include "daemon/scene/compose.h"
#include "daemon/scene/route.h"

#define STACKING_FLAGS                                                                                                 \
	(SURFACE_TRANSPARENT | SURFACE_KEEP_AWAKE | SURFACE_WANTS_INPUT | SURFACE_SECRET | SURFACE_HIDDEN)

void scene_init(struct scene *scene, uint64_t now)
{
	*scene = (struct scene){ .page_interval = NEVER,
				 .next_expiry = NEVER,
				 .audience = EVERYONE,
				 .touch.audience = EVERYONE,
				 .top_rank = now,
				 .restored_rank = now };
	traces_init(&scene->traces);
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		list_init(&scene->layers[layer]);
	list_init(&scene->unplaced);
	list_init(&scene->drawn);
}

static void free_frame(struct scene *scene)
{
	if (scene->image)
		pixman_image_unref(scene->image);
	free(scene->frame);
	free(scene->under_opaque);
	free(scene->under_notifications);
}

void scene_finish(struct scene *scene)
{
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			scene_remove(scene, surface, REMOVAL_PANEL_GONE, 0);
	LIST_FOR_EACH(struct surface, surface, &scene->unplaced, link)
		scene_remove(scene, surface, REMOVAL_PANEL_GONE, 0);
	traces_finish(&scene->traces);
	free_frame(scene);
}

int scene_resize(struct scene *scene, struct size size)
{
	uint32_t *frame = calloc(1, surface_bytes(size));
	struct mask *under_opaque = mask_create(size), *under_notifications = mask_create(size);
	pixman_image_t *image = frame && under_opaque && under_notifications
					? pixman_image_create_bits(PIXMAN_a8r8g8b8, size.width, size.height, frame,
								   size.width * (int)sizeof(*frame))
					: NULL;

	if (!image) {
		free(under_notifications);
		free(under_opaque);
		free(frame);
		return -ENOMEM;
	}
	free_frame(scene);
	scene->size = size;
	scene->frame = frame;
	scene->image = image;
	scene->under_opaque = under_opaque;
	scene->under_notifications = under_notifications;
	scene->damage = damage_of(size);
	scene->needs_stacking = true;
	return 0;
}

struct surface *scene_find(const struct scene *scene, uint32_t user, const char *name)
{
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			if (surface->account->user == user && strcmp(surface->name, name) == 0)
				return surface;
	return NULL;
}

static bool is_hidden(const struct surface *surface)
{
	return surface->properties.flags & SURFACE_HIDDEN;
}

struct surface *scene_find_page(const struct scene *scene, const char *name)
{
	LIST_FOR_EACH(struct surface, page, &scene->layers[LAYER_PAGE], link)
		if (!is_hidden(page) && strcmp(page->name, name) == 0)
			return page;
	return NULL;
}

struct surface *scene_find_equal(const struct scene *scene, const struct surface *surface,
				 const struct surface_properties *properties)
{
	const uint16_t traits = STACKING_FLAGS | SURFACE_STAY;

	if (properties->layer != LAYER_NOTIFICATION || !(properties->flags & SURFACE_STAY))
		return NULL;
	LIST_FOR_EACH(struct surface, other, &scene->layers[LAYER_NOTIFICATION], link)
		if (other != surface && other->unnamed && other->account == surface->account &&
		    !((other->properties.flags ^ properties->flags) & traits) &&
		    other->properties.position.x == properties->position.x &&
		    other->properties.position.y == properties->position.y &&
		    other->size.width == surface->size.width && other->size.height == surface->size.height &&
		    memcmp(other->pixels, surface->pixels, surface_bytes(surface->size)) == 0)
			return other;
	return NULL;
}

struct surface *scene_add(struct scene *scene, struct account *account, const char *name, struct size size)
{
	char given[NAME_SIZE];

	if (!*name) {
		do
			snprintf(given, sizeof(given), "unnamed-%u", ++scene->names_given);
		while (scene_find(scene, account->user, given));
		name = given;
	}
	struct surface *surface = surface_create(account, name, size);

	if (!surface)
		return NULL;
	surface->unnamed = name == given;
	list_insert_before(&scene->unplaced, &surface->link);
	return surface;
}

static void note_change(struct scene *scene, const struct surface *surface)
{
	if (surface->properties.flags & SURFACE_STAY)
		scene->staying_changed = true;
	if (!list_is_empty(&surface->drawn_link))
		compose_damage(scene, surface);
}

static void note_activity(struct scene *scene, enum scene_activity activity)
{
	scene->activity = MAX(scene->activity, activity);
}

static void set_page(struct scene *scene, struct surface *page, uint64_t now)
{
	scene->needs_stacking |= scene->page != page;
	scene->order_changed |= scene->page != page;
	scene->page = page;
	scene->page_since = now;
}

/* The front page itself if no other is in the rotation. */
static struct surface *neighbouring_page(const struct scene *scene, bool forwards)
{
	struct list *link = &scene->page->link;

	do
		link = forwards ? link->next : link->previous;
	while (link != &scene->page->link &&
	       (link == &scene->layers[LAYER_PAGE] || is_hidden(CONTAINER_OF(link, struct surface, link))));
	return CONTAINER_OF(link, struct surface, link);
}

void scene_show_page(struct scene *scene, struct surface *page, uint64_t now)
{
	scene->order_changed |= *scene->awaited_page.name != '\0';
	scene->awaited_page = (struct front_page){ 0 };
	set_page(scene, page, now);
}

void scene_turn_page(struct scene *scene, bool forwards, uint64_t now)
{
	if (scene->page)
		scene_show_page(scene, neighbouring_page(scene, forwards), now);
}

void scene_hold_page(struct scene *scene, bool held)
{
	scene->order_changed |= scene->page_held != held;
	scene->page_held = held && scene->page;
}

struct front_page scene_front_page(const struct scene *scene)
{
	struct front_page front = scene->awaited_page;

	if (!*front.name && scene->page) {
		front = (struct front_page){ .user = scene->page->account->user, .held = scene->page_held };
		memcpy(front.name, scene->page->name, NAME_SIZE);
	}
	return front;
}

static void leave_rotation(struct scene *scene, const struct surface *surface, uint64_t now)
{
	if (scene->page == surface)
		set_page(scene, neighbouring_page(scene, true), now);
	if (scene->page == surface) {
		set_page(scene, NULL, now);
		scene->page_held = false;
	}
}

static void unplace(struct scene *scene, struct surface *surface, uint64_t now)
{
	if (!surface->placed)
		return;
	note_change(scene, surface);
	leave_rotation(scene, surface, now);
	if (surface->properties.layer == LAYER_NOTIFICATION)
		surface->account->notifications--;
	if (scene->lingering == surface)
		scene->lingering = NULL;
	route_forget(scene, surface);
	list_remove(&surface->drawn_link);
	list_remove(&surface->link);
	list_insert_before(&scene->unplaced, &surface->link);
	surface->placed = surface->shown = surface->visibility_told = false;
	surface->key_claim = surface->deaf_until = 0;
	scene->needs_stacking = true;
}

static void note_leaving(struct scene *scene, const struct surface *surface, uint64_t now)
{
	if (!surface->placed)
		return;
	scene->order_changed = true;
	if (!is_hidden(surface))
		traces_note_leaving(&scene->traces, surface, now);
}

void scene_remove(struct scene *scene, struct surface *surface, enum removal reason, uint64_t now)
{
	if (reason != REMOVAL_REPLACED && reason != REMOVAL_PANEL_GONE)
		note_leaving(scene, surface, now);
	unplace(scene, surface, now);
	if (surface->hooks)
		surface->hooks->removed(surface->hooks, reason);
	if (!surface->hooks || removal_is_final(reason))
		surface_destroy(surface);
}

void scene_end_lingering(struct scene *scene, uint32_t user, uint64_t now)
{
	if (scene->lingering && (user == EVERYONE || user == scene->lingering->account->user))
		scene_remove(scene, scene->lingering, REMOVAL_EXPIRED, now);
}

static void linger(struct scene *scene, struct surface *dialog, uint64_t now)
{
	scene_end_lingering(scene, EVERYONE, now);
	scene->lingering = dialog;
	scene->order_changed = true;
	dialog->expires_at = MIN(dialog->expires_at, now + DIALOG_LINGER_TIME);
	scene->next_expiry = MIN(scene->next_expiry, dialog->expires_at);
}

void scene_release(struct scene *scene, struct surface *surface, bool remove, uint64_t now)
{
	route_forget(scene, surface);
	surface->hooks = NULL;
	if (!remove && surface->placed && surface->properties.flags & SURFACE_STAY) {
		scene->needs_stacking |= (surface->properties.flags & SURFACE_WANTS_INPUT) != 0;
		surface->properties.flags &= (uint16_t)~SURFACE_WANTS_INPUT;
	} else if (!remove && surface->shown && surface_is_dialog(surface)) {
		linger(scene, surface, now);
	} else {
		scene_remove(scene, surface, REMOVAL_CLEARED, now);
	}
}

void scene_clear(struct scene *scene, uint32_t user, const char *name, uint64_t now)
{
	scene->order_changed |= traces_overrule(&scene->traces, user, name, FATE_CLEARED);
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			if (surface->account->user == user && (!*name || strcmp(surface->name, name) == 0))
				scene_remove(scene, surface, REMOVAL_CLEARED, now);
}

bool scene_readmit(struct scene *scene, struct surface *surface, uint64_t now)
{
	const struct surface *old = scene_find(scene, surface->account->user, surface->name);
	const struct trace *trace = traces_find(&scene->traces, surface->account->user, surface->name);
	const enum fate fate = trace ? trace->fate : FATE_NONE;
	/* A picture that was loaded, or that this process left when it lost its connection, is its own. */
	const bool taken = old && (old->hooks ||
				   (!(old->properties.flags & SURFACE_RESTORED) && old->process != surface->process));

	if (surface->placed || (!taken && fate <= FATE_AWAITED))
		return true;
	scene_remove(scene, surface, fate == FATE_CLEARED ? REMOVAL_CLEARED : REMOVAL_REPLACED, now);
	return false;
}

static bool lies_above(const struct surface *a, const struct surface *b)
{
	const int by_name = a->properties.layer == LAYER_PAGE ? strverscmp(a->name, b->name) : 0;

	return by_name != 0 ? by_name > 0 : a->rank > b->rank;
}

/* Pages go in name order, with numbers in theirs. */
static void take_rank(struct scene *scene, struct surface *surface, uint64_t rank)
{
	struct list *const layer = &scene->layers[surface->properties.layer], *above = layer;

	list_remove(&surface->link);
	surface->rank = rank;
	while (above->previous != layer && lies_above(CONTAINER_OF(above->previous, struct surface, link), surface))
		above = above->previous;
	list_insert_before(above, &surface->link);
	scene->needs_stacking = scene->order_changed = true;
	note_change(scene, surface);
}

static void bring_forward(struct scene *scene, struct surface *surface, uint64_t now)
{
	if (surface->properties.layer == LAYER_PAGE) {
		scene_show_page(scene, surface, now);
		return;
	}
	scene->top_rank = MAX(scene->top_rank + 1, now);
	take_rank(scene, surface, scene->top_rank);
}

static void arrive(struct scene *scene, struct surface *surface, uint64_t now)
{
	bring_forward(scene, surface, now);
	if (surface->properties.layer != LAYER_BACKGROUND && !traces_is_routine(&scene->traces, surface, now))
		note_activity(scene, SCENE_NEWS);
}

static void restore_page(struct scene *scene, struct surface *page, uint64_t now)
{
	const struct front_page *awaited = &scene->awaited_page;

	if (page->account->user == awaited->user && strcmp(page->name, awaited->name) == 0) {
		scene->page_held = awaited->held;
		scene_show_page(scene, page, now);
	} else {
		/* The timer starts when all are back. */
		set_page(scene, scene->page ? scene->page : page, now);
	}
}

/* Returns whether it is new, rather than back from a restart or in the place of the one that it replaces. */
static bool place(struct scene *scene, struct surface *surface, uint64_t now)
{
	const enum layer layer = surface->properties.layer;
	const uint32_t user = surface->account->user;
	const bool restored = surface->properties.flags & SURFACE_RESTORED;
	const struct trace *trace = restored ? traces_find(&scene->traces, user, surface->name) : NULL;
	struct surface *old = scene_find(scene, user, surface->name);
	/* A script that runs again only redraws; but a pop-up or an alert sent again is news. */
	const bool in_place = old && old != scene->lingering && old->properties.layer == layer &&
			      is_hidden(old) == is_hidden(surface) && (layer < LAYER_NOTIFICATION || restored);

	surface->placed = scene->needs_stacking = true;
	if (layer == LAYER_NOTIFICATION)
		surface->account->notifications++;
	if (in_place) {
		list_remove(&surface->link);
		list_insert_before(&old->link, &surface->link);
		surface->rank = old->rank;
		if (scene->page == old)
			scene->page = surface;
	} else if (restored) {
		take_rank(scene, surface,
			  trace && trace->fate != FATE_NONE && trace->layer == layer ? trace->rank
										     : scene->restored_rank);
	} else {
		take_rank(scene, surface, scene->top_rank = MAX(scene->top_rank + 1, now));
	}
	if (old && !in_place)
		note_leaving(scene, old, now);
	if (old)
		scene_remove(scene, old, REMOVAL_REPLACED, now);
	if (!restored) {
		scene->order_changed |= traces_overrule(&scene->traces, user, surface->name, FATE_REPLACED);
		scene_end_lingering(scene, user, now);
	} else if (layer == LAYER_PAGE && !is_hidden(surface)) {
		restore_page(scene, surface, now);
	}
	return !in_place && !restored;
}

/* Widens the span of columns until it holds every difference of the two rows. */
static void span_differences(const uint32_t *old, const uint32_t *new, int width, int *left, int *right)
{
	if (memcmp(old, new, (size_t)*left * sizeof(*old)) != 0)
		for (int x = 0; x < *left; x++)
			if (old[x] != new[x])
				*left = x;
	if (memcmp(old + *right, new + *right, (size_t)(width - *right) * sizeof(*old)) != 0)
		for (int x = width; x > *right; x--)
			if (old[x - 1] != new[x - 1])
				*right = x;
}

void scene_set_pixels(struct scene *scene, struct surface *surface, const uint32_t *pixels, size_t row_pixels)
{
	const int width = surface->size.width;
	const bool drawn = !list_is_empty(&surface->drawn_link);
	uint32_t *row = surface->pixels;
	int left = width, right = 0;

	for (int y = 0; y < surface->size.height; y++, row += width, pixels += row_pixels) {
		if (!drawn) {
			memcpy(row, pixels, (size_t)width * sizeof(*row));
		} else if (memcmp(row, pixels, (size_t)width * sizeof(*row)) != 0) {
			span_differences(row, pixels, width, &left, &right);
			const struct box span = { left, y, MAX(right - left, 0), 1 };

			memcpy(row + left, pixels + left, (size_t)span.width * sizeof(*row));
			damage_add(&scene->damage,
				   box_overlap(box_move(span, surface->properties.position), box_of(scene->size)));
		}
	}
}

void scene_commit(struct scene *scene, struct surface *surface, const struct surface_properties *properties,
		  uint64_t now)
{
	const struct surface_properties before = surface->properties;
	const uint16_t flags = properties->flags, changed = before.flags ^ flags;
	const bool restacks = changed & STACKING_FLAGS || before.position.x != properties->position.x ||
			      before.position.y != properties->position.y;

	if (before.layer != properties->layer || changed & flags & SURFACE_HIDDEN) {
		note_leaving(scene, surface, now);
		leave_rotation(scene, surface, now);
	}
	if (before.layer != properties->layer)
		unplace(scene, surface, now);
	if (restacks)
		note_change(scene, surface);
	surface->properties = *properties;
	surface->unnamed |= (flags & SURFACE_UNNAMED) != 0;
	if (restacks)
		note_change(scene, surface);
	scene->needs_stacking |= restacks;
	scene->staying_changed |= ((before.flags | flags) & SURFACE_STAY) != 0;
	surface->expires_at = time_after(now, properties->ttl);

	struct surface *equal = surface->placed ? NULL : scene_find_equal(scene, surface, properties);

	if (equal) {
		surface->expires_at = MAX(surface->expires_at, equal->expires_at);
		scene_remove(scene, equal, REMOVAL_REPLACED, now);
	}
	scene->next_expiry = MIN(scene->next_expiry, surface->expires_at);
	const bool is_new = surface->placed ? changed & SURFACE_HIDDEN : place(scene, surface, now);

	if (flags & SURFACE_HIDDEN)
		return;
	if (is_new)
		arrive(scene, surface, now);
	if (flags & SURFACE_FORWARD || (flags & SURFACE_WAKE && properties->layer == LAYER_PAGE))
		bring_forward(scene, surface, now);
	if (flags & (SURFACE_FORWARD | SURFACE_WAKE))
		note_activity(scene, flags & SURFACE_WAKE ? SCENE_WAKE_REQUEST : SCENE_NEWS);
}

void scene_set_view(struct scene *scene, enum scene_view view, const char *page, uint64_t now)
{
	if (scene->view == view && strcmp(scene->view_page, page) == 0)
		return;
	scene->view = view;
	utf8_copy(scene->view_page, sizeof(scene->view_page), page);
	scene->page_since = now;
	scene->needs_stacking = true;
}

static uint64_t next_page_turn(const struct scene *scene)
{
	if (!scene->page || neighbouring_page(scene, true) == scene->page || scene->page_held ||
	    scene->view != SCENE_VIEW_ALL)
		return NEVER;
	return time_after(scene->page_since, MAX(scene->page_interval, scene->page->properties.dwell));
}

static void expire(struct scene *scene, uint64_t now)
{
	scene->next_expiry = NEVER;
	for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link) {
			if (surface->expires_at <= now)
				scene_remove(scene, surface, REMOVAL_EXPIRED, now);
			else
				scene->next_expiry = MIN(scene->next_expiry, surface->expires_at);
		}
	}
}

/* Whether something is still to come back that may have been in sight. */
static bool is_incomplete(const struct scene *scene)
{
	const struct front_page *front = &scene->awaited_page;

	LIST_FOR_EACH(struct trace, trace, &scene->traces.all, link)
		if (trace->is_due && trace->fate == FATE_AWAITED && !scene_find(scene, trace->user, trace->name) &&
		    (trace->layer != LAYER_PAGE ||
		     (trace->user == front->user && strcmp(trace->name, front->name) == 0)))
			return true;
	return false;
}

void scene_advance(struct scene *scene, uint64_t now)
{
	if (scene->incomplete_until && (now >= scene->incomplete_until || !is_incomplete(scene))) {
		scene->incomplete_until = 0;
		scene->order_changed = true;
	}
	if (now >= scene->next_expiry)
		expire(scene, now);
	if (now >= next_page_turn(scene)) {
		/* A page that was held gets the front back, however late it returns. */
		if (!scene->awaited_page.held)
			scene->awaited_page = (struct front_page){ 0 };
		set_page(scene, neighbouring_page(scene, true), now);
	}
	if (scene->needs_stacking)
		compose_stack(scene, now);
}

uint64_t scene_deadline(const struct scene *scene)
{
	return MIN(scene->next_expiry, scene->incomplete_until ? scene->incomplete_until : next_page_turn(scene));
}
