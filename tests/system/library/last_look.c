/* Linked beside an example that takes its picture away at once, to save the glass just before it does. */
#include <stdlib.h>

#include <oled.h>

void __real_oled_surface_free(struct oled_surface *surface);
void __wrap_oled_surface_free(struct oled_surface *surface);

void __wrap_oled_surface_free(struct oled_surface *surface)
{
	if (system("oledctl screenshot glass.pgm") != 0)
		abort();
	__real_oled_surface_free(surface);
}
