#include "client/ui/text/text.h"

#include "client/ui/text/fit.h"
#include "client/ui/text/row.h"
#include "client/ui/text/scroll.h"

struct text {
	char *string;
	struct text_style style;
	struct size box;

	struct row *rows;
	struct text_metrics metrics;
	struct digit_cells digits;
	struct box room;
	enum fit_motion motion;
	int lap;		 /* how far it scrolls before it repeats, or 0 */
	int rows_at_once, turns; /* if it takes turns, or 0 */
};

struct text *text_create(void)
{
	return g_new0(struct text, 1);
}

static void forget(struct text *text)
{
	for (int i = 0; i < text->metrics.lines; i++)
		row_finish(&text->rows[i]);
	g_free(text->rows);
	g_free(text->string);
}

void text_destroy(struct text *text)
{
	if (text)
		forget(text);
	g_free(text);
}

static bool same_style(const struct text_style *a, const struct text_style *b)
{
	return a->font == b->font && a->largest == b->largest && a->smallest == b->smallest && a->bold == b->bold &&
	       a->monospace == b->monospace && a->smooth == b->smooth && a->align == b->align &&
	       a->vertical == b->vertical && a->overflow == b->overflow && a->pitch == b->pitch &&
	       a->margin == b->margin && a->speed == b->speed;
}

static bool scrolls_sideways(const struct text *text, const struct row *row)
{
	return text->motion == FIT_SIDEWAYS && row->width > text->room.width;
}

static int row_x(const struct text *text, const struct row *row)
{
	enum align align = scrolls_sideways(text, row) ? ALIGN_NATURAL : text->style.align;

	if (align == ALIGN_NATURAL && row->right_to_left)
		align = ALIGN_END;
	return text->room.x + align_offset(align, row->width, text->room.width);
}

/* The eye centres the capitals, not the descenders that may not even be there. */
static int block_y(const struct text *text, const struct fit *fit)
{
	int slack = text->room.height - fit_height(fit);
	int offset = align_offset(text->style.vertical, fit_height(fit), text->room.height);

	if (text->style.vertical == ALIGN_CENTRE)
		offset = MIN((slack + fit->face.descent * fit->face.scale) / 2, slack);
	return text->room.y + MAX(offset, 0);
}

static void place_rows(struct text *text, const struct fit *fit)
{
	struct text_metrics *metrics = &text->metrics;

	text->rows = g_new0(struct row, (size_t)fit->rows);
	for (guint i = 0; i < fit->layouts->len; i++) {
		for (GSList *line = pango_layout_get_lines_readonly(fit->layouts->pdata[i]); line; line = line->next) {
			struct row *row = &text->rows[metrics->lines];

			*row = row_render(line->data, &fit->face);
			row->at = (struct point){ row_x(text, row), metrics->baseline + metrics->lines++ * fit->pitch };
			metrics->block.width = MAX(metrics->block.width, row->width);
			metrics->ink = box_union(metrics->ink, box_move(row->ink, row->at));
		}
	}
}

/* How far to move something so that it lies between 0 and `room`, if it can. */
static int nudge(int start, int length, int room)
{
	return start < 0 ? clamp_int(room - start - length, 0, -start) : -clamp_int(start + length - room, 0, start);
}

/* An accent or a wide letter may stand outside the font's measures. */
static void keep_ink_inside(struct text *text)
{
	struct box ink = text->metrics.ink;
	struct point by = { text->motion == FIT_SIDEWAYS ? 0 : nudge(ink.x, ink.width, text->box.width),
			    text->motion >= FIT_UPWARDS ? 0 : nudge(ink.y, ink.height, text->box.height) };

	for (int i = 0; i < text->metrics.lines; i++) {
		text->rows[i].at.x += by.x;
		text->rows[i].at.y += by.y;
	}
	text->metrics.ink = box_move(ink, by);
	text->metrics.baseline += by.y;
	text->metrics.cut |= ink.width > text->box.width || ink.height > text->box.height;
}

static void lay_out(struct text *text, const struct fit *fit)
{
	int cap_height = fit->face.ascent * fit->face.scale;

	text->room = fit->room;
	text->motion = fit->motion;
	text->metrics = (struct text_metrics){ .size = fit->face.size,
					       .cap_height = cap_height,
					       .baseline = block_y(text, fit) + cap_height,
					       .block.height = fit_height(fit),
					       .pitch = fit->pitch,
					       .crisp = fit->face.crisp,
					       .cut = fit->cut };
	place_rows(text, fit);
	keep_ink_inside(text);
	if (fit->rows == 1 && !text->metrics.cut && text->rows->at.x == row_x(text, text->rows) &&
	    text->rows->width <= text->room.width)
		text->digits =
			row_digits(text->rows, pango_layout_get_line_readonly(fit->layouts->pdata[0], 0), &fit->face);
	if (fit->motion == FIT_SIDEWAYS && text->metrics.block.width > text->room.width)
		text->lap = text->metrics.block.width + 2 * fit->face.size;
	else if (fit->motion == FIT_UPWARDS)
		text->lap = (fit->rows + 1) * fit->pitch;
	else if (fit->motion == FIT_IN_TURNS)
		text->turns = (fit->rows - 1) / (text->rows_at_once = fit->rows_at_once) + 1;
}

