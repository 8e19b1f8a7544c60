/* [dial]: a bar bent into three quarters of a circle, with its text inside. */
#include <math.h>

#include "client/ui/parts/gauge.h"

#define SWEEP (1.5 * M_PI)
#define TALLNESS 1.72 /* in radii: the open quarter is at the bottom */

static const struct property properties[] = { GAUGE_PROPERTIES, { 0 } };

static void init(struct widget *widget)
{
	gauge_assume_percent(widget);
	gauge_of(widget)->text_is_body = true;
	widget->align = ALIGN_CENTRE;
}

static int least_radius(struct widget *widget)
{
	return MAX(field_extent(&widget->field, &widget->typeface).width / 2 + 5,
		   3 * widget->typeface.metrics->size / 2);
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ 2 * least_radius(widget), UNBOUNDED };
}

static struct span height(struct widget *widget, struct look *look, int room)
{
	int least = (int)ceil(least_radius(widget) * TALLNESS);

	look->strain += 2 * least_radius(widget) > room;
	return (struct span){ least, MAX(least, (int)ceil(room * TALLNESS / 2)) };
}

/* The square round the whole circle. */
static struct box square_of(const struct widget *widget)
{
	struct box box = widget->body;
	int radius = MIN(box.width / 2, (int)(box.height / TALLNESS));

	box = box_centre(box, (struct size){ 2 * radius, (int)ceil(radius * TALLNESS) });
	return (struct box){ box.x, box.y, 2 * radius, 2 * radius };
}

static int thickness(struct box square)
{
	return 2 + square.width / 40;
}

static void place(struct widget *widget, UNUSED struct look *look, UNUSED struct box box)
{
	struct box square = square_of(widget), inside = box_inset(square, thickness(square) + 1 + square.width / 16, 0);
	struct typeface typeface = widget->typeface;

	typeface.metrics = font_at_most(typeface.fixed ? typeface.metrics->size : square.width / 2);
	while (field_extent(&widget->field, &typeface).width > inside.width && font_smaller(typeface.metrics))
		typeface.metrics = font_smaller(typeface.metrics);
	field_place_line(&widget->field, &typeface, inside, ALIGN_CENTRE);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct box square = square_of(widget);
	double radius = square.width / 2.0;
	int steps = (int)(radius * SWEEP), lit = gauge_steps_lit(widget->fraction, steps);

	for (int y = 0; y < square.height; y++) {
		for (int x = 0; x < square.width; x++) {
			double across = x + 0.5 - radius, down = y + 0.5 - radius, depth = radius - hypot(across, down);

			if (depth >= 0 && depth < thickness(square) && fabs(atan2(across, -down) / SWEEP) < 0.5 &&
			    (atan2(across, -down) / SWEEP + 0.5) * steps < lit)
				brush_fill(brush, (struct box){ square.x + x, square.y + y, 1, 1 }, TONE_FULL);
		}
	}
	for (int step = steps; step > lit; step -= 3) {
		double angle = ((double)step / steps - 0.5) * SWEEP, reach = radius - thickness(square) / 2.0;

		brush_fill(brush,
			   (struct box){ square.x + (int)(radius + reach * sin(angle)),
					 square.y + (int)(radius - reach * cos(angle)), 1, 1 },
			   TONE_FAINT);
	}
}

const struct widget_type dial_widget = {
	.name = "dial",
	.properties = properties,
	.size = sizeof(struct gauge),
	.has_caption = true,
	.roomy_lines = 2,
	.init = init,
	.check = gauge_check,
	.refresh = gauge_refresh,
	.draw = draw,
	.width = width,
	.height = height,
	.place = place,
};
