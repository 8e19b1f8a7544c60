#include "client/ui/text/fit.h"

#define MOST_FACES 16
#define LARGEST_WRAPPED 16 /* a sentence in larger type than this breaks into single words */
#define TURN_MARK_ROOM 3
#define LONGEST_SCROLL 30000 /* pixels, which take 20 minutes; cairo's images end at 32767 */

struct request {
	const struct passage *passage;
	const struct text_style *style;
	struct size box;
	struct face faces[MOST_FACES]; /* worth trying, largest first */
	int face_count;
};

static int row_height(const struct face *face)
{
	return (face->ascent + face->descent) * face->scale;
}

/* Only where there is no smaller size to turn to may a descender touch the row below. */
static int tightest_pitch(const struct request *request, const struct face *face)
{
	bool may_touch = face->use != FONTMAP_DEFAULT || (face->em == FONT_SMALLEST && !request->passage->has_accents);

	if (request->style->pitch > 0)
		return request->style->pitch;
	return row_height(face) + (may_touch ? 0 : face->scale);
}

static int rows_that_fit(const struct request *request, const struct face *face, int height)
{
	return height < row_height(face) ? 0 : 1 + (height - row_height(face)) / tightest_pitch(request, face);
}

/* When every crisp size is too tall, a blurred one is better than losing lines. */
static struct face last_resort(const struct request *request, int largest)
{
	const struct font_metrics *font = font_at_most(MIN(largest, LARGEST_WRAPPED));
	struct face face = face_choose(request->style, request->passage, font->size);
	int wanted = MIN(request->passage->count, MAX(request->box.height / 12, 1));

	while (rows_that_fit(request, &face, request->box.height) < wanted && (font = font_smaller(font)))
		face = face_choose(request->style, request->passage, font->size);
	return face;
}

static void list_faces(struct request *request)
{
	const struct text_style *style = request->style;
	int largest = style->largest > 0 ? style->largest : FONT_LARGEST;
	int named = face_named_size(style);
	struct face face;

	if (named > 0) {
		request->faces[request->face_count++] = face_choose(style, request->passage, named);
		return;
	}
	for (const struct font_metrics *font = font_at_most(largest);; font = font_smaller(font)) {
		face = face_choose(style, request->passage, font->size);
		if (face.crisp && rows_that_fit(request, &face, request->box.height) >= request->passage->count)
			request->faces[request->face_count++] = face;
		if (!font_smaller(font) || font_smaller(font)->size < style->smallest)
			break;
	}
	if (request->face_count == 0)
		request->faces[request->face_count++] =
			face.use == FONTMAP_DEFAULT || face.font ? face : last_resort(request, largest);
}

static void begin(struct fit *fit, const struct face *face, struct box room)
{
	g_ptr_array_set_size(fit->layouts, 0);
	*fit = (struct fit){ .face = *face, .room = room, .layouts = fit->layouts };
}

static int usable_width(const struct fit *fit)
{
	return fit->room.width / fit->face.scale + fit->face.spare;
}

static bool is_too_wide(const struct fit *fit, PangoLayout *layout)
{
	int width;

	pango_layout_get_pixel_size(layout, &width, NULL);
	return width > usable_width(fit);
}

static void add(struct fit *fit, PangoLayout *layout)
{
	g_ptr_array_add(fit->layouts, layout);
	fit->rows += pango_layout_get_line_count(layout);
}

/* Whether the whole passage fits, broken only where its writer broke it or, with `wrap`, between words. */
static bool try_whole(struct fit *fit, const struct request *request, const struct face *face, struct box room,
		      bool wrap)
{
	const struct passage *passage = request->passage;
	int most_rows = rows_that_fit(request, face, room.height);
	bool may_overflow = request->style->overflow == TEXT_SCROLL;

	begin(fit, face, room);
	/* Arithmetic rules out most sizes, and saves loading them. */
	if (passage->count > most_rows ||
	    (!may_overflow && passage->columns * MAX(face->column, 1) > usable_width(fit) * (wrap ? most_rows : 1)))
		return false;
	for (int i = 0; i < passage->count; i++) {
		PangoLayout *layout = face_layout(face, passage->lines[i]);

		if (wrap || may_overflow)
			pango_layout_set_width(layout, (wrap ? usable_width(fit) : LONGEST_SCROLL) * PANGO_SCALE);
		if (may_overflow)
			pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
		add(fit, layout);
		if (is_too_wide(fit, layout)) {
			if (!may_overflow)
				return false;
			fit->motion = FIT_SIDEWAYS;
			fit->cut = true;
		}
	}
	return fit->rows <= most_rows;
}

static bool try_faces(struct fit *fit, const struct request *request, struct box room, int first, int last, bool wrap)
{
	for (int i = first; i <= last; i++)
		if (try_whole(fit, request, &request->faces[i], room, wrap))
			return true;
	return false;
}

