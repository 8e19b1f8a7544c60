/* What the commands that show text have in common: its options, its source, and its place on the canvas. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/ui/view.h"

/* clang-format off */
#define FONT_OPTION \
	{ "font", "FONT", "A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'" }
#define COLOUR_OPTION { "colour", "COLOUR", "A name or #rrggbb; white on a one-bit panel" }
#define ALIGN_OPTION { "align", "left|centre|right", "Where each line sits" }
/* clang-format on */

/* Gives a widget those of --font, --colour, --align, --valign and --speed that the command has. False after a
 * complaint. */
bool lettering_read(struct widget *widget, const struct invocation *invocation);

/* Brings a view up to date at the canvas's size, and paints it there. Returns when it next changes, or NEVER. */
uint64_t lettering_paint(struct view *view, const struct canvas *canvas, cairo_t *cr);

/* The arguments, a line each, or with none, standard input. Release it with free(). */
enum exit_status lettering_gather(const struct invocation *invocation, char **out);

/* Reads standard input, up to the limit on text. */
enum exit_status lettering_read_input(char **bytes, size_t *length);

/* The margin for the screensaver's shift; none on a canvas that the user has placed. */
int lettering_margin(const struct canvas *canvas);

/* Shrinks the canvas to a pop-up's band, for a framed view whose widgets are `height` high. Call it before
 * canvas_begin(). */
void lettering_place_popup(struct canvas *canvas, int height);
