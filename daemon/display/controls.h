/* What touch and keys do to a display: wake it, reach a surface, dismiss a pop-up or turn a page. */
#pragma once

#include "daemon/display/display.h"

struct input_listener controls_listener(struct display *display);
