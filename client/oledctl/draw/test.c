/* oledctl test */
#include <stdio.h>

#include "client/oledctl/draw/commands.h"
#include "client/ui/text/shape.h"
#include "client/ui/text/text.h"

#define TICK_EVERY 8
#define CORNER 7
#define CLEARANCE 4 /* inside the border and its ticks */
#define GREYS 16

/* The outermost pixels: a side that is missing or doubled shows a wrong offset or size. */
static void draw_border(cairo_t *cr, struct size size)
{
	shape_frame(cr, box_of(size));
	for (int x = 0; x < size.width; x += TICK_EVERY) {
		shape_fill(cr, (struct box){ x, 0, 1, 3 });
		shape_fill(cr, (struct box){ x, size.height - 3, 1, 3 });
	}
	for (int y = 0; y < size.height; y += TICK_EVERY) {
		shape_fill(cr, (struct box){ 0, y, 3, 1 });
		shape_fill(cr, (struct box){ size.width - 3, y, 3, 1 });
	}
	shape_fill(cr, (struct box){ size.width - 1, size.height - 1, 1, 1 });
}

/* Marks the top left. Its slope turns ragged if rows are interleaved wrongly. */
static void draw_corner(cairo_t *cr)
{
	for (int y = 0; y <= CORNER; y++)
		shape_fill(cr, (struct box){ 0, y, CORNER + 1 - y, 1 });
}

static void draw_ramp(cairo_t *cr, struct box box, int red, int green, int blue)
{
	for (int step = 0; step < GREYS; step++) {
		double level = step / (GREYS - 1.0);
		int left = box.width * step / GREYS, right = box.width * (step + 1) / GREYS;

		cairo_set_source_rgb(cr, red * level, green * level, blue * level);
		shape_fill(cr, (struct box){ box.x + left, box.y, right - left, box.height });
	}
	cairo_set_source_rgb(cr, 1, 1, 1);
}

static void draw_colours(cairo_t *cr, struct box box)
{
	static const char *const names[] = { "R", "G", "B" };
	static const struct text_style style = { .largest = FONT_SMALLEST, .vertical = ALIGN_CENTRE };

	for (int i = 0; i < 3; i++) {
		struct box row = { box.x, box.y + i * (box.height / 3), box.width, box.height / 3 };

		draw_ramp(cr, row, i == 0, i == 1, i == 2);
		text_show(cr, names[i], &style, row);
	}
}

static void draw_shades(cairo_t *cr, struct box box, enum oled_depth depth)
{
	switch (depth) {
	case OLED_DEPTH_MONO:
		shape_faint(cr, box, depth);
		break;
	case OLED_DEPTH_GREY:
		draw_ramp(cr, box, 1, 1, 1);
		break;
	case OLED_DEPTH_COLOUR:
		draw_colours(cr, box);
		break;
	}
}

static void draw_pattern(const struct canvas *canvas, cairo_t *cr)
{
	static const struct text_style style = { .largest = 16, .align = ALIGN_CENTRE, .vertical = ALIGN_CENTRE };
	struct size size = canvas->size;
	struct box words = box_inset(box_of(size), CLEARANCE, CLEARANCE);
	int shades = words.height < 20			  ? 0
		     : canvas->depth == OLED_DEPTH_COLOUR ? MIN(24, words.height / 2)
							  : MIN(12, words.height / 4);
	char caption[48];

	draw_border(cr, size);
	draw_corner(cr);
	words.height -= shades;
	draw_shades(cr, box_inset((struct box){ words.x, words.y + words.height - 1, words.width, shades }, 1, 0),
		    canvas->depth);
	snprintf(caption, sizeof(caption), size.width < size.height ? "\u2191\n%d\n\u00d7\n%d" : "\u2191 %d\u00d7%d",
		 size.width, size.height);
	text_show(cr, caption, &style, words);
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct canvas_defaults defaults = { .name = "main", .layer = OLED_LAYER_PAGE, .wake = true };
	struct canvas canvas;
	enum exit_status status = canvas_open(invocation, &defaults, &canvas);

	if (status != EXIT_DONE)
		return status;
	draw_pattern(&canvas, canvas_begin(&canvas));
	status = canvas_show(&canvas);
	canvas_close(&canvas);
	return status;
}

static const char *const examples[] = { "oledctl test", "oledctl test --ttl 30s", NULL };

const struct command test_command = {
	.name = "test",
	.summary = "Show a pattern that reveals a wrong model or rotation",
	.description =
		"You should see a line along all four edges, a tick every 8 pixels, a solid corner at the top left "
		"and an arrow that points up.\n"
		"A missing edge, or noise beside one, means a wrong model or offset. Striped or squashed figures "
		"mean a wrong size. If the corner is elsewhere, set rotate.",
	.traits = COMMAND_DRAWS,
	.examples = examples,
	.run = run,
};
