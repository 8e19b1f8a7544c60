#include "client/ui/parts/icons.h"

#include <math.h>
#include <string.h>

#include "common/value.h"

/* By the start of the word, so that a player's "Playing", "Paused" and "Stopped" need no translating. */
static const struct icon *find_icon(const char *word)
{
	for (const struct icon *icon = icons; icon->name; icon++)
		if (strncasecmp(word, icon->name, strlen(icon->name)) == 0)
			return icon;
	return NULL;
}

int symbol_check(UNUSED struct widget *widget, const char *name, struct error *error)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new();
	int index = 0;

	for (const struct icon *icon = icons; icon->name; icon++)
		g_ptr_array_add(names, (void *)icon->name);
	g_ptr_array_add(names, NULL);
	return *name ? value_keyword(name, (const char *const *)names->pdata, &index, error) : 0;
}

int symbol_width(const struct symbol *symbol)
{
	return symbol->icon ? (int)strlen(symbol->icon->rows[0]) : 0;
}

enum change symbol_refresh(struct symbol *symbol, double fraction)
{
	struct symbol before = *symbol;
	double percent = content_number(&symbol->level, isnan(fraction) ? 100 : 100 * fraction);

	symbol->icon = symbol->name.text ? find_icon(symbol->name.text) : NULL;
	/* A hair is added, since a fraction has been through a division. */
	symbol->tenths = symbol->icon ? (int)floor(fmin(fmax(percent, 0), 100) / 10 + 1e-9) : 0;
	if (symbol_width(symbol) != symbol_width(&before))
		return CHANGE_LAYOUT;
	return symbol->icon != before.icon || symbol->tenths != before.tenths ? CHANGE_PICTURE : CHANGE_NONE;
}

int symbol_scale(const struct font_metrics *font)
{
	return MAX((font->cap_height + 1) / ICON_HEIGHT, 1);
}

void symbol_draw(const struct symbol *symbol, const struct brush *brush, struct point at, int scale)
{
	for (int y = 0; symbol->icon && y < ICON_HEIGHT; y++) {
		const char *row = symbol->icon->rows[y];

		for (int x = 0; row[x]; x++) {
			struct box dot = { at.x + x * scale, at.y + y * scale, scale, scale };

			if (row[x] == '#' || (row[x] != '.' && row[x] - '0' <= symbol->tenths))
				brush_fill(brush, dot, TONE_FULL);
			else if (row[x] != '.' && brush->depth != OLED_DEPTH_MONO)
				brush_fill(brush, dot, TONE_FAINT);
		}
	}
}
