/* The look of a pop-up: a thin frame on a dark band across the panel. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/ui/box.h"

/* The room inside the frame. */
struct box popup_inside(const struct canvas *canvas);

/* Shrinks the canvas to a band for content `height` high. Call it before canvas_begin(). */
void popup_place(struct canvas *canvas, int height);

void popup_draw_frame(const struct canvas *canvas, cairo_t *cr);
