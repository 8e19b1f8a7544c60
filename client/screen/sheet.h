/* The screen's picture, repainted only where widgets have changed. */
#pragma once

#include "client/screen/document.h"

/* Starts zeroed. */
struct sheet {
	struct size size;
	enum oled_depth depth;
	cairo_surface_t *image;
	cairo_t *cr;
	uint32_t *before; /* the picture as last reported */
	bool spoilt;
};

int sheet_resize(struct sheet *sheet, struct size size, enum oled_depth depth);
void sheet_finish(struct sheet *sheet);

/* Makes the next sheet_paint() start afresh. */
void sheet_spoil(struct sheet *sheet);

/* Paints the widgets that are stale or have moved on. Returns whether any pixel changed. */
bool sheet_paint(struct sheet *sheet, const struct document *document, uint64_t now);

/* When scrolling text next moves, or NEVER. */
uint64_t sheet_next_step(const struct document *document);
