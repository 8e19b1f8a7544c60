#include "client/oledctl/menu/view.h"

#include <stdlib.h>
#include <string.h>

#include "client/oledctl/render/clean.h"
#include "client/oledctl/render/shape.h"
#include "common/clock.h"

#define WANTED_ROWS 4
#define ITEMS_MEASURED 32 /* to choose the font; a list may have thousands */
#define MOST_STRETCH 4	  /* spare height goes to the rows, which makes them easier to hit */
#define NARROW_WIDTH 48	  /* below this, every pixel of a row is needed for text */
#define SCROLL_BAR_WIDTH 3
#define SHORTEST_THUMB 3
#define RULE_GAP 3

/* The caller frees it. NULL without memory. */
static char *one_line(const char *text)
{
	char *line = text_clean(text, strlen(text));

	for (char *end = line; end && (end = strchr(end, '\n'));)
		*end = ' ';
	return line;
}

static struct text_style style_of(const struct menu_view *view, enum text_overflow overflow)
{
	return (struct text_style){
		.largest = view->font->size,
		.smallest = view->font->size,
		.smooth = view->depth != OLED_DEPTH_MONO,
		.align = ALIGN_NATURAL,
		.vertical = ALIGN_CENTRE,
		.overflow = overflow,
	};
}

static int ink_height(const struct font_metrics *font)
{
	return font->cap_height + font->descent;
}

static int shortest_pitch(const struct font_metrics *font)
{
	return ink_height(font) + 2;
}

static struct box frame_of(const struct menu_view *view, int row)
{
	return (struct box){ view->list.x, view->list.y + row * view->pitch, view->list.width, view->pitch + 1 };
}

static int text_indent(const struct menu_view *view)
{
	return view->list.width < NARROW_WIDTH ? 2 : 4;
}

static struct box text_box_of(const struct menu_view *view, int row)
{
	return box_inset(frame_of(view, row), text_indent(view), 1);
}

static void arrange(struct menu_view *view, struct box room, const struct font_metrics *font)
{
	int heading_height = font->cap_height + MAX(font->descent + 1, 3);

	if (!view->title || room.height <= heading_height + shortest_pitch(font))
		heading_height = 0;
	view->font = font;
	view->heading = (struct box){ room.x, room.y, room.width, heading_height };
	view->list = (struct box){ room.x, room.y + heading_height, room.width, room.height - heading_height };
	view->rows = clamp_int((view->list.height - 1) / shortest_pitch(font), 1, view->items->count);
	view->pitch = clamp_int((view->list.height - 1) / view->rows, 1, shortest_pitch(font) + MOST_STRETCH);

	int spare = view->list.height - 1 - view->rows * view->pitch;
	int drop = heading_height > 0 ? MIN(spare, 2) : spare / 2;

	view->list.y += drop;
	view->list.height -= spare;
	view->scroll_bar = (struct box){ 0 };
	if (view->rows < view->items->count) {
		bool narrow = room.width < NARROW_WIDTH;
		int width = narrow ? 1 : SCROLL_BAR_WIDTH;

		view->scroll_bar = (struct box){ room.x + room.width - width, view->list.y, width, view->list.height };
		view->list.width -= width + (narrow ? 1 : 2);
	}
}

static bool is_cut(const char *text, struct text_style style, struct size box)
{
	char *line = one_line(text);
	bool cut = line && text_measure(line, &style, box).cut;

	free(line);
	return cut;
}

static struct text_style title_style(const struct menu_view *view)
{
	struct text_style style = style_of(view, TEXT_ELLIPSIS);

	style.smallest = 0;
	style.bold = true;
	style.align = ALIGN_START;
	style.vertical = ALIGN_START;
	return style;
}

static bool font_suits(const struct menu_view *view)
{
	if (view->rows < MIN(view->items->count, WANTED_ROWS) || view->pitch < shortest_pitch(view->font) ||
	    (view->title && view->heading.height == 0))
		return false;
	for (int i = 0; i < MIN(view->items->count, ITEMS_MEASURED); i++) {
		if (is_cut(view->items->texts[i], style_of(view, TEXT_ELLIPSIS), box_size(text_box_of(view, 0))))
			return false;
	}
	return true;
}

