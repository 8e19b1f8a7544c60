/* A surface as the program sees it: its name, its properties and its size. */
#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "client/lib/private.h"
#include "common/utf8.h"

#define UNKNOWN_PANEL_SIZE ((struct size){ 128, 64 })
#define NAME_SUFFIX_SIZE sizeof("-01234567")

int surface_check_name(struct oled *oled, const char *kind, const char *name)
{
	if (strlen(name) > LIMIT_NAME_BYTES)
		return error_set(&oled->error, -ENAMETOOLONG, "a %s's name can have at most %d bytes; shorten it", kind,
				 LIMIT_NAME_BYTES);
	if (!utf8_is_plain(name) || strchr(name, '/'))
		return error_set(&oled->error, -EINVAL,
				 "'%s' cannot name a %s; use UTF-8 with no '/' and no control characters", name, kind);
	return 0;
}

/* The daemon could choose one, but after a restart it would choose another, and a staying picture would be there twice.
 * The suffix is random because process ids repeat, and in containers they are all alike. */
static void make_up_name(char name[static NAME_SIZE])
{
	uint32_t unique;

	if (getrandom(&unique, sizeof(unique), GRND_NONBLOCK) != sizeof(unique))
		unique = (uint32_t)clock_now() ^ (uint32_t)getpid() << 16;
	utf8_copy(name, NAME_SIZE - NAME_SUFFIX_SIZE, program_invocation_short_name);
	utf8_make_plain(name);
	snprintf(name + strlen(name), NAME_SUFFIX_SIZE, "-%08x", (unsigned)unique);
}

/* Returns whether there was anything new. */
static bool learn_panel(struct oled_surface *surface)
{
	const struct oled_panel *panel = oled_surface_get_panel(surface);
	const struct size size = panel ? (struct size){ panel->info.width, panel->info.height } : surface->panel_size;
	const enum oled_depth depth = panel ? oled_panel_get_depth(panel) : surface->depth;
	const int split_row = panel ? panel->info.split_row : surface->split_row;
	const bool changed = split_row != surface->split_row || size.width != surface->panel_size.width ||
			     size.height != surface->panel_size.height || depth != surface->depth;

	surface->panel_size = size;
	surface->depth = depth;
	surface->split_row = split_row;
	return changed;
}

void surface_follow_panels(struct oled *oled)
{
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next)
		if (learn_panel(surface) && !surface->gone)
			event_push(oled, (struct oled_event){ .type = OLED_EVENT_PANEL_CHANGED, .surface = surface });
}

static struct oled_surface **find_link(struct oled *oled, const struct oled_surface *surface)
{
	struct oled_surface **link = &oled->surfaces;

	while (*link != surface)
		link = &(*link)->next;
	return link;
}

/* A default that could name no panel fails at the commit, if the program has not chosen another by then. */
static void choose_panel(struct oled_surface *surface, const char *name)
{
	utf8_copy(surface->properties.panel, NAME_SIZE, name);
	utf8_make_plain(surface->properties.panel);
	learn_panel(surface);
}

static int set_up(struct oled_surface *surface, const char *name)
{
	if (name && name[0]) {
		const int r = surface_check_name(surface->oled, "surface", name);

		if (r < 0)
			return r;
		utf8_copy(surface->name, sizeof(surface->name), name);
	} else {
		make_up_name(surface->name);
		surface->properties.flags = SURFACE_UNNAMED;
	}
	surface->properties.layer = LAYER_PAGE;
	surface->panel_size = UNKNOWN_PANEL_SIZE;
	choose_panel(surface, panel_default_name());
	return 0;
}

struct oled_surface *oled_surface_new(struct oled *oled, const char *name)
{
	if (!oled) {
		errno = EINVAL;
		return NULL;
	}

	struct oled_surface *surface = calloc(1, sizeof(*surface));

	if (!surface) {
		errno = -error_no_memory(&oled->error);
		return NULL;
	}
	surface->oled = oled;

	const int r = set_up(surface, name);

	if (r < 0) {
		free(surface);
		errno = -r;
		return NULL;
	}
	*find_link(oled, NULL) = surface;
	return surface;
}

void oled_surface_free(struct oled_surface *surface)
{
	if (!surface)
		return;
	if (surface->driver)
		surface->driver->end(surface->driver_data);
	*find_link(surface->oled, surface) = surface->next;
	event_forget_surface(surface->oled, surface);
	delivery_destroy(surface, false);
	if (surface->cr)
		surface->destroy_cr(surface->cr);
	free(surface->frame.pixels);
	free(surface);
}

int oled_surface_set_panel(struct oled_surface *surface, const char *name)
{
	if (!surface)
		return -EINVAL;

	const int r = name ? surface_check_name(surface->oled, "panel", name) : 0;

	if (r == 0)
		choose_panel(surface, name ? name : panel_default_name());
	return r;
}

int oled_surface_set_layer(struct oled_surface *surface, enum oled_layer layer)
{
	if (!surface)
		return -EINVAL;
	if ((unsigned)layer > OLED_LAYER_ALERT)
		return error_set(&surface->oled->error, -EINVAL, "a layer must be one of enum oled_layer");
	surface->properties.layer = (uint8_t)layer;
	return 0;
}

