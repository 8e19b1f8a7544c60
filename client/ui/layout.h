/* Fits a view's widgets to its panel. */
#pragma once

#include "client/ui/view.h"

/* Sets `placed` and the boxes of every widget that is not hidden and finds room. */
void layout_view(struct view *view);
