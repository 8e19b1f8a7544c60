/* Measuring and placing a whole widget: its body, its caption, and the sizes that the file demands. */
#include "client/ui/widget.h"

bool widget_shows(const struct widget *widget)
{
	return !widget->hidden && !widget->dropped &&
	       (!widget->type->holds_widgets || widget_member(widget->first_child));
}

struct widget *widget_member(struct widget *child)
{
	while (child && (child->floats || child->in_band || !widget_shows(child)))
		child = child->next;
	return child;
}

struct typeface widget_typeface(const struct widget *widget, struct typeface inherited)
{
	const struct font_metrics *font = inherited.metrics;

	if (widget->font && !widget->font_size)
		inherited.name = widget->font;
	inherited.fixed |= widget->font_size != 0;
	if (widget->font_size)
		inherited.metrics = font_at_most(widget->font_size);
	if (widget->font_step < 0 && font_smaller(font))
		inherited.metrics = font_smaller(font);
	for (int size = font->size; widget->font_step > 0 && inherited.metrics == font && size <= FONT_LARGEST; size++)
		inherited.metrics = font_at_most(size);
	return inherited;
}

void widget_dress(struct widget *widget, struct typeface inherited, const struct look *look)
{
	widget->typeface = widget->type->sets_font ? inherited : widget_typeface(widget, inherited);
	widget->shared_width = 0;
	caption_measure(&widget->caption, &widget->typeface);
	for (struct widget *child = widget->first_child; child; child = child->next)
		if (!child->hidden && !child->floats && (!child->dropped || child->is_item))
			widget_dress(child, widget->typeface, look);
	if (widget->type->dress)
		widget->type->dress(widget, look);
}

static struct span obey(struct length length, int whole, struct span natural)
{
	int pixels = length.percent ? MAX(whole * length.amount / 100, 1) : length.amount;

	if (length.snug)
		natural.most = natural.least;
	return length.amount ? (struct span){ pixels, pixels } : natural;
}

struct span widget_any_width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ SHORTEST_CHARACTERS * widget->typeface.metrics->digit_width, UNBOUNDED };
}

struct span widget_width(struct widget *widget, const struct look *look, int whole)
{
	struct span body = widget->type->width(widget, look);
	int beside = caption_width_beside(&widget->caption, &widget->typeface);
	int above = caption_width_above(&widget->caption, &widget->typeface);
	bool may_be_above = widget->caption.label_at == LABEL_TOP ||
			    (widget->caption.label_at == LABEL_AUTO && widget->type->roomy_lines);
	int least = may_be_above ? MAX(body.least, above) : body.least + beside;
	int padding = 2 * widget->type->padding.width;

	least = MAX(least + padding, widget->shared_width);
	return obey(widget->width, whole, (struct span){ least, MAX(least, body.most + beside + padding) });
}

static int inner_gap(const struct widget *widget, const struct look *look)
{
	return MIN(look->gap, widget->typeface.metrics->descent + (widget->type->lines_up ? 0 : 1));
}

static int heading_height(struct widget *widget, const struct look *look, int width)
{
	return caption_height_above(&widget->caption, &widget->typeface, width, inner_gap(widget, look));
}

static bool must_be_above(struct widget *widget, const struct look *look, int width)
{
	int beside = caption_width_beside(&widget->caption, &widget->typeface);

	if (!beside || widget->caption.label_at != LABEL_AUTO)
		return widget->caption.label_at == LABEL_TOP;
	return widget->type->width(widget, look).least + beside > width;
}

static struct span natural_height(struct widget *widget, struct look *look, int width)
{
	int heading = heading_height(widget, look, width);

	if (must_be_above(widget, look, width)) {
		struct span body = widget->type->height(widget, look, width);
		bool meant = widget->caption.label_at == LABEL_TOP || widget->type->roomy_lines;

		look->strain += !meant || caption_width_above(&widget->caption, &widget->typeface) > width;
		return (struct span){ heading + body.least, heading + body.most };
	}

	int line = caption_height_beside(&widget->caption, &widget->typeface);
	int rest = MAX(width - caption_width_beside(&widget->caption, &widget->typeface), 1);
	struct span body = widget->type->height(widget, look, rest);

	if (widget->type->roomy_lines && widget->caption.label_at == LABEL_AUTO)
		body.most = heading + widget->type->height(widget, look, width).most;
	return (struct span){ MAX(line, body.least), MAX(line, body.most) };
}

struct span widget_height(struct widget *widget, struct look *look, int width)
{
	int strain = look->strain;
	struct size padding = widget->type->padding;
	struct span inner = natural_height(widget, look, MAX(width - 2 * padding.width, 1));
	struct span natural = { inner.least + 2 * padding.height, inner.most + 2 * padding.height };
	struct span height = obey(widget->height, look->panel.height - 2 * SHIFT_MARGIN, natural);

	/* What has a size of its own has no say in that of the rest. */
	look->strain = widget->typeface.fixed ? strain : look->strain + (height.least < natural.least);
	return height;
}

static bool has_room_above(struct widget *widget, struct look *look, struct box box)
{
	const struct font_metrics *font = widget->typeface.metrics;
	int rest = box.height - heading_height(widget, look, box.width);

	return widget->caption.label_at == LABEL_AUTO && widget->type->roomy_lines &&
	       rest >= widget->type->roomy_lines * (font->cap_height + font->descent) &&
	       rest >= widget->type->height(widget, look, box.width).least;
}

/* Beside text, the caption shares the first baseline. Beside anything else it is centred. */
static int caption_top(struct widget *widget, struct box box)
{
	int line = caption_height_beside(&widget->caption, &widget->typeface);
	int ascent = field_extent(&widget->caption.label, &widget->typeface).ascent;

	if (widget->type != &text_widget)
		return (box.height - line + 1) / 2;
	ascent = ascent ? ascent : widget->typeface.metrics->cap_height;
	return MAX(field_extent(&widget->field, &widget->typeface).ascent - ascent, 0);
}

/* A text with an icon moves as one piece. It keeps the width of its longest value, so the icon stays put. */
static struct box gather_round_icon(struct widget *widget, const struct look *look, struct box box)
{
	int least = widget_width(widget, look, box.width).least;

	if (widget->type != &text_widget || !widget->caption.symbol.icon || widget->caption.label.string ||
	    widget->align_given || widget->leaning == ALIGN_START || least >= box.width ||
	    widget->field.overflow != OVERFLOW_FIT)
		return box;
	return (struct box){ box.x + align_offset(widget->leaning, least, box.width), box.y, least, box.height };
}

void widget_place(struct widget *widget, struct look *look, struct box box)
{
	struct caption *caption = &widget->caption;

	widget->placed = true;
	widget->crowded = look->gap <= 1;
	widget->box = gather_round_icon(widget, look, box);
	box = box_inset(widget->box, widget->type->padding.width, widget->type->padding.height);
	if (must_be_above(widget, look, box.width) || has_room_above(widget, look, box))
		widget->body =
			caption_place_above(caption, &widget->typeface, box, inner_gap(widget, look), widget->align);
	else
		widget->body = caption_place_beside(caption, &widget->typeface, box, caption_top(widget, box));
	if (widget->type->place)
		widget->type->place(widget, look, widget->body);
}
