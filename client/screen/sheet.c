#include "client/screen/sheet.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"

void sheet_finish(struct sheet *sheet)
{
	if (sheet->cr)
		cairo_destroy(sheet->cr);
	cairo_surface_destroy(sheet->image);
	free(sheet->before);
}

int sheet_resize(struct sheet *sheet, struct size size, enum oled_depth depth)
{
	struct sheet fresh = { .size = size, .depth = depth, .spoilt = true };

	fresh.image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
	fresh.cr = cairo_create(fresh.image);
	fresh.before = calloc((size_t)size.width * (size_t)size.height, sizeof(uint32_t));
	if (cairo_status(fresh.cr) != CAIRO_STATUS_SUCCESS || !fresh.before) {
		sheet_finish(&fresh);
		return -ENOMEM;
	}
	sheet_finish(sheet);
	*sheet = fresh;
	return 0;
}

void sheet_spoil(struct sheet *sheet)
{
	sheet->spoilt = true;
}

static bool is_visible(const struct widget *widget)
{
	return widget->placed && !widget->type->holds_widgets && !box_is_empty(widget->box);
}

static bool floats(const struct widget *widget)
{
	return widget->parent ? floats(widget->parent) : widget->floats;
}

static void draw_within(struct widget *widget, const struct brush *brush)
{
	struct brush own = *brush;

	own.clip = box_overlap(widget_reach(widget), brush->clip);
	if (box_is_empty(own.clip))
		return;
	/* A neighbour that is repainted in part must match the rest of itself. */
	own.now = widget->drawn_at;
	widget_draw(widget, &own);
}

static bool take_changes(struct sheet *sheet, const struct brush *brush)
{
	size_t bytes = (size_t)brush->clip.width * sizeof(uint32_t);
	bool changed = false;

	for (int y = brush->clip.y; y < brush->clip.y + brush->clip.height; y++) {
		const uint32_t *row = brush->pixels + y * brush->stride + brush->clip.x;
		uint32_t *before = sheet->before + y * sheet->size.width + brush->clip.x;

		if (memcmp(before, row, bytes) != 0) {
			memcpy(before, row, bytes);
			changed = true;
		}
	}
	return changed;
}

static bool repaint(struct sheet *sheet, const struct document *document, struct box area)
{
	area = box_overlap(area, box_of(sheet->size));
	if (box_is_empty(area))
		return false;

	struct brush brush = brush_begin(sheet->cr, area, sheet->depth);

	for (int floating = 0; floating <= 1; floating++)
		for (size_t i = 0; i < document->count; i++)
			if (is_visible(document->widgets[i]) && floats(document->widgets[i]) == floating)
				draw_within(document->widgets[i], &brush);
	return take_changes(sheet, &brush);
}

bool sheet_paint(struct sheet *sheet, const struct document *document, uint64_t now)
{
	bool changed = false;

	for (size_t i = 0; i < document->count; i++) {
		struct widget *widget = document->widgets[i];

		widget->stale =
			is_visible(widget) && (widget->stale || sheet->spoilt || now >= widget_next_step(widget));
		if (widget->stale)
			widget->drawn_at = now;
	}
	for (size_t i = 0; i < document->count; i++) {
		struct widget *widget = document->widgets[i];

		if (widget->stale && !sheet->spoilt)
			changed |= repaint(sheet, document, widget_reach(widget));
		widget->stale = false;
	}
	if (sheet->spoilt)
		changed = repaint(sheet, document, box_of(sheet->size));
	sheet->spoilt = false;
	return changed;
}

uint64_t sheet_next_step(const struct document *document)
{
	uint64_t next = NEVER;

	for (size_t i = 0; i < document->count; i++) {
		uint64_t own = is_visible(document->widgets[i]) ? widget_next_step(document->widgets[i]) : NEVER;

		next = MIN(next, own);
	}
	return next;
}
