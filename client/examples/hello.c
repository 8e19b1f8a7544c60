/* The least that draws something. Build it with:
 *
 *   cc hello.c $(pkg-config --cflags --libs oled) -o hello */
#include <stdio.h>

#include <oled.h>

int main(void)
{
	struct oled *oled = oled_connect(NULL);
	struct oled_surface *page = oled_surface_new(oled, "hello");

	/* Otherwise the picture goes when the program does. */
	oled_surface_set_stay(page, true);

	cairo_t *cr = oled_surface_begin(page);

	cairo_rectangle(cr, 8, 8, 32, 16);
	cairo_fill(cr);

	/* An earlier failure makes these fail too, so one check is enough. */
	const bool failed = oled_surface_commit(page) < 0 || oled_sync(oled) < 0;

	if (failed)
		fprintf(stderr, "hello: %s\n", oled_get_error(oled));
	oled_surface_free(page);
	oled_disconnect(oled);
	return failed;
}
