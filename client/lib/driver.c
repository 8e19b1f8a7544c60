#include <string.h>
#include <sys/epoll.h>

#include "client/lib/private.h"

int oled_private_drive(struct oled_surface *surface, const struct surface_driver *driver, void *data)
{
	if (surface->driver)
		return error_set(&surface->oled->error, -EBUSY, "the surface '%s' has widgets already", surface->name);
	surface->driver = driver;
	surface->driver_data = data;
	return 0;
}

int oled_private_watch(struct oled_surface *surface, int fd, bool watch)
{
	struct epoll_event readable = { .events = EPOLLIN };

	if (epoll_ctl(surface->oled->epoll, watch ? EPOLL_CTL_ADD : EPOLL_CTL_DEL, fd, &readable) < 0 && watch)
		return error_set(&surface->oled->error, -errno, "cannot watch a descriptor: %s", strerror(errno));
	return 0;
}

struct oled *oled_private_get_connection(const struct oled_surface *surface)
{
	return surface->oled;
}

int oled_private_fail(struct oled *oled, int code, const char *message)
{
	return error_set(&oled->error, code, "%s", message);
}

/* Work may free any surface, so the list is searched afresh after each. */
void driver_work_all(struct oled *oled)
{
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next)
		surface->owes_work = surface->driver;
	for (struct oled_surface *surface = oled->surfaces; surface;) {
		if (!surface->owes_work) {
			surface = surface->next;
			continue;
		}
		surface->owes_work = false;
		surface->driver->work(surface->driver_data);
		surface = oled->surfaces;
	}
}
