#include "client/ui/parts/field.h"

#include <ctype.h>
#include <string.h>

#include "client/ui/figure.h"
#include "client/ui/parts/wrap.h"
#include "client/ui/text/scroll.h"

#define SIZE_WITH_HIGH_DOTS 12

struct measured {
	struct typeface typeface;
	struct extent extent;
};

const char *const overflow_words[] = { "fit", "scroll", "wrap", "cut", NULL };

bool scroller_set(struct scroller *scroller, const char *string, const struct text_style *style, struct size box)
{
	if (!scroller->text)
		*scroller = (struct scroller){ text_create(), NEVER };
	return text_set(scroller->text, string, style, box);
}

void scroller_draw(struct scroller *scroller, const struct brush *brush, struct point at, enum tone tone)
{
	if (scroller->since == NEVER || scroller->since < brush->epoch)
		scroller->since = brush->now;

	/* All lines step at the same instants, so that they share frames. */
	uint64_t start = scroller->since - scroller->since % SCROLL_STEP, elapsed = brush->now - MIN(start, brush->now);

	text_draw(scroller->text, brush_open_cairo(brush, tone), at, elapsed);
	brush_close_cairo(brush);
	brush_again(brush, time_after(start, text_next_step(scroller->text, elapsed)));
	brush->motion->round = MAX(brush->motion->round, text_round(scroller->text));
}

void field_finish(struct field *field)
{
	g_clear_pointer(&field->scroller.text, text_destroy);
	g_clear_pointer(&field->stamps, g_hash_table_destroy);
	g_clear_pointer(&field->measured, g_array_unref);
	g_clear_pointer(&field->string, g_free);
	g_clear_pointer(&field->sample, g_free);
	field->stamp = NULL;
	field->scrolls = false;
}

static bool is_not_digit(unsigned char byte)
{
	return !isdigit(byte);
}

static bool is_not_ascii(unsigned char byte)
{
	return byte >= 0x80;
}

/* Compares only the bytes that `counts`. */
static bool alike(const char *a, const char *b, bool (*counts)(unsigned char byte))
{
	for (;; a++, b++) {
		while (*a && !counts((unsigned char)*a))
			a++;
		while (*b && !counts((unsigned char)*b))
			b++;
		if (*a != *b || !*a)
			return *a == *b;
	}
}

static char *compose(const struct field *field, const char *text, bool many_lines)
{
	double figure = 0;
	const char *end = field->unit ? figure_parse(text, &figure) : NULL;
	bool is_bare_figure = end && !*end && end[-1] != '%';

	return g_strdelimit(g_strconcat(text, is_bare_figure ? field->unit : NULL, NULL), many_lines ? "" : "\n", ' ');
}

static struct text_style style_at(const struct typeface *typeface, int size)
{
	return (struct text_style){
		.font = typeface->name, .largest = size, .bold = typeface->bold, .smooth = typeface->smooth
	};
}

static struct text_metrics measure_line(const char *string, const struct typeface *typeface, int size)
{
	struct text_style style = style_at(typeface, size);
	g_autofree char *line = g_strdelimit(g_strdup(*string ? string : " "), "\n", ' ');

	style.overflow = TEXT_SCROLL;
	return text_measure(line, &style, (struct size){ BOUNDLESS, BOUNDLESS });
}

/* GCC may move a pure call ahead of the caller's test for NULL. */
static bool outgrows_sample(const struct field *field, const char *string)
{
	return g_utf8_strlen(string, -1) > g_utf8_strlen(field->sample ? field->sample : "", -1);
}

/* A line is measured by its ink but fitted by its advances, so in a box of just its width it needs a little more. */
static int bearing_allowance(const struct field *field)
{
	int allowance = field->style.largest < 16 ? 0 : field->style.largest / 16 * 2 + 2;
	int spare = field->box.width - field->sample_width;
	bool within_sample = field->sample && !outgrows_sample(field, field->string);

	return field->one_line && within_sample && spare >= 0 && spare < allowance ? allowance : 0;
}

