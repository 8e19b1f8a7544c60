#include "client/oledctl/draw/popup.h"

#include "client/ui/box.h"

#define LEAST_FRAMED_HEIGHT 24
#define COMFORT 3	 /* more room above and below the content, where there is any */
#define LEAST_SHOWING 10 /* a thinner strip of the page beneath would look like litter */

void popup_place(struct canvas *canvas, int height)
{
	struct size size = { canvas->size.width, MAX(height + 2 * (SHIFT_MARGIN + 2 + COMFORT), LEAST_FRAMED_HEIGHT) };
	struct box band = box_centre(box_of(canvas->size), size);

	if (canvas->size_given || (band.y < LEAST_SHOWING && !canvas->at_given) || band.y < 0)
		return;
	canvas_place(canvas, (struct point){ band.x, band.y }, size);
}
