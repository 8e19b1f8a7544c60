#include "doctor/trial.h"

#include <string.h>

#include "client/oledctl/draw/commands.h"
#include "client/ui/brush.h"
#include "common/log.h"

#define BRIGHTNESS (BRIGHTNESS_FULL * 6 / 10)

static void submit_pattern(struct driver *driver, const struct panel_settings *settings)
{
	const struct size size = rotation_size(settings->rotation, settings->profile.glass);
	cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
	cairo_t *cr = cairo_create(image);
	const struct brush brush = brush_on(cr, (enum oled_depth)settings->depth);

	test_pattern_draw(&brush, size);
	cairo_surface_flush(image);
	driver_submit(driver, &(struct panel_target){ .pixels = brush.pixels, .brightness = BRIGHTNESS, .lit = true });
	cairo_destroy(cr);
	cairo_surface_destroy(image);
}

int trial_begin(const struct panel_settings *settings, struct driver **out, const struct profile **driven,
		struct error *error)
{
	struct driver_status status;
	struct driver *driver;

	if (driver_create(settings, host_linux(), NULL, &driver) < 0)
		return error_no_memory(error);
	log_set_level(LOG_LEVEL_ERROR);
	submit_pattern(driver, settings);
	do {
		driver_step(driver);
		status = driver_get_status(driver);
	} while (!status.lit && !status.offline);
	if (status.offline) {
		*error = *status.problem;
		trial_end(driver);
		return -EIO;
	}
	*driven = strcmp(status.model, settings->profile.name) == 0 ? &settings->profile : &settings->if_sh1106;
	*out = driver;
	return 0;
}

void trial_end(struct driver *driver)
{
	driver_stop(driver, false);
	driver_destroy(driver);
}