int oled_surface_set_position(struct oled_surface *surface, int x, int y)
{
	if (!surface)
		return -EINVAL;
	if (MIN(x, y) < INT16_MIN || MAX(x, y) > INT16_MAX)
		return error_set(&surface->oled->error, -EINVAL, "%d,%d is too far away; use numbers from %d to %d", x,
				 y, INT16_MIN, INT16_MAX);
	surface->properties.x = (int16_t)x;
	surface->properties.y = (int16_t)y;
	return 0;
}

int oled_surface_set_size(struct oled_surface *surface, int width, int height)
{
	if (!surface)
		return -EINVAL;
	if (MIN(width, height) < 0 || MAX(width, height) > LIMIT_SURFACE_SIDE)
		return error_set(&surface->oled->error, -EINVAL, "a surface cannot be %dx%d; its sides go up to %d",
				 width, height, LIMIT_SURFACE_SIDE);
	surface->wanted_size = (struct size){ width, height };
	return 0;
}

static void set_flag(struct oled_surface *surface, enum surface_flag flag, bool on)
{
	if (surface)
		surface->properties.flags = (uint16_t)((surface->properties.flags & ~flag) | (on ? flag : 0));
}

void oled_surface_set_transparent(struct oled_surface *surface, bool transparent)
{
	set_flag(surface, SURFACE_TRANSPARENT, transparent);
}

void oled_surface_set_stay(struct oled_surface *surface, bool stay)
{
	set_flag(surface, SURFACE_STAY, stay);
}

void oled_surface_set_ttl(struct oled_surface *surface, uint64_t milliseconds)
{
	if (surface)
		surface->properties.ttl_ms = milliseconds;
}

void oled_surface_set_keep_awake(struct oled_surface *surface, bool keep_awake)
{
	set_flag(surface, SURFACE_KEEP_AWAKE, keep_awake);
}

void oled_surface_set_wake(struct oled_surface *surface, bool wake)
{
	set_flag(surface, SURFACE_WAKE, wake);
}

void oled_surface_come_forward(struct oled_surface *surface)
{
	set_flag(surface, SURFACE_FORWARD, true);
}

void oled_surface_set_hidden(struct oled_surface *surface, bool hidden)
{
	set_flag(surface, SURFACE_HIDDEN, hidden);
}

void oled_surface_set_dwell(struct oled_surface *surface, uint64_t milliseconds)
{
	if (surface)
		surface->properties.dwell_ms = (uint32_t)MIN(milliseconds, UINT32_MAX);
}

void oled_surface_set_secret(struct oled_surface *surface, bool secret)
{
	set_flag(surface, SURFACE_SECRET, secret);
}

void oled_surface_set_wants_touch(struct oled_surface *surface, bool wants_touch)
{
	set_flag(surface, SURFACE_WANTS_TOUCH, wants_touch);
}

void oled_surface_set_wants_keys(struct oled_surface *surface, bool wants_keys)
{
	set_flag(surface, SURFACE_WANTS_KEYS, wants_keys);
	if (surface)
		surface->properties.keys.count = 0;
}

int oled_surface_set_keys(struct oled_surface *surface, const int *keys, size_t count)
{
	struct key_list list = { 0 };

	if (!surface)
		return -EINVAL;
	if (count > LIMIT_SURFACE_KEYS)
		return error_set(&surface->oled->error, -EINVAL, "a surface may ask for at most %d keys, or for all",
				 LIMIT_SURFACE_KEYS);
	for (size_t i = 0; i < count; i++) {
		if (keys[i] <= KEY_RESERVED || keys[i] > KEY_MAX)
			return error_set(&surface->oled->error, -EINVAL, "%d is not a key code; use 1 to %d", keys[i],
					 KEY_MAX);
		list.codes[list.count++] = (uint16_t)keys[i];
	}
	set_flag(surface, SURFACE_WANTS_KEYS, count > 0);
	surface->properties.keys = list;
	return 0;
}

void oled_surface_set_user_data(struct oled_surface *surface, void *data)
{
	if (surface)
		surface->user_data = data;
}

void *oled_surface_get_user_data(const struct oled_surface *surface)
{
	return surface ? surface->user_data : NULL;
}

const char *oled_surface_get_name(const struct oled_surface *surface)
{
	return surface ? surface->name : "";
}

struct oled_panel *oled_surface_get_panel(const struct oled_surface *surface)
{
	return surface ? panel_lookup(surface->oled, surface->properties.panel) : NULL;
}

int oled_surface_get_width(const struct oled_surface *surface)
{
	if (!surface)
		return 0;
	return surface->wanted_size.width > 0 ? surface->wanted_size.width : surface->panel_size.width;
}

int oled_surface_get_height(const struct oled_surface *surface)
{
	if (!surface)
		return 0;
	return surface->wanted_size.height > 0 ? surface->wanted_size.height : surface->panel_size.height;
}

int oled_surface_get_split_row(const struct oled_surface *surface)
{
	const int row = surface && surface->split_row ? surface->split_row - surface->properties.y : 0;

	return row > 0 && row < oled_surface_get_height(surface) ? row : 0;
}

bool oled_surface_is_shown(const struct oled_surface *surface)
{
	return surface && surface->shown;
}