/* Separate lines are kept whole if any size allows. A single sentence is wrapped rather than set in tiny type. */
static bool try_room(struct fit *fit, const struct request *request, struct box room, int first)
{
	int last = request->face_count - 1;
	int first_wrapped = first;
	bool avoid_smallest = request->passage->count == 1 && request->faces[last].size == FONT_SMALLEST;

	if (request->style->overflow != TEXT_WRAP && request->style->overflow != TEXT_TURN)
		return try_faces(fit, request, room, first, last, false);
	while (first_wrapped < last && request->faces[first_wrapped].size > LARGEST_WRAPPED)
		first_wrapped++;
	return try_faces(fit, request, room, first, avoid_smallest ? last - 1 : last, false) ||
	       try_faces(fit, request, room, first_wrapped, last, true);
}

static bool try_margins(struct fit *fit, const struct request *request)
{
	struct box box = box_of(request->box);
	int margin = request->style->margin;
	int last = request->face_count - 1;

	if (try_room(fit, request, box_inset(box, margin, margin), 0))
		return true;
	return margin > 0 &&
	       (try_room(fit, request, box_inset(box, margin, 0), last) ||
		try_room(fit, request, box_inset(box, 0, margin), last) || try_room(fit, request, box, last));
}

static PangoLayout *cut_layout(const struct fit *fit, const char *line, int most_rows)
{
	PangoLayout *layout = face_layout(&fit->face, line);

	pango_layout_set_width(layout, usable_width(fit) * PANGO_SCALE);
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
	pango_layout_set_height(layout, -most_rows);
	return layout;
}

/* Sets as much as fits. Every line gets a row before any gets a second. */
static void cut_to_fit(struct fit *fit, const struct request *request, int most_rows)
{
	const struct passage *passage = request->passage;
	int shown = MIN(passage->count, most_rows);

	for (int i = 0; i < shown; i++) {
		bool more = i == shown - 1 && shown < passage->count;
		int spare_rows = request->style->overflow == TEXT_ELLIPSIS ? 0 : most_rows - fit->rows - (shown - i);
		g_autofree char *line = g_strconcat(passage->lines[i], more ? ELLIPSIS : "", NULL);
		PangoLayout *layout = cut_layout(fit, line, 1 + spare_rows);

		add(fit, layout);
		fit->cut |= more || pango_layout_is_ellipsized(layout);
	}
}

static void overflow(struct fit *fit, const struct request *request)
{
	const struct face *face = &request->faces[request->face_count - 1];
	int margin = request->style->margin;
	struct box room = box_inset(box_of(request->box), margin, margin);
	int within_margin = rows_that_fit(request, face, room.height);

	if (within_margin < MIN(request->passage->count, rows_that_fit(request, face, request->box.height)) ||
	    within_margin == 0)
		room = box_inset(box_of(request->box), margin, 0);
	begin(fit, face, room);
	if (request->style->overflow == TEXT_SCROLL && request->passage->count == 1) {
		/* Too tall, which scrolling would not cure. */
		try_whole(fit, request, face, (struct box){ room.x, 0, room.width, row_height(face) }, false);
		fit->room = room;
	} else if (request->style->overflow == TEXT_SCROLL) {
		cut_to_fit(fit, request, rows_that_fit(request, face, LONGEST_SCROLL));
		fit->motion = FIT_UPWARDS;
		fit->cut = true;
	} else if (request->style->overflow == TEXT_TURN) {
		fit->room.width = MAX(room.width - TURN_MARK_ROOM, 1);
		cut_to_fit(fit, request, rows_that_fit(request, face, LONGEST_SCROLL));
		fit->rows_at_once = MAX(rows_that_fit(request, face, room.height), 1);
		fit->motion = fit->rows > fit->rows_at_once ? FIT_IN_TURNS : FIT_STILL;
		fit->cut |= fit->motion == FIT_IN_TURNS;
	} else {
		cut_to_fit(fit, request, MAX(rows_that_fit(request, face, room.height), 1));
	}
}

static void close_up(struct fit *fit, const struct request *request)
{
	const int apart = row_height(&fit->face) + fit->face.scale;

	while (fit_height(fit) > fit->room.height && fit->pitch > tightest_pitch(request, &fit->face))
		fit->pitch--;
	/* Letters that run into the row below are worse than a lost margin. */
	if (fit->pitch < apart && request->style->pitch == 0 && request->passage->has_descenders &&
	    fit->rows * apart - fit->face.scale <= request->box.height && fit->rows > 1) {
		fit->pitch = apart;
		fit->room.y = 0;
		fit->room.height = request->box.height;
	}
}

void fit_init(struct fit *fit, const struct passage *passage, const struct text_style *style, struct size box)
{
	struct request request = { .passage = passage, .style = style, .box = box };

	*fit = (struct fit){ .layouts = g_ptr_array_new_with_free_func(g_object_unref) };
	list_faces(&request);
	if (!try_margins(fit, &request))
		overflow(fit, &request);
	fit->pitch = style->pitch > 0 ? style->pitch : fit->face.pitch * fit->face.scale;
	if (fit->motion != FIT_UPWARDS)
		close_up(fit, &request);
}

void fit_finish(struct fit *fit)
{
	g_ptr_array_unref(fit->layouts);
}

int fit_height(const struct fit *fit)
{
	return ((fit->motion == FIT_IN_TURNS ? fit->rows_at_once : fit->rows) - 1) * fit->pitch +
	       row_height(&fit->face);
}
