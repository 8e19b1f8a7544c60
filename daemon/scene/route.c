#include "daemon/scene/route.h"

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

/* Among one user's surfaces the topmost always wins, and so does root's over anyone's. */
static bool may_take_from(const struct surface *upper, const struct surface *lower)
{
	return upper->account == lower->account || upper->account->user == ROOT_USER;
}

/* A finger is meant for what it sees, so no user can lay a clear sheet over another's buttons. */
static struct surface *find_touch_taker(const struct scene *scene, struct point point)
{
	struct surface *taker = NULL;

	for (struct list *link = scene->drawn.previous; link != &scene->drawn; link = link->previous) {
		struct surface *surface = CONTAINER_OF(link, struct surface, drawn_link);
		const struct surface_properties *properties = &surface->properties;

		if (!surface->shown || !contains(surface, point))
			continue;
		const bool asks = properties->flags & SURFACE_WANTS_TOUCH;

		if (asks && (!taker || !may_take_from(taker, surface)))
			taker = surface;
		/* A finger on a pop-up dismisses it, and goes no further. */
		if (asks ? !is_clear_at(surface, point) : properties->layer == LAYER_NOTIFICATION)
			break;
	}
	return taker;
}

/* No user can take the keys from another's surface by laying a later one over it while it can still be seen. */
static struct surface *find_key_taker(const struct scene *scene)
{
	struct surface *taker = NULL;

	for (struct list *link = scene->drawn.previous; link != &scene->drawn; link = link->previous) {
		struct surface *surface = CONTAINER_OF(link, struct surface, drawn_link);

		if (!surface->shown || !(surface->properties.flags & SURFACE_WANTS_KEYS))
			continue;
		if (!taker || (!may_take_from(taker, surface) &&
			       (surface->account->user == ROOT_USER || surface->key_claim < taker->key_claim)))
			taker = surface;
	}
	return taker;
}

static struct surface *press_key(struct scene *scene, uint16_t key)
{
	struct surface *taker = find_key_taker(scene);

	for (size_t i = 0; i < ARRAY_LENGTH(scene->keys); i++) {
		if (!scene->keys[i].surface || scene->keys[i].key == key) {
			scene->keys[i] = (struct key_grab){ key, taker };
			return taker;
		}
	}
	return NULL;
}

static struct surface *release_key(struct scene *scene, uint16_t key)
{
	for (size_t i = 0; i < ARRAY_LENGTH(scene->keys); i++) {
		struct surface *taker = scene->keys[i].surface;

		if (taker && scene->keys[i].key == key) {
			scene->keys[i].surface = NULL;
			return taker;
		}
	}
	return NULL;
}

static struct surface *follow_touch(struct scene *scene, const struct input_message *event)
{
	const uint32_t finger = UINT32_C(1) << event->finger % SCENE_MAX_FINGERS;

	if (event->kind == INPUT_TOUCH_DOWN) {
		if ((scene->fingers & ~finger) == 0)
			scene->touched = find_touch_taker(scene, (struct point){ event->x, event->y });
		scene->fingers |= finger;
	} else if (event->kind == INPUT_TOUCH_UP || event->kind == INPUT_TOUCH_CANCEL) {
		scene->fingers &= ~finger;
	}
	return scene->touched;
}

const struct surface *route_input(struct scene *scene, const struct input_message *event)
{
	const bool is_key = event->kind == INPUT_KEY_PRESS || event->kind == INPUT_KEY_RELEASE;
	struct input_message local = *event;
	const struct surface *taker = !is_key			       ? follow_touch(scene, event)
				      : event->kind == INPUT_KEY_PRESS ? press_key(scene, event->key)
								       : release_key(scene, event->key);

	if (!taker)
		return NULL;
	if (!is_key) {
		local.x = (int16_t)(event->x - taker->properties.position.x);
		local.y = (int16_t)(event->y - taker->properties.position.y);
	}
	taker->holder->input(taker->holder, &local);
	return taker;
}

bool route_dismiss(struct scene *scene, uint64_t now)
{
	if (list_is_empty(&scene->drawn))
		return false;
	struct surface *top = CONTAINER_OF(scene->drawn.previous, struct surface, drawn_link);

	if (!top->shown || top->properties.layer != LAYER_NOTIFICATION)
		return false;
	scene_remove(scene, top, REMOVAL_DISMISSED, now);
	return true;
}

void route_forget(struct scene *scene, const struct surface *surface)
{
	if (scene->touched == surface)
		scene->touched = NULL;
	for (size_t i = 0; i < ARRAY_LENGTH(scene->keys); i++)
		if (scene->keys[i].surface == surface)
			scene->keys[i].surface = NULL;
}
