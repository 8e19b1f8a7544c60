/* From a blank canvas to a frame that the daemon has taken. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "client/lib/private.h"

/* The last picture's image if it still fits, or else a new one. */
static cairo_surface_t *take_image(struct oled_surface *surface)
{
	const int width = oled_surface_get_width(surface);
	const int height = oled_surface_get_height(surface);

	if (surface->cr && cairo_status(surface->cr) == CAIRO_STATUS_SUCCESS) {
		cairo_surface_t *image = cairo_get_target(surface->cr);

		if (cairo_image_surface_get_width(image) == width && cairo_image_surface_get_height(image) == height)
			return cairo_surface_reference(image);
	}
	return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
}

/* Smoothed glyphs fall apart when they are cut to one bit. */
static void make_text_crisp(cairo_t *cr)
{
	cairo_font_options_t *options = cairo_font_options_create();

	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	cairo_set_font_options(cr, options);
	cairo_font_options_destroy(options);
}

static void replace_context(struct oled_surface *surface, cairo_t *cr)
{
	cairo_destroy(surface->cr);
	surface->cr = cr;
	surface->destroy_cr = cairo_destroy;
}

cairo_t *oled_surface_begin(struct oled_surface *surface)
{
	/* This is cairo's static context in a state of error, on which every call is harmless. */
	if (!surface)
		return cairo_create(NULL);

	cairo_surface_t *image = take_image(surface);
	cairo_t *cr = cairo_create(image);

	cairo_surface_destroy(image);
	replace_context(surface, cr);

	cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
	cairo_set_source_rgba(cr, 0, 0, 0, surface->properties.flags & SURFACE_TRANSPARENT ? 0 : 1);
	cairo_paint(cr);
	cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
	cairo_set_source_rgb(cr, 1, 1, 1);
	if (surface->depth == OLED_DEPTH_MONO)
		make_text_crisp(cr);
	return cr;
}

void request_use_image(struct oled_surface *surface, cairo_surface_t *image)
{
	if (surface->cr && cairo_get_target(surface->cr) == image)
		return;
	replace_context(surface, cairo_create(image));
}

static int keep_frame(struct oled_surface *surface)
{
	cairo_t *cr = surface->cr ? surface->cr : oled_surface_begin(surface);
	const cairo_status_t status = cairo_status(cr);
	struct frame *frame = &surface->frame;

	if (status == CAIRO_STATUS_NO_MEMORY)
		return error_no_memory(&surface->oled->error);
	if (status != CAIRO_STATUS_SUCCESS)
		return error_set(&surface->oled->error, -EINVAL, "the drawing failed: %s",
				 cairo_status_to_string(status));

	cairo_surface_t *image = cairo_get_target(cr);
	const struct size size = { cairo_image_surface_get_width(image), cairo_image_surface_get_height(image) };
	uint32_t *pixels = realloc(frame->pixels, frame_bytes(size));

	if (!pixels)
		return error_no_memory(&surface->oled->error);
	delivery_report_unsent(surface, OLED_OUTCOME_SUPERSEDED);
	cairo_surface_flush(image);
	/* Rows of four-byte pixels have no padding. */
	memcpy(pixels, cairo_image_surface_get_data(image), frame_bytes(size));
	/* A frame that overtakes an unsent one comes forward in its place. */
	if (frame->live)
		surface->properties.flags |= frame->properties.flags & SURFACE_FORWARD;
	*frame = (struct frame){ .pixels = pixels,
				 .size = size,
				 .properties = surface->properties,
				 .time = clock_now(),
				 .live = true,
				 .owed = true,
				 .unreported = true };
	surface->properties.flags &= (uint16_t)~SURFACE_FORWARD;
	return 0;
}

/* Waiting for the answer, which the daemon gives without touching the bus, lets a commit return its own refusal, and
 * means that a program which never dispatches never sits on an unsent frame. A stopped daemon is waited for once. */
static void deliver(struct oled_surface *surface)
{
	struct oled *oled = surface->oled;
	const uint64_t deadline = clock_now() + PATIENCE_BRIEF;

	if (oled->state != LINK_UP && !oled->stalled)
		link_revive(oled, PATIENCE_BRIEF);
	delivery_send(surface);
	while (oled->state == LINK_UP && !oled->stalled && !delivery_is_settled(surface) && link_wait(oled, deadline))
		continue;
}

static int explain_removal(struct oled_surface *surface)
{
	const char *fate = surface->removal == OLED_REMOVAL_REPLACED  ? "was replaced by another of that name"
			   : surface->removal == OLED_REMOVAL_CLEARED ? "was cleared"
								      : "has lost its panel";

	return error_set(&surface->oled->error, -EIDRM, "surface '%s' %s", surface->name, fate);
}

int oled_surface_commit(struct oled_surface *surface)
{
	if (!surface)
		return -EINVAL;

	struct oled *oled = surface->oled;

	link_read(oled);
	if (surface->gone)
		return explain_removal(surface);

	const int r = keep_frame(surface);

	if (r < 0)
		return r;
	surface->refusal = 0;
	surface->committing = true;
	deliver(surface);
	surface->committing = false;
	if (surface->refusal < 0)
		return delivery_take_refusal(surface);
	if (oled->state != LINK_UP)
		delivery_report_unsent(surface, OLED_OUTCOME_OFFLINE);
	return 0;
}

int request_refusal(struct oled_surface *surface)
{
	return surface->refusal < 0 ? delivery_take_refusal(surface) : 0;
}

int request_post(struct oled_surface *surface, bool reported)
{
	if (surface->gone)
		return explain_removal(surface);

	const int r = keep_frame(surface);

	if (r < 0)
		return r;
	surface->frame.unreported = reported;
	delivery_send(surface);
	if (surface->oled->state != LINK_UP)
		delivery_report_unsent(surface, OLED_OUTCOME_OFFLINE);
	return 0;
}
