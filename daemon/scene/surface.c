#include "daemon/scene/surface.h"

#include <stdlib.h>

#include "common/utf8.h"

struct surface *surface_create(struct account *account, const char *name, struct size size)
{
	struct surface *surface = calloc(1, sizeof(*surface));
	uint32_t *pixels = calloc(1, surface_bytes(size));
	pixman_image_t *image = NULL;

	if (surface && pixels)
		image = pixman_image_create_bits(PIXMAN_a8r8g8b8, size.width, size.height, pixels,
						 size.width * (int)sizeof(*pixels));
	if (!image) {
		free(pixels);
		free(surface);
		return NULL;
	}
	*surface = (struct surface){ .account = account, .size = size, .pixels = pixels, .image = image };
	utf8_copy(surface->name, sizeof(surface->name), name);
	list_init(&surface->link);
	list_init(&surface->drawn_link);
	account->surfaces++;
	account->pixel_bytes += surface_bytes(size);
	return surface;
}

void surface_destroy(struct surface *surface)
{
	list_remove(&surface->link);
	list_remove(&surface->drawn_link);
	surface->account->surfaces--;
	surface->account->pixel_bytes -= surface_bytes(surface->size);
	account_settle(surface->account);
	pixman_image_unref(surface->image);
	free(surface->pixels);
	free(surface);
}

pixman_box32_t surface_box(const struct surface *surface)
{
	const struct point at = surface->properties.position;

	return (pixman_box32_t){ at.x, at.y, at.x + surface->size.width, at.y + surface->size.height };
}
