#include "daemon/scene/route.h"

#include <linux/input-event-codes.h>

#define UNTAKEN ((struct grab){ .audience = EVERYONE })

static bool contains(const struct surface *surface, struct point point)
{
	const pixman_box32_t box = surface_box(surface);

	return point.x >= box.x1 && point.x < box.x2 && point.y >= box.y1 && point.y < box.y2;
}

static bool is_clear_at(const struct surface *surface, struct point point)
{
	const struct point at = surface->properties.position;
	const uint32_t pixel = surface->pixels[(point.y - at.y) * surface->size.width + point.x - at.x];

	return surface->properties.flags & SURFACE_TRANSPARENT && pixel >> 24 < 0x80;
}

static bool is_opaque(const struct surface *surface)
{
	return !(surface->properties.flags & SURFACE_TRANSPARENT);
}

static struct size size_on_panel(const struct scene *scene, const struct surface *surface, struct point *middle)
{
	const pixman_box32_t box = surface_box(surface);
	const int left = MAX(box.x1, 0), top = MAX(box.y1, 0);
	const struct size size = { MIN(box.x2, scene->size.width) - left, MIN(box.y2, scene->size.height) - top };

	*middle = (struct point){ left + size.width / 2, top + size.height / 2 };
	return size;
}

/* A key counts as a finger in the middle of a surface. Pop-ups have a rule of their own. */
static bool is_in_reach(const struct scene *scene, const struct surface *surface, const struct input_message *event)
{
	struct point point = { event->x, event->y };

	if (surface->properties.layer == LAYER_ALERT)
		return true;
	if (input_is_key(event))
		size_on_panel(scene, surface, &point);
	if (!contains(surface, point))
		return false;
	for (struct list *link = surface->drawn_link.next; link != &scene->drawn; link = link->next) {
		const struct surface *above = CONTAINER_OF(link, struct surface, drawn_link);

		if (above->properties.layer != LAYER_NOTIFICATION && is_opaque(above) && contains(above, point))
			return false;
	}
	return true;
}

static bool asks_for(const struct surface *surface, const struct input_message *event)
{
	const struct surface_properties *properties = &surface->properties;

	if (!(properties->flags & (input_is_key(event) ? SURFACE_WANTS_KEYS : SURFACE_WANTS_TOUCH)))
		return false;
	if (!input_is_key(event))
		return true;
	for (size_t i = 0; i < properties->keys.count; i++)
		if (properties->keys.codes[i] == event->key)
			return true;
	return properties->keys.count == 0 && (event->key != 0 || properties->layer == LAYER_ALERT);
}

/* No user can take input from another's surface with one that cannot be seen: a clear sheet, or a speck. */
static bool must_yield(const struct scene *scene, const struct surface *upper, const struct surface *lower,
		       const struct input_message *event)
{
	struct point middle;
	const struct size size = size_on_panel(scene, upper, &middle);

	if (upper->account == lower->account || upper->account->user == ROOT_USER)
		return false;
	if (!input_is_key(event))
		return is_clear_at(upper, (struct point){ event->x, event->y });
	if (!surface_is_dialog(lower) && is_opaque(upper) &&
	    8 * size.width * size.height >= scene->size.width * scene->size.height)
		return false;
	return lower->account->user == ROOT_USER || lower->key_claim < upper->key_claim;
}

/* These raise the very pop-up that they would dismiss. */
static bool is_volume_key(const struct input_message *event)
{
	return input_is_key(event) &&
	       (event->key == KEY_VOLUMEUP || event->key == KEY_VOLUMEDOWN || event->key == KEY_MUTE);
}

/* Works down from the top. Input that a pop-up or an alert has not asked for goes no further. */
static struct grab begin_grab(struct scene *scene, const struct input_message *event, uint64_t now)
{
	struct surface *taker = NULL, *barrier = NULL;

	for (struct list *link = scene->drawn.previous; link != &scene->drawn && !barrier; link = link->previous) {
		struct surface *surface = CONTAINER_OF(link, struct surface, drawn_link);
		const enum layer layer = surface->properties.layer;
		const bool asks = surface->shown && asks_for(surface, event) && is_in_reach(scene, surface, event);

		if (asks && (!taker || must_yield(scene, taker, surface, event)))
			taker = surface;
		if (surface->shown &&
		    (layer == LAYER_ALERT || (layer == LAYER_NOTIFICATION && !asks && !is_volume_key(event))))
			barrier = surface;
		else if (asks && !input_is_key(event) && !is_clear_at(surface, (struct point){ event->x, event->y }))
			break;
	}
	if (taker)
		return (struct grab){ true, taker->account->user,
				      taker->hooks && now >= taker->deaf_until ? taker : NULL };
	if (barrier && barrier->properties.layer == LAYER_NOTIFICATION)
		scene_remove(scene, barrier, REMOVAL_DISMISSED, now);
	return (struct grab){ barrier != NULL, EVERYONE, NULL };
}

static struct key_grab *find_key(struct scene *scene, uint16_t key)
{
	for (size_t i = 0; i < ARRAY_LENGTH(scene->keys); i++)
		if (scene->keys[i].key == key)
			return &scene->keys[i];
	return NULL;
}

static struct grab follow_key(struct scene *scene, const struct input_message *event, uint64_t now)
{
	struct key_grab *down = find_key(scene, event->key), *slot = down ? down : find_key(scene, 0);

	if (event->kind == INPUT_KEY_PRESS && slot) {
		const struct grab grab = begin_grab(scene, event, now);

		*slot = (struct key_grab){ event->key, grab };
		return grab;
	}
	if (down && event->kind == INPUT_KEY_RELEASE)
		down->key = 0;
	return down ? down->grab : UNTAKEN;
}

static struct grab follow_touch(struct scene *scene, const struct input_message *event, uint64_t now)
{
	const uint32_t finger = UINT32_C(1) << event->finger % SCENE_MAX_FINGERS;

	if (event->kind == INPUT_TOUCH_DOWN) {
		if ((scene->fingers & ~finger) == 0)
			scene->touch = begin_grab(scene, event, now);
		scene->fingers |= finger;
	} else if (event->kind == INPUT_TOUCH_UP || event->kind == INPUT_TOUCH_CANCEL) {
		scene->fingers &= ~finger;
	}
	return scene->touch;
}

struct grab route_input(struct scene *scene, const struct input_message *event, uint64_t now)
{
	const struct grab grab = input_is_key(event) ? follow_key(scene, event, now) : follow_touch(scene, event, now);
	struct input_message local = *event;

	if (!grab.surface)
		return grab;
	if (!input_is_key(event)) {
		local.x = (int16_t)(event->x - grab.surface->properties.position.x);
		local.y = (int16_t)(event->y - grab.surface->properties.position.y);
	}
	/* The timer must not take a page from under a finger. */
	if (grab.surface == scene->page)
		scene->page_since = now;
	grab.surface->hooks->input(grab.surface->hooks, &local);
	return grab;
}

void route_forget(struct scene *scene, const struct surface *surface)
{
	if (scene->touch.surface == surface)
		scene->touch.surface = NULL;
	for (size_t i = 0; i < ARRAY_LENGTH(scene->keys); i++)
		if (scene->keys[i].grab.surface == surface)
			scene->keys[i].grab.surface = NULL;
}
