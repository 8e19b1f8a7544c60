#include "client/ui/parts/caption.h"

#include "client/ui/parts/wrap.h"

/* A label that comes from a value can be any length, so it is cut before it crowds out the rest. */
#define LONGEST_LABEL_BESIDE 10
#define SHORTEST_CUT_LABEL 7

static int space(const struct typeface *typeface)
{
	return typeface->metrics->digit_width * 2 / 3;
}

static int icon_width(const struct caption *caption, const struct typeface *typeface)
{
	return symbol_width(&caption->symbol) * symbol_scale(typeface->metrics);
}

static int lead_width_within(struct caption *caption, const struct typeface *typeface, int characters)
{
	int icon = icon_width(caption, typeface), label = field_extent(&caption->label, typeface).width;

	if (caption->label.varies)
		label = MIN(label, characters * typeface->metrics->digit_width);

	return icon + (icon && label ? space(typeface) : 0) + label;
}

static int spaced(int width, const struct typeface *typeface)
{
	return width ? width + space(typeface) : 0;
}

void caption_measure(struct caption *caption, const struct typeface *typeface)
{
	caption->lead_width = lead_width_within(caption, typeface, LONGEST_LABEL_BESIDE);
	caption->trail_width = field_extent(&caption->text, typeface).width;
}

int caption_width_beside(const struct caption *caption, const struct typeface *typeface)
{
	return spaced(caption->lead_width, typeface) + spaced(caption->trail_width, typeface);
}

/* The label and the text stand on one baseline. */
static struct extent line_extent(struct caption *caption, const struct typeface *typeface)
{
	struct extent label = field_extent(&caption->label, typeface), text = field_extent(&caption->text, typeface);
	struct extent line = { .ascent = MAX(label.ascent, text.ascent), .descent = MAX(label.descent, text.descent) };

	if (caption->symbol.icon) {
		line.ascent = MAX(line.ascent, typeface->metrics->cap_height);
		line.descent = MAX(line.descent, typeface->metrics->descent);
	}
	return line;
}

int caption_height_beside(struct caption *caption, const struct typeface *typeface)
{
	return extent_height(line_extent(caption, typeface));
}

int caption_width_above(struct caption *caption, const struct typeface *typeface)
{
	int lead = lead_width_within(caption, typeface, SHORTEST_CUT_LABEL);
	int trail = field_extent(&caption->text, typeface).width;

	return lead && trail ? spaced(lead, typeface) + trail : lead + trail;
}

static bool needs_two_lines(struct caption *caption, const struct typeface *typeface, int width)
{
	return caption->text.string && caption->lead_width && caption_width_above(caption, typeface) > width;
}

int caption_height_above(struct caption *caption, const struct typeface *typeface, int width, int gap)
{
	int line = caption_height_beside(caption, typeface);

	return line ? (line + gap) * (needs_two_lines(caption, typeface, width) ? 2 : 1) : 0;
}

static void place_on_line(struct caption *caption, struct field *field, const struct typeface *typeface,
			  struct box line, enum align align)
{
	struct extent extent = field_extent(field, typeface);

	line.y += line_extent(caption, typeface).ascent - extent.ascent;
	line.height = extent_height(extent);
	field_place(field, typeface, line, align);
}

static void place_lead(struct caption *caption, const struct typeface *typeface, struct box line)
{
	int taken = spaced(icon_width(caption, typeface), typeface);
	int scale = symbol_scale(typeface->metrics);
	int rise = (MAX(typeface->metrics->cap_height, ICON_HEIGHT * scale) - ICON_HEIGHT * scale + 1) / 2;

	caption->symbol_scale = scale;
	caption->symbol_at = (struct point){ line.x, line.y + line_extent(caption, typeface).ascent -
							     typeface->metrics->cap_height + rise };
	place_on_line(caption, &caption->label, typeface, (struct box){ line.x + taken, line.y, line.width - taken, 0 },
		      ALIGN_START);
}

struct box caption_place_beside(struct caption *caption, const struct typeface *typeface, struct box box, int top)
{
	int lead = MIN(caption->lead_width, box.width), trail = MIN(caption->trail_width, box.width - lead);

	place_lead(caption, typeface, (struct box){ box.x, box.y + top, lead, 0 });
	place_on_line(caption, &caption->text, typeface,
		      (struct box){ box.x + box.width - trail, box.y + top, trail, 0 }, ALIGN_END);
	box.x += spaced(lead, typeface);
	box.width = MAX(box.width - caption_width_beside(caption, typeface), 0);
	return box;
}

struct box caption_place_above(struct caption *caption, const struct typeface *typeface, struct box box, int gap,
			       enum align align)
{
	int height = caption_height_above(caption, typeface, box.width, gap);
	bool two_lines = needs_two_lines(caption, typeface, box.width);
	int room = box.width - (two_lines ? 0 : spaced(field_extent(&caption->text, typeface).width, typeface));
	int lead = clamp_int(room, 0, lead_width_within(caption, typeface, BOUNDLESS));
	int indent = align_offset(two_lines ? ALIGN_END : caption->text.string ? ALIGN_START : align, lead, box.width);
	int taken = spaced(lead, typeface);
	struct box text = two_lines ? (struct box){ box.x, box.y + height / 2, box.width, 0 }
				    : (struct box){ box.x + taken, box.y, box.width - taken, 0 };

	place_lead(caption, typeface, (struct box){ box.x + indent, box.y, lead, 0 });
	place_on_line(caption, &caption->text, typeface, text, ALIGN_END);
	return (struct box){ box.x, box.y + height, box.width, MAX(box.height - height, 0) };
}

void caption_draw(struct caption *caption, const struct brush *brush, const struct brush *for_label)
{
	symbol_draw(&caption->symbol, brush, caption->symbol_at, caption->symbol_scale);
	field_draw(&caption->label, for_label);
	field_draw(&caption->text, brush);
}
