#include "tests/fuzz/requests/audit.h"

#include "daemon/scene/compose.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/requests/rig.h"

static uint64_t mix(uint64_t hash, uint64_t value)
{
	return (hash ^ value) * UINT64_C(0x100000001b3);
}

static uint64_t mix_surface(uint64_t hash, const struct surface *surface)
{
	const struct surface_properties *properties = &surface->properties;

	for (const char *letter = surface->name; *letter; letter++)
		hash = mix(hash, (uint8_t)*letter);
	hash = mix(mix(hash, properties->layer), properties->flags);
	hash = mix(mix(hash, (uint64_t)properties->position.x), (uint64_t)properties->position.y);
	return mix(mix(hash, surface->expires_at), surface->pixels[0]);
}

uint64_t audit_surfaces_of_others(uint32_t user)
{
	uint64_t hash = 1;

	for (size_t i = 0; i < displays.count; i++)
		for (size_t layer = 0; layer < LAYER_COUNT; layer++)
			LIST_FOR_EACH(struct surface, surface, &displays.all[i]->scene.layers[layer], link)
				if (surface->account->user != user && surface != displays.all[i]->scene.lingering)
					hash = mix_surface(hash, surface);
	return hash;
}

static void add_holdings(const struct list *surfaces, const struct account *account, struct account *sum)
{
	LIST_FOR_EACH(struct surface, surface, surfaces, link) {
		if (surface->account != account)
			continue;
		REQUIRE(surface->placed || surface->hooks);
		sum->surfaces++;
		sum->notifications += surface->placed && surface->properties.layer == LAYER_NOTIFICATION;
		sum->pixel_bytes += surface_bytes(surface->size);
	}
}

static void audit_account(const struct account *account)
{
	struct account sum = { 0 };

	for (size_t i = 0; i < displays.count; i++) {
		add_holdings(&displays.all[i]->scene.unplaced, account, &sum);
		for (size_t layer = 0; layer < LAYER_COUNT; layer++)
			add_holdings(&displays.all[i]->scene.layers[layer], account, &sum);
	}
	REQUIRE(sum.surfaces == account->surfaces && sum.notifications == account->notifications);
	REQUIRE(account->clients > 0 ? sum.pixel_bytes <= account->pixel_bytes
				     : sum.pixel_bytes == account->pixel_bytes && sum.surfaces > 0);
	REQUIRE(account->notifications <= LIMIT_NOTIFICATIONS_PER_USER);
}

/* The same question as compose_stack() answers, put to pixman. */
static void audit_cover(const struct scene *scene)
{
	pixman_region32_t open;

	pixman_region32_init_rect(&open, 0, 0, (unsigned)scene->size.width, (unsigned)scene->size.height);
	for (size_t layer = LAYER_COUNT; layer-- > 0;) {
		for (struct list *link = scene->layers[layer].previous; link != &scene->layers[layer];
		     link = link->previous) {
			const struct surface *surface = CONTAINER_OF(link, struct surface, link);
			pixman_box32_t box = surface_box(surface);
			const bool peeps = pixman_region32_contains_rectangle(&open, &box) != PIXMAN_REGION_OUT &&
					   (layer != LAYER_PAGE || surface == scene->page) &&
					   !(surface->properties.flags & SURFACE_HIDDEN);
			pixman_region32_t own;

			/* A notification may be waiting its turn. */
			REQUIRE(surface->shown == peeps || (peeps && layer == LAYER_NOTIFICATION));
			pixman_region32_init_with_extents(&own, &box);
			if (surface->shown && !(surface->properties.flags & SURFACE_TRANSPARENT))
				pixman_region32_subtract(&open, &open, &own);
			pixman_region32_fini(&own);
		}
	}
	pixman_region32_fini(&open);
}

static void audit_scene(struct display *display)
{
	struct scene *scene = &display->scene;
	const size_t length = surface_bytes(scene->size);
	const struct damage damage = scene->damage;
	uint32_t *partial = malloc(length);

	REQUIRE(partial);
	LIST_FOR_EACH(struct surface, page, &scene->layers[LAYER_PAGE], link)
		REQUIRE(page->properties.flags & SURFACE_HIDDEN ? page != scene->page : scene->page != NULL);
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			REQUIRE(scene_find(scene, surface->account->user, surface->name) == surface);
	if (scene->view == SCENE_VIEW_ALL)
		audit_cover(scene);
	compose_frame(scene);
	memcpy(partial, scene->frame, length);
	scene->damage = damage_of(scene->size);
	compose_stack(scene, clock_now());
	compose_frame(scene);
	REQUIRE(memcmp(partial, scene->frame, length) == 0);
	scene->damage = damage;
	free(partial);
}

void audit_displays(void)
{
	LIST_FOR_EACH(struct account, account, &displays.context.accounts, link)
		audit_account(account);
	for (size_t i = 0; i < displays.count; i++)
		audit_scene(displays.all[i]);
}
