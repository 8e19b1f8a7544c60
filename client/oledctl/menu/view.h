/* How a menu looks: a title, rows with a frame round the selected one, and a scroll bar when they do not all fit. */
#pragma once

#include "client/lib/oled.h"
#include "client/oledctl/menu/cursor.h"
#include "client/oledctl/menu/items.h"
#include "client/ui/text/text.h"

struct menu_type {
	int size;   /* nominal */
	int height; /* of all the lines' ink */
	int lines;
};

/* Starts zeroed but for the first two. */
struct menu_view {
	const char *title; /* NULL for none */
	const struct menu_items *items;

	struct menu_type type, title_type;
	enum oled_depth depth;
	struct box heading, list, scroll_bar; /* the first and last may be empty */
	int rows;
	int pitch; /* a frame is one pixel higher: neighbours share a line, since only one of them is ever drawn */
	struct text *selected_text;
};

void menu_view_lay_out(struct menu_view *view, struct size size, enum oled_depth depth);
void menu_view_finish(struct menu_view *view);

/* A selected item that is too long scrolls; `elapsed` is the time since it was selected. Returns the `elapsed` at which
 * the picture next changes, or NEVER. */
uint64_t menu_view_draw(const struct menu_view *view, cairo_t *cr, const struct menu_cursor *cursor, uint64_t elapsed);

/* The item under a finger, or -1. */
int menu_view_item_at(const struct menu_view *view, const struct menu_cursor *cursor, struct point at);
