/* Who gets a touch or a key: what is visibly on top. */
#pragma once

#include "daemon/scene/scene.h"

/* Hands the event to a surface, in its own coordinates, or dismisses a pop-up with it. The rest of a press or a touch
 * goes where its start went. A button with no key is a press of key 0. */
struct grab route_input(struct scene *scene, const struct input_message *event, uint64_t now);

/* For a surface that is leaving. */
void route_forget(struct scene *scene, const struct surface *surface);