static void set_in_type(struct field *field)
{
	struct text_style style = field->style;
	bool wraps = !field->one_line &&
		     (field->overflow == OVERFLOW_WRAP ||
		      (field->overflow == OVERFLOW_FIT && (field->fills || !strchr(field->string, '\n'))));
	bool scrolls = field->overflow == OVERFLOW_SCROLL && !field->still;
	int allowance = bearing_allowance(field);
	/* One line is placed by its baseline, so its box only has to be tall enough for any accent. */
	struct size room = { field->box.width + allowance, field->one_line ? BOUNDLESS : field->box.height };
	/* One final newline is dropped, and a blank last line must still count. */
	g_autofree char *whole = g_strconcat(field->string, field->fills ? "\n" : NULL, NULL);
	g_autofree char *string = wraps ? wrap_prepare(whole, &style, room.width) : g_strdup(whole);

	/* In one size the dot of an i stands a row above the capitals. That is no reason to give up wrapping. */
	const bool has_headroom = !field->one_line && !field->fills && style.largest == SIZE_WITH_HIGH_DOTS;

	room.height += has_headroom;
	if (field->one_line)
		g_strdelimit(string, "\n", ' ');
	if (allowance && style.align == ALIGN_NATURAL)
		style.align = ALIGN_CENTRE;
	/* A title that is cut keeps the type that it would scroll in, and so its rank above the lines round it. */
	if (field->overflow == OVERFLOW_SCROLL && field->still && !field->fills)
		style.smallest = style.largest;
	style.overflow = wraps ? TEXT_WRAP : scrolls ? TEXT_SCROLL : TEXT_ELLIPSIS;
	scroller_set(&field->scroller, string, &style, room);
	if ((field->overflow == OVERFLOW_FIT || field->squeezed) && !field->still &&
	    text_metrics(field->scroller.text)->cut) {
		style.overflow = field->fills && wraps ? TEXT_TURN : TEXT_SCROLL;
		scroller_set(&field->scroller, string, &style, room);
	}
	field->at = (struct point){ field->box.x - align_offset(style.align, 0, allowance), field->box.y };
	if (field->one_line)
		field->at.y += field->baseline - text_metrics(field->scroller.text)->baseline;
	else if (has_headroom && text_metrics(field->scroller.text)->ink.height > field->box.height)
		field->at.y--;
}

static void typeset(struct field *field)
{
	field->stamp = stamps_find(field->stamps, field->string, &field->style);
	if (!field->stamp) {
		set_in_type(field);
		if (text_next_step(field->scroller.text, 0) == NEVER)
			field->stamp = stamps_keep(field->stamps, field->string, field->scroller.text, field->at);
	}
	if (!field->scrolls)
		field->scroller.since = NEVER;
	field->scrolls = !field->stamp;
}

/* In either kind of type: the smallest is proportional but for its digits, and the others are not. */
static bool is_wider(const char *text, const char *other)
{
	const struct typeface plain = { 0 };

	if (g_utf8_strlen(text, -1) > g_utf8_strlen(other, -1))
		return true;
	return !alike(text, other, is_not_digit) && measure_line(text, &plain, FONT_SMALLEST).block.width >
							    measure_line(other, &plain, FONT_SMALLEST).block.width;
}

/* Returns whether the room that it needs may have changed. */
static bool refresh_sample(struct field *field, const struct content *content, bool other_script)
{
	char *sample = compose(field, content->sample, false);
	bool is_outdated = other_script || (field->sample_has_dashes && !content->partial);

	if (field->sample && !is_outdated && !is_wider(sample, field->sample)) {
		g_free(sample);
		return false;
	}
	g_free(field->sample);
	field->sample = sample;
	field->sample_has_dashes = content->partial;
	g_clear_pointer(&field->measured, g_array_unref);
	return true;
}

static bool lines_may_differ(const struct field *field, const char *before)
{
	if (field->overflow == OVERFLOW_WRAP || strchr(field->string, '\n') || strchr(before, '\n'))
		return true;
	return field->overflow == OVERFLOW_FIT && field->many_lines &&
	       (outgrows_sample(field, field->string) || outgrows_sample(field, before)) &&
	       (strlen(before) != strlen(field->string) || !alike(before, field->string, is_not_digit));
}

enum change field_refresh(struct field *field, const struct content *content)
{
	g_autofree char *before = g_steal_pointer(&field->string);

	if (!content) {
		field_finish(field);
		return before ? CHANGE_LAYOUT : CHANGE_NONE;
	}
	field->string = compose(field, content->text, field->many_lines);
	field->varies = content->varies;
	if (before && strcmp(before, field->string) == 0)
		return CHANGE_NONE;
	field->counted.size = 0;
	/* New words start from their beginning. A clock or a counter in a line must not keep sending it back. */
	if (!before || !alike(before, field->string, is_not_digit))
		field->scroller.since = NEVER;
	if (field->fills || refresh_sample(field, content, !before || !alike(before, field->string, is_not_ascii)) ||
	    !before || lines_may_differ(field, before))
		return CHANGE_LAYOUT;
	if (field->stamps)
		typeset(field);
	return CHANGE_PICTURE;
}

static struct extent measure(const struct field *field, const struct typeface *typeface)
{
	/* The sample may stop short of the characters that need another font. */
	const char *tallest = g_str_is_ascii(field->string) ? field->sample : field->string;
	int size = typeface->metrics->size;
	struct text_metrics line = measure_line(tallest, typeface, size);

