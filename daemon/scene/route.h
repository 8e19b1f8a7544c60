/* Who gets a touch or a key. */
#pragma once

#include "daemon/scene/scene.h"

/* Hands the event, in the surface's own coordinates, to the topmost shown surface that asked for its kind, and returns
 * that surface, or NULL. Whoever got a press or a first finger gets the rest of it. */
const struct surface *route_input(struct scene *scene, const struct input_message *event);

/* Dismisses the topmost shown notification, if there is one. */
bool route_dismiss(struct scene *scene, uint64_t now);

/* For a surface that is leaving. */
void route_forget(struct scene *scene, const struct surface *surface);
