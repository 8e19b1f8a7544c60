#include "daemon/scene/scene.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/utf8.h"
#include "daemon/scene/compose.h"
#include "daemon/scene/route.h"

#define WANTS_INPUT (SURFACE_WANTS_TOUCH | SURFACE_WANTS_KEYS)
#define STACKING_FLAGS (SURFACE_TRANSPARENT | SURFACE_KEEP_AWAKE | SURFACE_WANTS_KEYS)

void scene_init(struct scene *scene)
{
	*scene = (struct scene){ .page_interval = NEVER, .next_expiry = NEVER };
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
	scene->damage = (pixman_box32_t){ 0, 0, size.width, size.height };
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

struct surface *scene_find_page(const struct scene *scene, const char *name)
{
	LIST_FOR_EACH(struct surface, page, &scene->layers[LAYER_PAGE], link)
		if (strcmp(page->name, name) == 0)
			return page;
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

	if (surface)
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

/* For turns that nobody chose, which are not worth a save. */
static void set_page(struct scene *scene, struct surface *page, uint64_t now)
{
	scene->needs_stacking |= scene->page != page;
	scene->page = page;
	scene->page_since = now;
}

static struct surface *neighbouring_page(const struct scene *scene, bool forwards)
{
	struct list *link = &scene->page->link;

	do
		link = forwards ? link->next : link->previous;
	while (link == &scene->layers[LAYER_PAGE]);
	return CONTAINER_OF(link, struct surface, link);
}

void scene_show_page(struct scene *scene, struct surface *page, uint64_t now)
{
	scene->staying_changed |= scene->page != page;
	scene->awaited_page = (struct front_page){ 0 };
	set_page(scene, page, now);
}

void scene_turn_page(struct scene *scene, bool forwards, uint64_t now)
{
	if (scene->page)
		scene_show_page(scene, neighbouring_page(scene, forwards), now);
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

static void unplace(struct scene *scene, struct surface *surface, uint64_t now)
{
	if (!surface->placed)
		return;
	note_change(scene, surface);
	if (scene->page == surface)
		set_page(scene, neighbouring_page(scene, true), now);
	if (scene->page == surface) {
		scene->page = NULL;
		scene->page_held = false;
	}
	if (surface->properties.layer == LAYER_NOTIFICATION)
		surface->account->notifications--;
	route_forget(scene, surface);
	list_remove(&surface->drawn_link);
	list_remove(&surface->link);
	list_insert_before(&scene->unplaced, &surface->link);
	surface->placed = surface->shown = surface->visibility_told = false;
	surface->key_claim = 0;
	scene->needs_stacking = true;
}

void scene_remove(struct scene *scene, struct surface *surface, enum removal reason, uint64_t now)
{
	unplace(scene, surface, now);
	if (surface->holder)
		surface->holder->removed(surface->holder, reason);
	if (!surface->holder || removal_is_final(reason))
		surface_destroy(surface);
}

void scene_release(struct scene *scene, struct surface *surface, bool remove, uint64_t now)
{
	route_forget(scene, surface);
	surface->holder = NULL;
	surface->properties.flags &= (uint16_t)~WANTS_INPUT;
	if (remove || !surface->placed || !(surface->properties.flags & SURFACE_STAY))
		scene_remove(scene, surface, REMOVAL_CLEARED, now);
}

void scene_clear(struct scene *scene, uint32_t user, const char *name, uint64_t now)
{
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			if (surface->account->user == user && (!*name || strcmp(surface->name, name) == 0))
				scene_remove(scene, surface, REMOVAL_CLEARED, now);
}

/* Pages go in name order, with numbers in theirs; the others on top of their layer. */
static struct list *new_position(struct scene *scene, const struct surface *surface)
{
	struct list *layer = &scene->layers[surface->properties.layer];

	if (surface->properties.layer == LAYER_PAGE)
		LIST_FOR_EACH(struct surface, page, layer, link)
			if (strverscmp(page->name, surface->name) > 0)
				return &page->link;
	return layer;
}

static bool is_awaited(const struct scene *scene, const struct surface *page)
{
	return page->properties.flags & SURFACE_RESTORED && page->account->user == scene->awaited_page.user &&
	       strcmp(page->name, scene->awaited_page.name) == 0;
}

static void place(struct scene *scene, struct surface *surface, uint64_t now)
{
	const enum layer layer = surface->properties.layer;
	struct surface *old = scene_find(scene, surface->account->user, surface->name);
	/* A script that runs again only redraws; but a pop-up sent again is news. */
	const bool in_place = old && old->properties.layer == layer && layer != LAYER_NOTIFICATION;
	const bool is_new = !in_place && !(surface->properties.flags & SURFACE_RESTORED);

	list_remove(&surface->link);
	list_insert_before(in_place ? &old->link : new_position(scene, surface), &surface->link);
	surface->placed = true;
	scene->needs_stacking = true;
	if (layer == LAYER_NOTIFICATION)
		surface->account->notifications++;
	if (in_place && scene->page == old)
		scene->page = surface;
	if (old)
		scene_remove(scene, old, REMOVAL_REPLACED, now);

	if (layer == LAYER_PAGE) {
		/* The timer starts when there is first a page to turn to. */
		const bool second = scene->layers[layer].next->next == scene->layers[layer].previous;

		if (is_awaited(scene, surface)) {
			scene->page_held = scene->awaited_page.held;
			scene_show_page(scene, surface, now);
		} else if (is_new) {
			scene_show_page(scene, surface, now);
		} else if (!scene->page) {
			set_page(scene, surface, now);
		} else if (second && !in_place) {
			scene->page_since = now;
		}
	}
	if (is_new && (layer == LAYER_PAGE || layer == LAYER_NOTIFICATION))
		note_activity(scene, SCENE_NEWS);
}

void scene_commit(struct scene *scene, struct surface *surface, const struct surface_properties *properties,
		  uint64_t now)
{
	const struct surface_properties before = surface->properties;

	if (before.layer != properties->layer)
		unplace(scene, surface, now);
	note_change(scene, surface);
	surface->properties = *properties;
	note_change(scene, surface);
	if ((before.flags ^ properties->flags) & STACKING_FLAGS || before.position.x != properties->position.x ||
	    before.position.y != properties->position.y)
		scene->needs_stacking = true;
	surface->expires_at = time_after(now, properties->ttl);
	scene->next_expiry = MIN(scene->next_expiry, surface->expires_at);

	if (!surface->placed)
		place(scene, surface, now);
	if (properties->flags & SURFACE_WAKE) {
		note_activity(scene, SCENE_WAKE_REQUEST);
		if (properties->layer == LAYER_PAGE)
			scene_show_page(scene, surface, now);
	}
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
	const struct list *pages = &scene->layers[LAYER_PAGE];

	if (pages->next == pages->previous || scene->page_held || scene->view != SCENE_VIEW_ALL)
		return NEVER;
	return time_after(scene->page_since, scene->page_interval);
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

void scene_advance(struct scene *scene, uint64_t now)
{
	if (now >= scene->next_expiry)
		expire(scene, now);
	if (now >= next_page_turn(scene))
		set_page(scene, neighbouring_page(scene, true), now);
	if (scene->needs_stacking)
		compose_stack(scene);
}

uint64_t scene_deadline(const struct scene *scene)
{
	return MIN(scene->next_expiry, next_page_turn(scene));
}
