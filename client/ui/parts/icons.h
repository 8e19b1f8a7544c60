/* The built-in icons, and one of them as a part of a widget. */
#pragma once

#include "client/ui/parts/field.h"

#define ICON_HEIGHT 7

struct icon {
	const char *name;
	/* '#' is always lit. A digit is lit from that many tenths of the level up. */
	const char *rows[ICON_HEIGHT];
};

/* Ends with an entry that has no name. */
extern const struct icon icons[];

/* Starts zeroed. One without a name is absent. */
struct symbol {
	struct content name;
	struct content level;	 /* optional; a percentage */
	const struct icon *icon; /* NULL while the name is not an icon's */
	int tenths;
};

/* A property's parse(): refuses a name that is no icon's. */
int symbol_check(struct widget *widget, const char *name, struct error *error);

/* `fraction` stands in for an absent level, unless it is NAN. */
enum change symbol_refresh(struct symbol *symbol, double fraction);

/* Before it is enlarged; 0 while there is no icon. */
int symbol_width(const struct symbol *symbol);

/* The whole-number enlargement that suits a font. */
int symbol_scale(const struct font_metrics *font);

void symbol_draw(const struct symbol *symbol, const struct brush *brush, struct point at, int scale);