void menu_view_lay_out(struct menu_view *view, struct size size, enum oled_depth depth)
{
	const struct font_metrics *smallest = font_at_most(FONT_SMALLEST);
	bool has_margins = MIN(size.width, size.height) > shortest_pitch(smallest) + 2 * SHIFT_MARGIN;
	struct box room = has_margins ? box_inset(box_of(size), SHIFT_MARGIN, SHIFT_MARGIN) : box_of(size);

	view->depth = depth;
	if (!view->selected_text)
		view->selected_text = text_create();

	/* The largest font that shows enough rows and cuts no item short; else the smallest, which cuts the least. */
	for (const struct font_metrics *font = font_at_most(MAX(MIN(size.width, size.height) / 8, 12)); font;
	     font = font_smaller(font)) {
		arrange(view, room, font);
		if (font_suits(view))
			break;
	}
}

void menu_view_finish(struct menu_view *view)
{
	if (view->selected_text)
		text_destroy(view->selected_text);
	view->selected_text = NULL;
}

/* A rule runs on from the title, which sets it apart from the items and costs no height. */
static void draw_heading(const struct menu_view *view, cairo_t *cr)
{
	struct text_style style = title_style(view);
	struct box box = view->heading;
	char *line = one_line(view->title);

	if (!line)
		return;
	box.height = ink_height(view->font);

	struct text_metrics metrics = text_show(cr, line, &style, box);
	int start = metrics.ink.x + metrics.ink.width + RULE_GAP;

	free(line);
	if (box.width - start >= RULE_GAP)
		shape_faint(cr,
			    (struct box){ box.x + start, box.y + metrics.baseline - (metrics.cap_height + 1) / 2,
					  box.width - start, 1 },
			    view->depth);
}

/* The thumb touches an end only when the list is there. */
static void draw_scroll_bar(const struct menu_view *view, cairo_t *cr, const struct menu_cursor *cursor)
{
	struct box bar = view->scroll_bar;
	int length = MIN(MAX(bar.height * cursor->rows / cursor->count, SHORTEST_THUMB), bar.height - 2);
	int travel = bar.height - length, last_top = cursor->count - cursor->rows;
	int offset = (int)(((int64_t)travel * cursor->top + last_top / 2) / last_top);

	if (cursor->top > 0 && cursor->top < last_top)
		offset = clamp_int(offset, 1, travel - 1);
	shape_faint(cr, (struct box){ bar.x + bar.width / 2, bar.y, 1, bar.height }, view->depth);
	shape_fill(cr, (struct box){ bar.x, bar.y + offset, bar.width, length });
}

static uint64_t draw_item(const struct menu_view *view, cairo_t *cr, int row, const char *text, bool selected,
			  uint64_t elapsed)
{
	struct text_style style = style_of(view, selected ? TEXT_SCROLL : TEXT_ELLIPSIS);
	struct box box = text_box_of(view, row);
	char *line = one_line(text);
	uint64_t next_step = NEVER;

	if (line && selected) {
		shape_frame(cr, frame_of(view, row));
		text_set(view->selected_text, line, &style, box_size(box));
		text_draw(view->selected_text, cr, (struct point){ box.x, box.y }, elapsed);
		next_step = text_next_step(view->selected_text, elapsed);
	} else if (line) {
		text_show(cr, line, &style, box);
	}
	free(line);
	return next_step;
}

uint64_t menu_view_draw(const struct menu_view *view, cairo_t *cr, const struct menu_cursor *cursor, uint64_t elapsed)
{
	uint64_t next_change = NEVER;

	if (view->heading.height > 0)
		draw_heading(view, cr);
	if (view->scroll_bar.width > 0)
		draw_scroll_bar(view, cr, cursor);
	for (int row = 0; row < view->rows; row++) {
		int item = cursor->top + row;
		uint64_t next_step =
			draw_item(view, cr, row, view->items->texts[item], item == cursor->selected, elapsed);

		next_change = MIN(next_change, next_step);
	}
	return next_change;
}

int menu_view_item_at(const struct menu_view *view, const struct menu_cursor *cursor, struct point at)
{
	int down = at.y - view->list.y;
	int slack_above = view->heading.height > 0 ? 0 : view->pitch / 2;

	if (down < -slack_above || down >= view->list.height + view->pitch / 2)
		return -1;
	return cursor->top + clamp_int(down / view->pitch, 0, view->rows - 1);
}
