#include "client/oledctl/draw/popup.h"

#include "client/ui/text/shape.h"

#define LEAST_FRAMED_WIDTH 64
#define LEAST_FRAMED_HEIGHT 24
#define COMFORT 3	 /* more room above and below the content, where there is any */
#define LEAST_SHOWING 10 /* a thinner strip of the page beneath would look like litter */

/* A narrow panel gets only the top and bottom of the frame, and a low one only its sides. */
struct box popup_inside(const struct canvas *canvas)
{
	const struct size size = canvas->size;

	return box_inset(box_of(size), size.width < LEAST_FRAMED_WIDTH ? 0 : SHIFT_MARGIN + 3,
			 size.height < LEAST_FRAMED_HEIGHT ? 1 : SHIFT_MARGIN + 2);
}

void popup_place(struct canvas *canvas, int height)
{
	struct size size = { canvas->size.width, MAX(height + 2 * (SHIFT_MARGIN + 2 + COMFORT), LEAST_FRAMED_HEIGHT) };
	struct box band = box_centre(box_of(canvas->size), size);

	if (canvas->size_given || (band.y < LEAST_SHOWING && !canvas->at_given) || band.y < 0)
		return;
	canvas_place(canvas, (struct point){ band.x, band.y }, size);
}

void popup_draw_frame(const struct canvas *canvas, cairo_t *cr)
{
	struct box frame = box_inset(box_of(canvas->size), SHIFT_MARGIN, SHIFT_MARGIN);

	if (canvas->size.width >= LEAST_FRAMED_WIDTH && canvas->size.height >= LEAST_FRAMED_HEIGHT) {
		shape_frame(cr, frame);
	} else if (canvas->size.height >= LEAST_FRAMED_HEIGHT) {
		shape_fill(cr, (struct box){ 0, frame.y, canvas->size.width, 1 });
		shape_fill(cr, (struct box){ 0, frame.y + frame.height - 1, canvas->size.width, 1 });
	} else if (canvas->size.width >= LEAST_FRAMED_WIDTH) {
		shape_fill(cr, (struct box){ frame.x, frame.y, 1, frame.height });
		shape_fill(cr, (struct box){ frame.x + frame.width - 1, frame.y, 1, frame.height });
	}
}
