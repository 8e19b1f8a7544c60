/* A named rectangle of pixels. It lives for as long as a client holds it or a scene has it placed. */
#pragma once

#include <pixman.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "common/list.h"
#include "common/rotation.h"
#include "daemon/scene/account.h"
#include "protocol/message.h"

#define SURFACE_WANTS_INPUT (SURFACE_WANTS_TOUCH | SURFACE_WANTS_KEYS)

struct surface_properties {
	enum layer layer;
	uint16_t flags; /* enum surface_flag */
	struct point position;
	uint64_t ttl; /* or NEVER */
	uint64_t dwell;
	struct key_list keys;
};

/* The client's end. These only pass news on: they never call back into the scene. */
struct surface_hooks {
	void (*visibility)(struct surface_hooks *hooks, bool shown);
	/* Where removal_is_final(), the surface is freed next, and the client must forget it. */
	void (*removed)(struct surface_hooks *hooks, enum removal reason);
	void (*input)(struct surface_hooks *hooks, const struct input_message *event);
};

struct surface {
	char name[NAME_SIZE];
	struct account *account;
	struct surface_hooks *hooks; /* NULL once the client has gone */
	pid_t process;		     /* that made it; 0 if it was loaded */
	struct size size;
	uint32_t *pixels;
	pixman_image_t *image;

	/* The rest is the scene's. */
	struct surface_properties properties;
	struct list link; /* in its layer, or among those not placed */
	struct list drawn_link;
	bool unnamed;
	bool placed;
	bool shown;
	bool visibility_told;
	uint64_t expires_at;
	uint64_t key_claim; /* orders those that want keys, by when they came to show; 0 for none */
	uint64_t rank;	    /* its height in its layer: the time at which it took that place */
	unsigned blockers;  /* dialogs, pop-ups and alerts that show above it */
	uint64_t deaf_until;
};

static inline bool surface_is_dialog(const struct surface *surface)
{
	return surface->properties.layer > LAYER_PAGE && surface->properties.flags & SURFACE_WANTS_INPUT;
}

static inline bool removal_is_final(enum removal reason)
{
	return reason != REMOVAL_EXPIRED && reason != REMOVAL_DISMISSED;
}

static inline size_t surface_bytes(struct size size)
{
	return (size_t)size.width * (size_t)size.height * sizeof(uint32_t);
}

static inline bool surface_size_is_valid(struct size size)
{
	return size.width >= 1 && size.height >= 1 && size.width <= LIMIT_SURFACE_SIDE &&
	       size.height <= LIMIT_SURFACE_SIDE;
}

/* Charges the account. NULL without memory. */
struct surface *surface_create(struct account *account, const char *name, struct size size);
void surface_destroy(struct surface *surface);

pixman_box32_t surface_box(const struct surface *surface);
