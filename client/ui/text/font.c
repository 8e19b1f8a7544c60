#include "client/ui/text/font.h"

#include "common/util.h"

/* Oled Small, then Terminus, then Terminus doubled. Its sizes 14 and 18 are left out: Pango sets them too tight. */
static const struct font_metrics ladder[] = {
	{ 8, 6, 1, 9, 5 },     { 12, 8, 2, 12, 6 },    { 16, 10, 3, 16, 8 },  { 20, 13, 3, 19, 10 },
	{ 24, 15, 4, 22, 12 }, { 28, 18, 5, 26, 14 },  { 32, 20, 5, 29, 16 }, { 40, 26, 6, 38, 20 },
	{ 48, 30, 8, 44, 24 }, { 64, 40, 10, 58, 32 },
};

const struct font_metrics *font_at_most(int size)
{
	const struct font_metrics *font = &ladder[ARRAY_LENGTH(ladder) - 1];

	while (font > ladder && font->size > size)
		font--;
	return font;
}

const struct font_metrics *font_smaller(const struct font_metrics *font)
{
	return font > ladder ? font - 1 : NULL;
}
