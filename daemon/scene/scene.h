/* One panel's surfaces: their layers, pages and lifetimes. It does no I/O and is told the time.
 *
 * Changes only take note; scene_advance() then works out what shows and tells the clients. So a plain redraw costs the
 * same however many surfaces there are. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/damage.h"
#include "daemon/scene/mask.h"
#include "daemon/scene/trace.h"

#define LAYER_COUNT (LAYER_ALERT + 1)
#define SCENE_MAX_FINGERS 16

#define DIALOG_DEAF_TIME (LIMIT_DIALOG_DEAF_MS * MILLISECOND)
/* Time for a shell on a slow board to start the next dialog. */
#define DIALOG_LINGER_TIME (600 * MILLISECOND)
/* Time for running clients to find a daemon that has started again, and to draw. */
#define SCENE_RETURN_TIME ((LIMIT_RETRY_MS + 500) * MILLISECOND)

/* What the screensaver leaves of the scene. */
enum scene_view {
	SCENE_VIEW_ALL,
	SCENE_VIEW_ONE_PAGE,
	SCENE_VIEW_NONE,
};

enum scene_activity {
	SCENE_QUIET,
	SCENE_NEWS, /* something new above the background */
	SCENE_WAKE_REQUEST,
};

/* Where a press or a first finger went, and so where the rest of it goes. */
struct grab {
	bool taken;
	uint32_t audience;
	struct surface *surface; /* NULL: nobody is told */
};

struct key_grab {
	uint16_t key; /* 0: none */
	struct grab grab;
};

struct front_page {
	uint32_t user;
	char name[NAME_SIZE]; /* "": there is none */
	bool held;
};

struct scene {
	struct size size;
	uint32_t *frame;
	pixman_image_t *image;
	struct damage damage; /* what `frame` lacks */

	struct list layers[LAYER_COUNT]; /* bottom first; pages in name order */
	struct list unplaced;
	struct list drawn;				 /* those that reach the frame, bottom first */
	struct mask *under_opaque, *under_notifications; /* compose_stack()'s, on its way down */
	bool needs_stacking;
	bool keeps_awake;
	bool pages_covered;
	uint32_t audience; /* of the frame */
	enum scene_view view;
	char view_page[NAME_SIZE];

	struct surface *page;
	uint64_t page_interval;
	uint64_t page_since;
	bool page_held;
	struct front_page awaited_page; /* from before a restart: it comes to the front when it is restored */
	uint64_t incomplete_until; /* after a restart, while a surface that may have been in sight is awaited; then 0 */

	uint64_t next_expiry;	      /* never later than the true one */
	enum scene_activity activity; /* the strongest since its reader last reset it */
	bool staying_changed;	      /* likewise: a picture that outlives the daemon has changed */
	bool order_changed;	      /* likewise: which surfaces there are, their order, or the front page */
	unsigned names_given;
	uint64_t top_rank;
	uint64_t restored_rank; /* for one whose place is forgotten: above the old, and below the new */
	struct traces traces;
	struct surface *lingering; /* the picture of a dialog that has just ended */

	uint64_t key_claims;
	struct grab touch; /* has every finger until the last one lifts */
	uint32_t fingers;
	struct key_grab keys[8];
};

/* It has no size until scene_resize(). */
void scene_init(struct scene *scene, uint64_t now);
/* Removes every surface, as REMOVAL_PANEL_GONE. */
void scene_finish(struct scene *scene);
int scene_resize(struct scene *scene, struct size size);

/* Adds a surface that shows nothing until it is committed. An empty name gets one of its own. NULL without memory. */
struct surface *scene_add(struct scene *scene, struct account *account, const char *name, struct size size);

/* The placed surface of that user and name, or NULL. */
struct surface *scene_find(const struct scene *scene, uint32_t user, const char *name);

/* The pop-up that this one would make needless: equal, staying and unnamed. Or NULL. */
struct surface *scene_find_equal(const struct scene *scene, const struct surface *surface,
				 const struct surface_properties *properties);

/* For a client's first commit after a restart. Removes the surface, and returns false, if it has been replaced or
 * cleared meanwhile. */
bool scene_readmit(struct scene *scene, struct surface *surface, uint64_t now);

/* Takes a new picture for the surface, from memory that another process may be writing. Commit it next. */
void scene_set_pixels(struct scene *scene, struct surface *surface, const uint32_t *pixels, size_t row_pixels);

/* The first commit replaces the owner's surface of the same name. */
void scene_commit(struct scene *scene, struct surface *surface, const struct surface_properties *properties,
		  uint64_t now);

/* The client has let go. The picture remains if it asked to stay, unless `remove`. */
void scene_release(struct scene *scene, struct surface *surface, bool remove, uint64_t now);

/* Takes away the picture of the user's last dialog, or EVERYONE's, if it is still there. */
void scene_end_lingering(struct scene *scene, uint32_t user, uint64_t now);

void scene_remove(struct scene *scene, struct surface *surface, enum removal reason, uint64_t now);

/* Removes one of the user's surfaces, or with "" all of them. */
void scene_clear(struct scene *scene, uint32_t user, const char *name, uint64_t now);

/* These restart the page timer. */
void scene_show_page(struct scene *scene, struct surface *page, uint64_t now);
void scene_turn_page(struct scene *scene, bool forwards, uint64_t now);

/* The page to bring to the front after a restart. */
struct front_page scene_front_page(const struct scene *scene);

/* Stops or restarts the page timer. */
void scene_hold_page(struct scene *scene, bool held);

/* The first page in the rotation with that name, whoever owns it, or NULL. */
struct surface *scene_find_page(const struct scene *scene, const char *name);

void scene_set_view(struct scene *scene, enum scene_view view, const char *page, uint64_t now);

/* Expires surfaces, turns the page if it is time, and settles what shows. */
void scene_advance(struct scene *scene, uint64_t now);
uint64_t scene_deadline(const struct scene *scene);
