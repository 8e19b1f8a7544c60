/* What liboled-ui needs to draw a surface from inside oled_dispatch(). It is exported as OLED_PRIVATE, which promises
 * nothing: the two libraries are built and installed together. */
#pragma once

#include "client/lib/oled.h"

struct surface_driver {
	/* The surface's events, which the program's handler then does not get. */
	oled_event_handler event;
	/* At the end of each oled_dispatch(). Like `event`, it may free any surface. */
	void (*work)(void *data);
	/* The surface is about to be freed. */
	void (*end)(void *data);
};

/* -EBUSY if it has one already. */
int oled_private_drive(struct oled_surface *surface, const struct surface_driver *driver, void *data);

/* Makes the connection's descriptor readable whenever `fd` is, or stops that. */
int oled_private_watch(struct oled_surface *surface, int fd, bool watch);

struct oled *oled_private_get_connection(const struct oled_surface *surface);

/* Makes `message` the last error, and returns `code`. */
int oled_private_fail(struct oled *oled, int code, const char *message);
