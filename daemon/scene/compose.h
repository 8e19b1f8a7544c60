/* From a scene's layers to one frame. */
#pragma once

#include "daemon/scene/scene.h"

/* Works out which surfaces reach the frame, and tells the clients of those whose visibility changed. */
void compose_stack(struct scene *scene, uint64_t now);

/* Marks the surface's part of the frame as out of date. */
void compose_damage(struct scene *scene, const struct surface *surface);

/* Brings scene->frame up to date, and returns what it drew. Call scene_advance() first. */
struct damage compose_frame(struct scene *scene);
