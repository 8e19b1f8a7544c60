#include "tests/unit/daemon/stage.h"

#include "common/pixel.h"

struct stage stage;

static void on_visibility(struct surface_hooks *hooks, bool shown)
{
	CONTAINER_OF(hooks, struct actor, hooks)->shown = shown;
}

static void on_removed(struct surface_hooks *hooks, enum removal reason)
{
	struct actor *actor = CONTAINER_OF(hooks, struct actor, hooks);

	actor->shown = false;
	actor->removed = true;
	actor->reason = reason;
}

static void on_input(struct surface_hooks *hooks, const struct input_message *event)
{
	struct actor *actor = CONTAINER_OF(hooks, struct actor, hooks);

	actor->input = *event;
}

int stage_setup(UNUSED void **state)
{
	memset(&stage, 0, sizeof(stage));
	stage.now = HOUR;
	list_init(&stage.accounts);
	scene_init(&stage.scene, stage.now);
	stage.scene.page_interval = 10 * SECOND;
	return scene_resize(&stage.scene, (struct size){ 128, 64 });
}

/* Every account must be closed with its last surface. */
int stage_teardown(UNUSED void **state)
{
	scene_finish(&stage.scene);
	return list_is_empty(&stage.accounts) ? 0 : -1;
}

struct actor *stage_add(struct part part)
{
	struct actor *actor = &stage.actors[stage.actor_count++];
	const struct size size = part.size.width ? part.size : stage.scene.size;
	const struct surface_properties properties = { part.layer, part.flags, part.at, part.ttl ? part.ttl : NEVER };

	actor->hooks = (struct surface_hooks){ on_visibility, on_removed, on_input };
	actor->surface =
		scene_add(&stage.scene, account_of(&stage.accounts, part.user), part.name ? part.name : "", size);
	assert_non_null(actor->surface);
	actor->surface->hooks = &actor->hooks;
	for (int i = 0; i < size.width * size.height; i++)
		actor->surface->pixels[i] = part.colour;
	scene_commit(&stage.scene, actor->surface, &properties, stage.now);
	stage_wait(0);
	return actor;
}

void stage_redraw(struct actor *actor)
{
	const struct surface_properties properties = actor->surface->properties;

	scene_commit(&stage.scene, actor->surface, &properties, stage.now);
	stage_wait(0);
}

/* Like the loop, it looks at the scene only at its deadlines. */
void stage_wait(uint64_t duration)
{
	const uint64_t end = stage.now + duration;

	scene_advance(&stage.scene, stage.now);
	while (scene_deadline(&stage.scene) <= end) {
		stage.now = scene_deadline(&stage.scene);
		scene_advance(&stage.scene, stage.now);
	}
	stage.now = end;
}

uint32_t stage_pixel(int x, int y)
{
	stage_wait(0);
	compose_frame(&stage.scene);
	return stage.scene.frame[y * stage.scene.size.width + x] & PIXEL_RGB;
}
