/* A user's first program, built against the installed library. */
#include <stdio.h>

#include <oled.h>

int main(void)
{
	struct oled *oled = oled_connect(NULL);

	if (!oled) {
		perror("oled_connect");
		return 1;
	}
	struct oled_surface *page = oled_surface_new(oled, "hello");
	cairo_t *cr = oled_surface_begin(page);

	cairo_rectangle(cr, 8, 8, 32, 16);
	cairo_fill(cr);
	oled_surface_set_stay(page, true);
	int failed = oled_surface_commit(page) < 0 || oled_sync(oled) < 0;

	oled_disconnect(oled);
	return failed;
}
