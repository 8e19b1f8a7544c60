#include "client/oledctl/menu/view.h"

#include <stdlib.h>
#include <string.h>

#include "client/ui/text/clean.h"
#include "client/ui/text/shape.h"
#include "common/clock.h"

#define WANTED_ROWS 4
#define ITEMS_MEASURED 32 /* to choose the font; a list may have thousands */
#define MOST_STRETCH 4	  /* spare height goes to the rows, which makes them easier to hit */
#define NARROW_WIDTH 48	  /* below this, every pixel of a row is needed for text */
#define SCROLL_BAR_WIDTH 3
#define SHORTEST_THUMB 3
#define RULE_GAP 3
#define MOST_LINES 3

/* Scripts that the small fonts lack, such as Japanese, are legible only at this size, and fill all of it. */
static const struct menu_type full_type = { FONT_FOR_ANY_SCRIPT, FONT_FOR_ANY_SCRIPT, 1 };
/* For their title, where two such lines do not fit. */
static const struct menu_type squeezed_type = { 12, 12, 1 };

/* The caller frees it. NULL without memory. */
static char *one_line(const char *text)
{
	char *line = text_clean(text, strlen(text));

	for (char *end = line; end && (end = strchr(end, '\n'));)
		*end = ' ';
	return line;
}

static struct text_style style_of(const struct menu_view *view, struct menu_type type)
{
	return (struct text_style){
		.largest = type.size,
		.smallest = type.size,
		.smooth = view->depth != OLED_DEPTH_MONO,
		.align = ALIGN_NATURAL,
		.vertical = ALIGN_CENTRE,
		.overflow = type.lines > 1 ? TEXT_WRAP : TEXT_ELLIPSIS,
	};
}

static struct menu_type type_of(const struct font_metrics *font)
{
	return (struct menu_type){ font->size, font->cap_height + font->descent, 1 };
}

static struct menu_type with_another_line(struct menu_type type)
{
	return (struct menu_type){ type.size, type.height + type.size + (type.size > FONT_SMALLEST), type.lines + 1 };
}

/* Room for the frame's line and a gap. */
static int shortest_pitch(struct menu_type type)
{
	return type.height + 2;
}

static struct box frame_of(const struct menu_view *view, int row)
{
	return (struct box){ view->list.x, view->list.y + row * view->pitch, view->list.width, view->pitch + 1 };
}

static int text_indent(const struct menu_view *view)
{
	return view->list.width < NARROW_WIDTH ? 0 : 4;
}

static struct box text_box_of(const struct menu_view *view, int row)
{
	return box_inset(frame_of(view, row), text_indent(view), 1);
}

