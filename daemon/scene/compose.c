#include "daemon/scene/compose.h"

#include <string.h>

static bool area_is_empty(pixman_box32_t box)
{
	return box.x1 >= box.x2 || box.y1 >= box.y2;
}

static pixman_box32_t area_overlap(pixman_box32_t a, pixman_box32_t b)
{
	return (pixman_box32_t){ MAX(a.x1, b.x1), MAX(a.y1, b.y1), MIN(a.x2, b.x2), MIN(a.y2, b.y2) };
}

static pixman_box32_t box_on_panel(const struct scene *scene, const struct surface *surface)
{
	return area_overlap(surface_box(surface), (pixman_box32_t){ 0, 0, scene->size.width, scene->size.height });
}

void compose_damage(struct scene *scene, const struct surface *surface)
{
	damage_add(&scene->damage,
		   box_overlap(box_move(box_of(surface->size), surface->properties.position), box_of(scene->size)));
}

/* Whether it would show if nothing covered it. */
static bool is_in_play(const struct scene *scene, const struct surface *surface)
{
	return (surface->properties.layer != LAYER_PAGE || surface == scene->page) &&
	       !(surface->properties.flags & SURFACE_HIDDEN) && !area_is_empty(box_on_panel(scene, surface));
}

/* A claim begins when the surface shows, so none can be staked from hiding. Being covered does not end it, or another
 * user could do so at will. */
static void update_key_claim(struct scene *scene, struct surface *surface, bool on_top)
{
	if (!(surface->properties.flags & SURFACE_WANTS_KEYS) || !is_in_play(scene, surface))
		surface->key_claim = 0;
	else if (on_top && surface->key_claim == 0)
		surface->key_claim = ++scene->key_claims;
}

static bool shows_through(struct scene *scene, const struct surface *surface)
{
	const enum layer layer = surface->properties.layer;
	const pixman_box32_t box = box_on_panel(scene, surface);

	if (!is_in_play(scene, surface) || mask_has_all(scene->under_opaque, box))
		return false;
	if (layer == LAYER_NOTIFICATION) {
		/* An older pop-up waits its turn, rather than peer round a newer one. */
		if (mask_has_any(scene->under_notifications, box))
			return false;
		mask_add(scene->under_notifications, box);
	}
	if (!(surface->properties.flags & SURFACE_TRANSPARENT))
		mask_add(scene->under_opaque, box);
	return true;
}

static void set_drawn(struct scene *scene, struct surface *surface, bool drawn)
{
	/* Under SCENE_VIEW_NONE the frame is still composed, so that it can fade out and is ready on waking. */
	const bool shown = drawn && scene->view != SCENE_VIEW_NONE;

	if (drawn == list_is_empty(&surface->drawn_link))
		compose_damage(scene, surface);
	list_remove(&surface->drawn_link);
	if (drawn)
		list_insert_before(scene->drawn.next, &surface->drawn_link);
	if (shown == surface->shown && surface->visibility_told)
		return;
	surface->shown = shown;
	surface->visibility_told = true;
	if (surface->hooks)
		surface->hooks->visibility(surface->hooks, shown);
}

/* A press that was meant for what was there a moment ago must not answer a dialog. */
static void update_deafness(struct surface *surface, unsigned blockers, uint64_t now)
{
	if (!surface_is_dialog(surface) || !surface->shown)
		surface->deaf_until = 0;
	else if (surface->deaf_until == 0 || blockers < surface->blockers)
		surface->deaf_until = now + DIALOG_DEAF_TIME;
	surface->blockers = blockers;
}

void compose_stack(struct scene *scene, uint64_t now)
{
	const struct surface *only =
		scene->view == SCENE_VIEW_ONE_PAGE ? scene_find_page(scene, scene->view_page) : NULL;
	unsigned blockers = 0;

	mask_clear(scene->under_opaque);
	mask_clear(scene->under_notifications);
	scene->needs_stacking = scene->keeps_awake = false;
	scene->audience = EVERYONE;
	for (size_t layer = LAYER_COUNT; layer-- > 0;) {
		const struct list *head = &scene->layers[layer];

		if (layer == LAYER_PAGE)
			scene->pages_covered = mask_has_all(
				scene->under_opaque, (pixman_box32_t){ 0, 0, scene->size.width, scene->size.height });
		for (struct list *link = head->previous; link != head; link = link->previous) {
			struct surface *surface = CONTAINER_OF(link, struct surface, link);
			const bool on_top = shows_through(scene, surface), drawn = only ? surface == only : on_top;

			if (on_top && (layer == LAYER_ALERT || surface->properties.flags & SURFACE_KEEP_AWAKE))
				scene->keeps_awake = true;
			if (drawn && surface->properties.flags & SURFACE_SECRET)
				scene->audience = audience_of_both(scene->audience, surface->account->user);
			update_key_claim(scene, surface, on_top);
			set_drawn(scene, surface, drawn);
			update_deafness(surface, blockers, now);
			blockers += surface->shown && (layer >= LAYER_NOTIFICATION || surface_is_dialog(surface));
		}
	}
}

/* Premultiplied pixels copied as they are look as they would over black. */
static void copy_surface(struct scene *scene, const struct surface *surface, pixman_box32_t box)
{
	const struct point at = surface->properties.position;

	for (int y = box.y1; y < box.y2; y++)
		memcpy(scene->frame + y * scene->size.width + box.x1,
		       surface->pixels + (y - at.y) * surface->size.width + (box.x1 - at.x),
		       (size_t)(box.x2 - box.x1) * sizeof(*scene->frame));
}

static void draw_surface(struct scene *scene, const struct surface *surface, pixman_box32_t area)
{
	const pixman_box32_t box = area_overlap(surface_box(surface), area);
	const struct point at = surface->properties.position;

	if (area_is_empty(box))
		return;
	if (surface->properties.flags & SURFACE_TRANSPARENT)
		pixman_image_composite32(PIXMAN_OP_OVER, surface->image, NULL, scene->image, box.x1 - at.x,
					 box.y1 - at.y, 0, 0, box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
	else
		copy_surface(scene, surface, box);
}

static bool lowest_surface_fills(const struct scene *scene, pixman_box32_t area)
{
	if (list_is_empty(&scene->drawn))
		return false;
	const struct surface *lowest = CONTAINER_OF(scene->drawn.next, struct surface, drawn_link);
	const pixman_box32_t filled = area_overlap(surface_box(lowest), area);

	return !(lowest->properties.flags & SURFACE_TRANSPARENT) && memcmp(&filled, &area, sizeof(filled)) == 0;
}

struct damage compose_frame(struct scene *scene)
{
	const struct damage damage = scene->damage;

	DAMAGE_FOR_EACH_BAND(band, &damage) {
		const pixman_box32_t area = { band.x, band.y, band.x + band.width, band.y + band.height };

		if (!lowest_surface_fills(scene, area))
			pixman_fill(scene->frame, scene->size.width, 32, band.x, band.y, band.width, band.height, 0);
		LIST_FOR_EACH(struct surface, surface, &scene->drawn, drawn_link)
			draw_surface(scene, surface, area);
	}
	scene->damage = (struct damage){ 0 };
	return damage;
}
