/* The look of a pop-up: a thin frame on a dark band across the panel. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/oledctl/render/box.h"

/* The most that fits inside the frame. */
struct size popup_room(const struct canvas *canvas);

/* Shrinks the canvas to a band for content `height` high. Call it before canvas_begin(). */
void popup_place(struct canvas *canvas, int height);

/* Draws the frame, and returns the box inside it. */
struct box popup_frame(const struct canvas *canvas, cairo_t *cr);