static void arrange(struct menu_view *view, struct box room, struct menu_type type, struct menu_type title_type)
{
	int heading_height = title_type.height + (title_type.size == FONT_SMALLEST ? 2 : 1);

	if (!view->title || room.height <= heading_height + shortest_pitch(type))
		heading_height = 0;
	view->type = type;
	view->title_type = title_type;
	view->heading = (struct box){ room.x, room.y, room.width, heading_height };
	view->list = (struct box){ room.x, room.y + heading_height, room.width, room.height - heading_height };
	view->rows = clamp_int((view->list.height - 1) / shortest_pitch(type), 1, view->items->count);
	view->pitch = clamp_int((view->list.height - 1) / view->rows, 1, shortest_pitch(type) + MOST_STRETCH);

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

static struct text_metrics measure(const struct menu_view *view, const char *text, struct menu_type type,
				   struct size box)
{
	struct text_style style = style_of(view, type);
	char *line = one_line(text);
	struct text_metrics metrics = text_measure(line ? line : "", &style, box);

	free(line);
	return metrics;
}

static bool needs_full_type(const struct menu_view *view, const char *text, struct box room)
{
	return room.height > shortest_pitch(full_type) &&
	       !measure(view, text, type_of(font_at_most(FONT_SMALLEST)), box_size(room)).crisp;
}

static bool items_need_full_type(const struct menu_view *view, struct box room)
{
	for (int i = 0; i < MIN(view->items->count, ITEMS_MEASURED); i++) {
		if (needs_full_type(view, view->items->texts[i], room))
			return true;
	}
	return false;
}

static bool shows_enough(const struct menu_view *view)
{
	return view->rows >= MIN(view->items->count, WANTED_ROWS) && view->pitch >= shortest_pitch(view->type) &&
	       (!view->title || view->heading.height > 0);
}

static int count_cut_items(const struct menu_view *view)
{
	int count = 0;

	for (int i = 0; i < MIN(view->items->count, ITEMS_MEASURED); i++)
		count += measure(view, view->items->texts[i], view->type, box_size(text_box_of(view, 0))).cut;
	return count;
}

static bool title_is_cut(const struct menu_view *view)
{
	return view->heading.height > 0 && measure(view, view->title, view->title_type, box_size(view->heading)).cut;
}

/* An upright panel has height to spare and little width, so its title and items may wrap. */
static void add_lines(struct menu_view *view, struct box room)
{
	while (view->title_type.lines < MOST_LINES && title_is_cut(view) && view->heading.height < room.height / 4)
		arrange(view, room, view->type, with_another_line(view->title_type));
	for (int cut = count_cut_items(view); cut > 0 && view->type.lines < MOST_LINES;) {
		struct menu_view taller = *view;

		arrange(&taller, room, with_another_line(view->type), view->title_type);
		if (taller.rows < MIN(view->items->count, WANTED_ROWS - 1) ||
		    taller.pitch < shortest_pitch(taller.type) || count_cut_items(&taller) >= cut)
			break;
		*view = taller;
		cut = count_cut_items(view);
	}
}

/* The largest font that shows enough rows and cuts nothing short; else the smallest, which cuts the least. */
static void choose_font(struct menu_view *view, struct box room, int largest, bool full_title)
{
	for (const struct font_metrics *font = font_at_most(largest); font; font = font_smaller(font)) {
		arrange(view, room, type_of(font), full_title ? full_type : type_of(font));
		if (shows_enough(view) && count_cut_items(view) == 0 && (full_title || !title_is_cut(view)))
			break;
	}
}

void menu_view_lay_out(struct menu_view *view, struct size size, enum oled_depth depth)
{
	const struct menu_type smallest = type_of(font_at_most(FONT_SMALLEST));
	int short_side = MIN(size.width, size.height);
	int margin = short_side > shortest_pitch(smallest) + 2 * SHIFT_MARGIN ? SHIFT_MARGIN : 0;
	struct box room = box_inset(box_of(size), margin, margin);

	view->depth = depth;
	if (!view->selected_text)
		view->selected_text = text_create();

	bool full_title = view->title && needs_full_type(view, view->title, room);

	if (!items_need_full_type(view, room))
		choose_font(view, room, MAX(short_side / 8, 12), full_title);
	else if (!full_title)
		arrange(view, room, full_type, smallest);
	else if (room.height > 2 * shortest_pitch(full_type))
		arrange(view, room, full_type, full_type);
	else
		arrange(view, box_inset(box_of(size), room.x, 0), full_type, squeezed_type);
	if (size.height > size.width)
		add_lines(view, room);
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
	struct text_style style = style_of(view, view->title_type);
	struct box box = view->heading;
	char *line = one_line(view->title);

	if (!line)
		return;
	style.smallest = 0;
	style.bold = true;
	style.align = style.vertical = ALIGN_START;

	struct text_metrics metrics = text_show(cr, line, &style, box);
	int start = metrics.ink.x + metrics.ink.width + RULE_GAP;

	free(line);
	if (box.width - start >= RULE_GAP && metrics.lines == 1)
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

/* A narrow list has no room for the frame's sides. */
static void draw_selection(const struct menu_view *view, cairo_t *cr, struct box frame)
{
	if (text_indent(view) > 0) {
		shape_frame(cr, frame);
		return;
	}
	shape_fill(cr, (struct box){ frame.x, frame.y, frame.width, 1 });
	shape_fill(cr, (struct box){ frame.x, frame.y + frame.height - 1, frame.width, 1 });
}

static uint64_t draw_item(const struct menu_view *view, cairo_t *cr, int row, const char *text, bool selected,
			  uint64_t elapsed)
{
	struct text_style style = style_of(view, view->type);
	struct box box = text_box_of(view, row);
	char *line = one_line(text);
	uint64_t next_step = NEVER;

	if (line && selected) {
		if (view->type.lines == 1 || measure(view, text, view->type, box_size(box)).cut)
			style.overflow = TEXT_SCROLL;
		draw_selection(view, cr, frame_of(view, row));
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
