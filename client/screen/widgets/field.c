#include "client/screen/widgets/field.h"

#include <ctype.h>
#include <string.h>

#include "client/screen/figure.h"
#include "client/screen/widgets/wrap.h"
#include "client/ui/text/scroll.h"

#define MOST_STAMPS 128
#define LONGEST_KEPT_STAMP 16 /* in bytes; longer texts seldom come back */

void field_finish(struct field *field)
{
	text_destroy(field->text);
	if (field->stamps)
		g_hash_table_destroy(field->stamps);
	g_free(field->string);
	g_free(field->sample);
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

static char *compose(const struct field *field, char *text, bool many_lines)
{
	double figure = 0;
	const char *end = field->unit ? figure_parse(text, &figure) : NULL;
	bool is_bare_figure = end && !*end && end[-1] != '%';

	if (!many_lines)
		g_strdelimit(text, "\n", ' ');
	return g_strconcat(text, is_bare_figure ? field->unit : NULL, NULL);
}

static struct text_style style_at(const struct typeface *typeface, int size)
{
	return (struct text_style){ .font = typeface->name, .largest = size, .smooth = typeface->smooth };
}

static struct text_metrics measure_line(const char *string, const struct typeface *typeface, int size)
{
	struct text_style style = style_at(typeface, size);
	g_autofree char *line = g_strdelimit(g_strdup(*string ? string : " "), "\n", ' ');

	style.overflow = TEXT_SCROLL;
	return text_measure(line, &style, (struct size){ BOUNDLESS, BOUNDLESS });
}

static bool outgrows_sample(const struct field *field, const char *string)
{
	return count_characters(string) > count_characters(field->sample);
}

/* A line is measured by its ink but fitted by its advances, so in a box of just its width it needs a little more. */
static int bearing_allowance(const struct field *field)
{
	int allowance = field->style.largest < 16 ? 0 : field->style.largest / 16 * 2 + 2;
	int spare = field->box.width - field->sample_width;
	bool within_sample = !outgrows_sample(field, field->string);

	return field->one_line && within_sample && spare >= 0 && spare < allowance ? allowance : 0;
}

static void set_in_type(struct field *field)
{
	struct text_style style = field->style;
	bool wraps = !field->one_line && (field->overflow == OVERFLOW_WRAP ||
					  (field->overflow == OVERFLOW_FIT && !strchr(field->string, '\n')));
	bool scrolls = field->overflow == OVERFLOW_SCROLL && !field->still;
	int allowance = bearing_allowance(field);
	/* One line is placed by its baseline, so its box only has to be tall enough for any accent. */
	struct size room = { field->box.width + allowance, field->one_line ? BOUNDLESS : field->box.height };
	g_autofree char *string = wraps ? wrap_prepare(field->string, &style, room.width) : g_strdup(field->string);

	if (field->one_line)
		g_strdelimit(string, "\n", ' ');
	if (allowance && style.align == ALIGN_NATURAL)
		style.align = ALIGN_CENTRE;
	/* A title that is cut keeps the type that it would scroll in, and so its rank above the lines round it. */
	if (field->overflow == OVERFLOW_SCROLL && field->still)
		style.smallest = style.largest;
	style.overflow = wraps ? TEXT_WRAP : scrolls ? TEXT_SCROLL : TEXT_ELLIPSIS;
	text_set(field->text, string, &style, room);
	if (field->overflow == OVERFLOW_FIT && !field->still && text_metrics(field->text)->cut) {
		style.overflow = TEXT_SCROLL;
		text_set(field->text, string, &style, room);
	}
	field->at = (struct point){ field->box.x - align_offset(style.align, 0, allowance), field->box.y };
	if (field->one_line)
		field->at.y += field->baseline - text_metrics(field->text)->baseline;
}

static const struct stamp *keep_stamp(struct field *field)
{
	struct stamp *stamp = stamp_create(field->text, field->at);

	if (g_hash_table_size(field->stamps) == MOST_STAMPS || strlen(field->string) > LONGEST_KEPT_STAMP)
		g_hash_table_remove_all(field->stamps);
	g_hash_table_insert(field->stamps, g_strdup(field->string), stamp);
	return stamp;
}

static void typeset(struct field *field)
{
	field->stamp = g_hash_table_lookup(field->stamps, field->string);
	if (!field->stamp) {
		set_in_type(field);
		if (text_next_step(field->text, 0) == NEVER)
			field->stamp = keep_stamp(field);
	}
	if (!field->scrolls)
		field->since = NEVER;
	field->scrolls = !field->stamp;
}

/* In either kind of type: the smallest is proportional but for its digits, and the others are not. */
static bool is_wider(const char *text, const char *other)
{
	const struct typeface plain = { 0 };

	if (count_characters(text) > count_characters(other))
		return true;
	return !alike(text, other, is_not_digit) && measure_line(text, &plain, FONT_SMALLEST).block.width >
							    measure_line(other, &plain, FONT_SMALLEST).block.width;
}

/* Returns whether the room that it needs may have changed. */
static bool refresh_sample(struct field *field, bool other_script)
{
	char text[SCREEN_MAX_TEXT_BYTES + 1];

	template_sample(field->template, text);

	char *sample = compose(field, text, false);
	bool is_complete = template_is_complete(field->template);
	bool is_outdated = other_script || (field->sample_has_dashes && is_complete);

	if (field->sample && !is_outdated && !is_wider(sample, field->sample)) {
		g_free(sample);
		return false;
	}
	g_free(field->sample);
	field->sample = sample;
	field->sample_has_dashes = !is_complete;
	memset(field->measured, 0, sizeof(field->measured));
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

enum change field_refresh(struct field *field)
{
	char text[SCREEN_MAX_TEXT_BYTES + 1];

	if (!field->template || (field->string && template_is_constant(field->template)))
		return CHANGE_NONE;
	template_expand(field->template, text);

	g_autofree char *before = field->string;

	field->string = compose(field, text, field->many_lines);
	if (before && strcmp(before, field->string) == 0)
		return CHANGE_NONE;
	/* New words start from their beginning. A clock or a counter in a line must not keep sending it back. */
	if (!before || !alike(before, field->string, is_not_digit))
		field->since = NEVER;
	if (refresh_sample(field, !before || !alike(before, field->string, is_not_ascii)) || !before ||
	    lines_may_differ(field, before))
		return CHANGE_LAYOUT;
	if (field->text)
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
		size = FONT_FOR_ANY_SCRIPT;
		line = measure_line(tallest, typeface, size);
	}

	int width =
		tallest == field->sample ? line.block.width : measure_line(field->sample, typeface, size).block.width;

	return (struct extent){ size, width, line.cap_height, line.block.height - line.cap_height };
}

struct extent field_extent(struct field *field, const struct typeface *typeface)
{
	size_t slot = 0;

	if (!field->template)
		return (struct extent){ 0 };
	while (slot + 1 < FIELD_CACHED_SIZES && field->measured[slot].size &&
	       field->measured[slot].size != typeface->metrics->size)
		slot++;
	if (field->measured[slot].size != typeface->metrics->size) {
		field->measured[slot].size = typeface->metrics->size;
		field->measured[slot].extent = measure(field, typeface);
	}
	return field->measured[slot].extent;
}

/* By the sample where that is whole, so that the count holds still as figures change. One, if a word would have to be
 * broken: scrolling is kinder. */
static int count_fitted_lines(struct field *field, const struct typeface *typeface, int width)
{
	struct extent line = field_extent(field, typeface);
	struct text_style style = style_at(typeface, line.size);
	bool outgrown = outgrows_sample(field, field->string);

	if (!outgrown && line.width <= width)
		return 1;

	g_autofree char *string = wrap_prepare(outgrown ? field->string : field->sample, &style, width);

	return wrap_keeps_words(string, style, width) ? wrap_count_lines(string, style, width) : 1;
}

int field_count_lines(struct field *field, const struct typeface *typeface, int width, int most)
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
	lines = count_fitted_lines(field, typeface, width);
	return lines <= most ? lines : 1;
}

