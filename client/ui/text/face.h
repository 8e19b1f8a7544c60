/* One font at one size, with the measures that lines are set by. */
#pragma once

#include "client/ui/text/fontmap.h"
#include "client/ui/text/passage.h"
#include "client/ui/text/text.h"

struct face {
	const char *font; /* the user's description, or NULL for `family` */
	const char *family;
	enum fontmap_use use;
	bool bold;
	bool shrinks_signs; /* that it lacks */
	bool crisp;	    /* every character is drawn at a size that it was designed for */
	int size;	    /* nominal, after scaling */
	int scale;	    /* each of the font's pixels is drawn this many wide. The rest are in the font's pixels */
	int em;
	int ascent, descent;
	int pitch;
	int column;  /* every character's advance, or 0 if they differ */
	int bearing; /* blank columns before a typical letter */
	int spacing; /* and after it */
	int spare;   /* blank columns that are sure to end a line */
};

/* The size that the style's font asks for, or 0. */
int face_named_size(const struct text_style *style);

/* `size` is one of font.h's, unless it is the named size. Loads a font only if the style names one. */
struct face face_choose(const struct text_style *style, const struct passage *passage, int size);

PangoLayout *face_layout(const struct face *face, const char *line);
