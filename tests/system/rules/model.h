/* docs/rules.md as a program, for one user's opaque surfaces. It knows nothing of clients, sockets or files: a restart
 * only restarts the page timer, and ends a picture that was lingering. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/clock.h"
#include "protocol/message.h"

#define MODEL_NAMES 6
#define MODEL_TICK (50 * MILLISECOND)
#define MODEL_PAGE_INTERVAL (10 * SECOND)
#define MODEL_OFF_AFTER (2 * MINUTE)

/* The panel is three columns, and a surface covers a run of them. */
#define MODEL_COLUMNS 3
#define NOBODY (-1)

struct picture {
	enum layer layer;
	int first, last; /* columns */
	uint32_t colour;
	bool asks;
	uint64_t ttl;
};

struct thing {
	struct picture picture;
	bool there, lingers, shown;
	uint64_t rank, expires_at, shown_since;
	enum layer left_layer;
	uint64_t left_at; /* 0: never */
};

struct model {
	struct thing things[MODEL_NAMES];
	uint64_t now, ranks, changed_at, asked_at, active_at, page_since;
	int page;
	bool switched_off, dark;
};

/* Who must get an input, and whether it is a dialog that may still ignore it, since something has just changed. */
struct verdict {
	int taker;
	bool may_ignore;
};

void model_start(struct model *model);
void model_wait(struct model *model, uint64_t duration);
void model_draw(struct model *model, int name, struct picture picture);
void model_clear(struct model *model, int name);
/* Its client has ended. */
void model_quit(struct model *model, int name);
void model_power(struct model *model, bool on);
void model_restart(struct model *model);
/* A tap on a column, or with NOBODY, KEY_DOWN. */
struct verdict model_input(struct model *model, int column);

uint32_t model_colour(const struct model *model, int column);
