/* oledctl test */
#include <stdio.h>

#include "client/oledctl/draw/commands.h"
#include "client/ui/brush.h"

#define TICK_EVERY 8
#define CORNER 7
#define CLEARANCE 4 /* inside the border and its ticks */
#define GREYS 16

/* The outermost pixels: a side that is missing or doubled shows a wrong offset or size. */
static void draw_border(const struct brush *brush, struct size size)
{
	brush_frame(brush, box_of(size), TONE_FULL);
	for (int x = 0; x < size.width; x += TICK_EVERY) {
		brush_fill(brush, (struct box){ x, 0, 1, 3 }, TONE_FULL);
		brush_fill(brush, (struct box){ x, size.height - 3, 1, 3 }, TONE_FULL);
	}
	for (int y = 0; y < size.height; y += TICK_EVERY) {
		brush_fill(brush, (struct box){ 0, y, 3, 1 }, TONE_FULL);
		brush_fill(brush, (struct box){ size.width - 3, y, 3, 1 }, TONE_FULL);
	}
	brush_fill(brush, (struct box){ size.width - 1, size.height - 1, 1, 1 }, TONE_FULL);
}

/* Marks the top left. Its slope turns ragged if rows are interleaved wrongly. */
static void draw_corner(const struct brush *brush)
{
	for (int y = 0; y <= CORNER; y++)
		brush_fill(brush, (struct box){ 0, y, CORNER + 1 - y, 1 }, TONE_FULL);
}

static void draw_ramp(const struct brush *brush, struct box box, uint32_t channels)
{
	struct brush ramp = *brush;

	for (int step = 0; step < GREYS; step++) {
		int left = box.width * step / GREYS, right = box.width * (step + 1) / GREYS;

		ramp.colour = (uint32_t)step * 17 * channels;
		brush_fill(&ramp, (struct box){ box.x + left, box.y, right - left, box.height }, TONE_FULL);
	}
}

static void draw_colours(const struct brush *brush, struct box box)
{
	static const char *const names[] = { "R", "G", "B" };
	static const struct text_style style = { .largest = FONT_SMALLEST, .vertical = ALIGN_CENTRE };

	for (int i = 0; i < 3; i++) {
		struct box row = { box.x, box.y + i * (box.height / 3), box.width, box.height / 3 };

		draw_ramp(brush, row, 0x010000U >> 8 * i);
		brush_text(brush, names[i], &style, row);
	}
}

static void draw_shades(const struct brush *brush, struct box box, enum oled_depth depth)
{
	switch (depth) {
	case OLED_DEPTH_MONO:
		brush_dotted(brush, box);
		break;
	case OLED_DEPTH_GREY:
		draw_ramp(brush, box, 0x010101);
		break;
	case OLED_DEPTH_COLOUR:
		draw_colours(brush, box);
		break;
	}
}

void test_pattern_draw(const struct brush *brush, struct size size)
{
	static const struct text_style style = { .largest = 16, .align = ALIGN_CENTRE, .vertical = ALIGN_CENTRE };
	struct box words = box_inset(box_of(size), CLEARANCE, CLEARANCE);
	int shades = words.height < 20			 ? 0
		     : brush->depth == OLED_DEPTH_COLOUR ? MIN(24, words.height / 2)
							 : MIN(12, words.height / 4);
	char caption[48];

	draw_border(brush, size);
	draw_corner(brush);
	words.height -= shades;
	draw_shades(brush, box_inset((struct box){ words.x, words.y + words.height - 1, words.width, shades }, 1, 0),
		    brush->depth);
	snprintf(caption, sizeof(caption), size.width < size.height ? "\u2191\n%d\n\u00d7\n%d" : "\u2191 %d\u00d7%d",
		 size.width, size.height);
	brush_text(brush, caption, &style, words);
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct canvas_defaults defaults = { .name = "main", .layer = OLED_LAYER_PAGE, .wake = true };
	struct canvas canvas;
	enum exit_status status = canvas_open(invocation, &defaults, &canvas);

	if (status != EXIT_DONE)
		return status;

	const struct brush brush = brush_on(canvas_begin(&canvas), canvas.depth);

	test_pattern_draw(&brush, canvas.size);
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
		"A missing edge, or noise beside one, means a wrong model or offset. Striped or squashed numbers "
		"mean a wrong size. If the corner is elsewhere, set rotate.",
	.traits = COMMAND_DRAWS,
	.examples = examples,
	.run = run,
};
