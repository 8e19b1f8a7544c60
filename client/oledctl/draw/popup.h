/* The place of a pop-up: a dark band across the panel. */
#pragma once

#include "client/oledctl/core/canvas.h"

/* Shrinks the canvas to a band for a framed view whose widgets are `height` high. Call it before canvas_begin(). */
void popup_place(struct canvas *canvas, int height);