	if (!typeface->name && size < FONT_FOR_ANY_SCRIPT && !line.crisp) {
		size = typeface->cramped ? font_smaller(font_at_most(FONT_FOR_ANY_SCRIPT))->size : FONT_FOR_ANY_SCRIPT;
		line = measure_line(tallest, typeface, size);
	}

	int width =
		tallest == field->sample ? line.block.width : measure_line(field->sample, typeface, size).block.width;

	return (struct extent){ size, width, line.cap_height, line.block.height - line.cap_height };
}

struct extent field_extent(struct field *field, const struct typeface *typeface)
{
	if (!field->string)
		return (struct extent){ 0 };
	if (!field->measured)
		field->measured = g_array_new(FALSE, FALSE, sizeof(struct measured));
	for (guint i = 0; i < field->measured->len; i++) {
		const struct measured *known = &g_array_index(field->measured, struct measured, i);

		if (known->typeface.metrics == typeface->metrics && known->typeface.name == typeface->name &&
		    known->typeface.cramped == typeface->cramped)
			return known->extent;
	}

	struct measured fresh = { *typeface, measure(field, typeface) };

	g_array_append_val(field->measured, fresh);
	return fresh.extent;
}

/* By the sample where that is whole, so that the count holds still as figures change. One, if a word would have to be
 * broken: scrolling is kinder. */
static int count_fitted_lines(struct field *field, const struct typeface *typeface, int width, int most)
{
	struct extent line = field_extent(field, typeface);
	struct text_style style = style_at(typeface, line.size);
	bool outgrown = outgrows_sample(field, field->string);

	/* No letter is narrower than two pixels, so a long text needs no counting. */
	if ((!outgrown && line.width <= width) || g_utf8_strlen(field->string, -1) > (long)most * width / 2)
		return 1;

	g_autofree char *string = wrap_prepare(outgrown ? field->string : field->sample, &style, width);

	return wrap_keeps_words(string, style, width) ? wrap_count_lines(string, style, width) : 1;
}

static int count_lines(struct field *field, const struct typeface *typeface, int width, int most)
{
	int lines = 1;

	if (field->overflow == OVERFLOW_WRAP) {
		struct extent line = field_extent(field, typeface);
		struct text_style style = style_at(typeface, line.size);

		if (line.width <= width && strcmp(field->string, field->sample) == 0)
			return 1;

		g_autofree char *string = wrap_prepare(field->string, &style, width);

		return wrap_count_lines(string, style, width);
	}
	for (const char *at = field->string; *at; at++)
		lines += *at == '\n';
	if (lines > 1 || field->overflow != OVERFLOW_FIT || !field->many_lines)
		return lines;
	lines = count_fitted_lines(field, typeface, width, most);
	return lines <= most ? lines : 1;
}

int field_count_lines(struct field *field, const struct typeface *typeface, int width, int most)
{
	if (field->counted.size != typeface->metrics->size || field->counted.width != width ||
	    field->counted.most != most) {
		field->counted.lines = count_lines(field, typeface, width, most);
		field->counted.size = typeface->metrics->size;
		field->counted.width = width;
		field->counted.most = most;
	}
	return field->counted.lines;
}

void field_fill(struct field *field, const struct text_style *style, struct box box, bool still)
{
	if (!field->stamps)
		field->stamps = stamps_create();
	g_hash_table_remove_all(field->stamps);
	field->box = box;
	field->style = *style;
	field->style.speed = field->speed;
	field->still = still;
	typeset(field);
}

void field_place(struct field *field, const struct typeface *typeface, struct box box, enum align align)
{
	if (!field->string)
		return;

	struct extent extent = field_extent(field, typeface);
	struct text_style style = style_at(typeface, extent.size);

	field->baseline = extent.ascent;
	field->sample_width = extent.width;
	field->one_line = box.height < extent_height(extent) + extent_pitch(extent);
	style.align = align;
	style.pitch = extent_pitch(extent);
	if (field->one_line)
		style.vertical = ALIGN_CENTRE;
	if (!field->one_line || extent.size != typeface->metrics->size)
		style.smallest = extent.size;
	field_fill(field, &style, box, typeface->still);
}

void field_place_line(struct field *field, const struct typeface *typeface, struct box box, enum align align)
{
	struct extent line = field_extent(field, typeface);

	box.y += MAX(MIN((box.height - line.ascent) / 2, box.height - extent_height(line)), 0);
	box.height = extent_height(line);
	field_place(field, typeface, box, align);
}

void field_draw(struct field *field, const struct brush *brush)
{
	enum tone tone = field->dim ? TONE_QUIET : TONE_FULL;

	if (field->unseen)
		return;
	if (field->stamp)
		brush_cover(brush, field->stamp->area, field->stamp->coverage, tone);
	else if (field->scrolls)
		scroller_draw(&field->scroller, brush, field->at, tone);
}
