#include "client/screen/widgets/icons.h"

#include <math.h>
#include <string.h>

#include "common/value.h"

#define MOST_ICONS 64

/* By the start of the word, so that a player's "Playing", "Paused" and "Stopped" need no translating. */
static const struct icon *find_icon(const char *word)
{
	for (const struct icon *icon = icons; icon->name; icon++)
		if (strncasecmp(word, icon->name, strlen(icon->name)) == 0)
			return icon;
	return NULL;
}

int symbol_check(const struct symbol *symbol, const struct ini_entry *entry, struct error *error)
{
	const char *names[MOST_ICONS + 1] = { 0 };
	int index = 0;

	if (!symbol->name || !template_is_constant(symbol->name))
		return 0;
	for (size_t i = 0; i < MOST_ICONS && icons[i].name; i++)
		names[i] = icons[i].name;
	return value_keyword(entry->value, names, &index, error) < 0 ? ini_fail(entry, error, "%s", error->message) : 0;
}

int symbol_width(const struct symbol *symbol)
{
	return symbol->icon ? (int)strlen(symbol->icon->rows[0]) : 0;
}

enum change symbol_refresh(struct symbol *symbol)
{
	char name[SCREEN_MAX_TEXT_BYTES + 1];
	struct symbol before = *symbol;
	double percent = 100;

	if (!symbol->name)
		return CHANGE_NONE;
	template_expand(symbol->name, name);
	if (symbol->level && !template_figure(symbol->level, &percent))
		percent = 0;
	symbol->icon = find_icon(name);
	symbol->tenths = (int)floor(fmax(0, fmin(percent, 100)) / 10);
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
