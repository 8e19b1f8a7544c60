/* A scene with stand-ins for clients, for the tests of what is built on it. */
#pragma once

#include "common/clock.h"
#include "daemon/scene/compose.h"
#include "tests/support/test.h"

#define ALICE 1000
#define BOB 1001
#define WHITE UINT32_C(0xffffffff)
#define STAGE_TEST(function) cmocka_unit_test_setup_teardown(function, stage_setup, stage_teardown)

struct actor {
	struct surface_hooks hooks;
	struct surface *surface;
	bool shown, removed;
	enum removal reason;
	struct input_message input;
};

/* What to add; a size of 0 is the whole 128x64 scene, and a ttl of 0 is never. */
struct part {
	const char *name;
	uint32_t user;
	enum layer layer;
	uint16_t flags;
	struct point at;
	struct size size;
	uint64_t ttl;
	uint32_t colour;
};

extern struct stage {
	struct scene scene;
	struct list accounts;
	uint64_t now;
	struct actor actors[64];
	size_t actor_count;
} stage;

int stage_setup(void **state);
int stage_teardown(void **state);

struct actor *stage_add(struct part part);
void stage_redraw(struct actor *actor);
void stage_wait(uint64_t duration);
/* Its colour, without the alpha. */
uint32_t stage_pixel(int x, int y);
