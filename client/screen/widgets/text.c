/* [text]: one line or several, in the screen's type. */
#include <errno.h>

#include "client/screen/widgets/widget.h"

#define MOST_LINES 256
#define SHORTEST_CHARACTERS 5 /* of a text that has been told how to give way */

struct text_body {
	struct widget widget;
	int lines; /* 0 if the file does not say */
};

static const char *const keys[] = { "text", "overflow", "lines", "dim", "label", "icon", "level", "label-at", NULL };

static int parse(struct widget *widget, const struct parser *parser)
{
	static const char *const overflows[] = { "fit", "scroll", "wrap", "cut", NULL };
	struct text_body *text = CONTAINER_OF(widget, struct text_body, widget);

	if (widget_require(widget, parser, "text", "{hostname}", &widget->field.template) < 0 ||
	    ini_int(widget->section, "lines", 1, MOST_LINES, &text->lines, parser->error) < 0 ||
	    ini_bool(widget->section, "dim", &widget->field.dim, parser->error) < 0)
		return -EINVAL;

	int overflow = text->lines > 1 ? OVERFLOW_WRAP : OVERFLOW_FIT;

	if (ini_keyword(widget->section, "overflow", overflows, &overflow, parser->error) < 0)
		return -EINVAL;
	widget->field.overflow = (enum overflow)overflow;
	widget->field.many_lines = text->lines != 1;
	return 0;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	int whole = field_extent(&widget->field, &widget->typeface).width;
	int shortest = SHORTEST_CHARACTERS * widget->typeface.metrics->digit_width;
	bool gives_way = widget->field.overflow == OVERFLOW_SCROLL || widget->field.overflow == OVERFLOW_CUT;

	return (struct span){ gives_way ? MIN(whole, shortest) : whole, UNBOUNDED };
}

static struct span height(struct widget *widget, struct look *look, int room)
{
	const struct text_body *text = CONTAINER_OF(widget, struct text_body, widget);
	struct extent line = field_extent(&widget->field, &widget->typeface);
	int allowed = text->lines ? text->lines : look->panel.height / extent_pitch(line);
	int needed = field_count_lines(&widget->field, &widget->typeface, room, allowed);
	int most = MIN(needed, text->lines ? text->lines : MOST_LINES);
	int least = text->lines || look->wraps_freely ? most : 1;
	bool too_wide = widget->field.overflow != OVERFLOW_SCROLL && line.width > room;

	look->strain += needed > least || (too_wide && !(look->wraps_freely && needed > 1));
	return (struct span){ extent_height(line) + (least - 1) * extent_pitch(line),
			      extent_height(line) + (most - 1) * extent_pitch(line) };
}

static void place(struct widget *widget, struct look *look, struct box box)
{
	/* A figure that ends at the right edge stays put as it grows. */
	enum align usual = widget->caption.label.template ? ALIGN_END : widget->leaning;

	if (usual == ALIGN_START || (widget->caption.symbol.icon && !widget->caption.label.template))
		usual = ALIGN_NATURAL;

	int used = MIN(height(widget, look, box.width).most, box.height);

	if (widget->valign_given && !widget->caption.lead_width)
		box.y += align_offset(widget->valign, used, box.height);
	box.height = used;
	field_place(&widget->field, &widget->typeface, box, widget->align_given ? widget->align : usual);
}

const struct widget_type text_widget = {
	.name = "text",
	.keys = keys,
	.size = sizeof(struct text_body),
	.parse = parse,
	.width = width,
	.height = height,
	.place = place,
};
