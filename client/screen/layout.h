/* Fits a screen to a panel. */
#pragma once

#include "client/screen/document.h"

/* Sets `placed` and the boxes of every widget that is wanted and finds room. */
void layout_screen(struct document *document, struct size panel, enum oled_depth depth);