bool text_set(struct text *text, const char *string, const struct text_style *style, struct size box)
{
	struct passage passage;
	struct fit fit;

	if (text->string && strcmp(text->string, string) == 0 && same_style(&text->style, style) &&
	    text->box.width == box.width && text->box.height == box.height)
		return false;
	forget(text);
	*text = (struct text){ .string = g_strdup(string), .style = *style, .box = box };
	passage_init(&passage, string);
	fit_init(&fit, &passage, style, box);
	lay_out(text, &fit);
	fit_finish(&fit);
	passage_finish(&passage);
	return true;
}

const struct text_metrics *text_metrics(const struct text *text)
{
	return &text->metrics;
}

struct digit_cells text_digits(const struct text *text)
{
	return text->digits;
}

static int speed_of(const struct text *text)
{
	return text->style.speed ? text->style.speed : SCROLL_SPEED;
}

static struct box window_of(const struct text *text)
{
	switch (text->motion) {
	case FIT_STILL:
	case FIT_IN_TURNS:
		break;
	case FIT_SIDEWAYS:
		return (struct box){ text->room.x, 0, text->room.width, text->box.height };
	case FIT_UPWARDS:
		return (struct box){ 0, text->room.y, text->box.width, text->room.height };
	}
	return box_of(text->box);
}

static void draw_moved(const struct text *text, const struct row *row, cairo_t *cr, int distance)
{
	struct point origin = row->at;

	if (text->motion == FIT_UPWARDS)
		origin.y -= distance;
	else
		origin.x += row->right_to_left ? distance : -distance;
	if (origin.y + row->ink.y + row->ink.height > 0 && origin.y + row->ink.y < text->box.height)
		row_draw(row, cr, origin);
}

static uint64_t turn_time(const struct text *text)
{
	return SCROLL_PAUSE + (uint64_t)text->rows_at_once * SECOND * SCROLL_SPEED / (uint64_t)speed_of(text);
}

/* A mark at the right tells that there is more, and where these rows stand. */
static void draw_turn(const struct text *text, cairo_t *cr, int turn)
{
	const struct box room = text->room;
	const int first = turn * text->rows_at_once, mark = MAX(room.height / text->turns, 2);
	const int mark_y = room.y + turn * (room.height - mark) / (text->turns - 1);

	for (int i = first; i < MIN(first + text->rows_at_once, text->metrics.lines); i++)
		row_draw(&text->rows[i], cr, (struct point){ text->rows[i].at.x, text->rows[i - first].at.y });
	cairo_rectangle(cr, text->box.width - text->style.margin - 1, mark_y, 1, mark);
	cairo_fill(cr);
}

void text_draw(const struct text *text, cairo_t *cr, struct point at, uint64_t elapsed)
{
	struct box window = window_of(text);
	int offset = scroll_offset(elapsed, text->lap, speed_of(text));

	cairo_save(cr);
	cairo_translate(cr, at.x, at.y);
	cairo_rectangle(cr, window.x, window.y, MAX(window.width, 0), MAX(window.height, 0));
	cairo_clip(cr);
	if (text->turns)
		draw_turn(text, cr, (int)(elapsed / turn_time(text) % (uint64_t)text->turns));
	for (int i = 0; i < text->metrics.lines && !text->turns; i++) {
		const struct row *row = &text->rows[i];
		bool moves = text->motion == FIT_UPWARDS || scrolls_sideways(text, row);

		draw_moved(text, row, cr, moves ? offset : 0);
		if (moves)
			draw_moved(text, row, cr, offset - text->lap);
	}
	cairo_restore(cr);
}

uint64_t text_next_step(const struct text *text, uint64_t elapsed)
{
	if (text->turns)
		return (elapsed / turn_time(text) + 1) * turn_time(text);
	return scroll_next_step(elapsed, text->lap, speed_of(text));
}

uint64_t text_round(const struct text *text)
{
	struct size block = text->metrics.block;
	int unseen = text->motion == FIT_UPWARDS ? block.height - text->room.height : block.width - text->room.width;

	if (text->turns)
		return (uint64_t)text->turns * turn_time(text);
	return text->lap ? 2 * SCROLL_PAUSE + (uint64_t)MAX(unseen, 0) * SECOND / (uint64_t)speed_of(text) : 0;
}

struct text_metrics text_show(cairo_t *cr, const char *string, const struct text_style *style, struct box box)
{
	struct text text = { 0 };

	text_set(&text, string, style, box_size(box));
	if (cr)
		text_draw(&text, cr, (struct point){ box.x, box.y }, 0);
	forget(&text);
	return text.metrics;
}

struct text_metrics text_measure(const char *string, const struct text_style *style, struct size box)
{
	return text_show(NULL, string, style, box_of(box));
}