void field_place(struct field *field, const struct typeface *typeface, struct box box, enum align align)
{
	if (!field->template)
		return;

	struct extent extent = field_extent(field, typeface);

	if (!field->text) {
		field->text = text_create();
		field->stamps = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
	}
	g_hash_table_remove_all(field->stamps);
	field->box = box;
	field->baseline = extent.ascent;
	field->sample_width = extent.width;
	field->one_line = box.height < extent_height(extent) + extent_pitch(extent);
	field->style = style_at(typeface, extent.size);
	field->style.align = align;
	field->style.pitch = extent_pitch(extent);
	if (field->one_line)
		field->style.vertical = ALIGN_CENTRE;
	if (!field->one_line || extent.size != typeface->metrics->size)
		field->style.smallest = extent.size;
	typeset(field);
}

void field_draw(struct field *field, const struct brush *brush)
{
	enum tone tone = field->dim ? TONE_QUIET : TONE_FULL;

	if (field->stamp)
		stamp_draw(field->stamp, brush, tone);
	if (!field->scrolls)
		return;
	/* All lines step at the same instants, so that they share frames. */
	if (field->since == NEVER)
		field->since = brush->now - brush->now % SCROLL_STEP;
	text_draw(field->text, brush_open_cairo(brush, tone), field->at, brush->now - MIN(field->since, brush->now));
	brush_close_cairo(brush);
}

uint64_t field_next_step(const struct field *field, uint64_t drawn)
{
	if (!field->scrolls || field->since == NEVER || drawn < field->since)
		return NEVER;
	return time_after(field->since, text_next_step(field->text, drawn - field->since));
}
