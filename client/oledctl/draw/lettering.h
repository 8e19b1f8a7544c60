/* What the commands that show text have in common: its options, its source, and its place on the canvas. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/ui/text/text.h"

/* clang-format off */
#define FONT_OPTION \
	{ "font", "FONT", "A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'" }
#define COLOUR_OPTION { "colour", "COLOUR", "A name or #rrggbb; white on a one-bit panel" }
#define ALIGN_OPTION { "align", "left|centre|right", "Where each line sits" }
/* clang-format on */

struct lettering {
	struct text_style style;
	double red, green, blue;
};

/* Reads --font and --colour. The rest of the style is left as it is. */
bool lettering_read(struct lettering *lettering, const struct invocation *invocation);
bool lettering_read_align(struct lettering *lettering, const struct invocation *invocation);

/* Sets cr's colour, and suits the style to the panel. */
void lettering_apply(struct lettering *lettering, cairo_t *cr, enum oled_depth depth);

/* The arguments, a line each, or with none, standard input. Release it with free(). */
enum exit_status lettering_gather(const struct invocation *invocation, char **out);

/* Reads standard input, up to the limit on text. */
enum exit_status lettering_read_input(char **bytes, size_t *length);

/* The margin for the screensaver's shift; none on a canvas that the user has placed. */
int lettering_margin(const struct canvas *canvas);
