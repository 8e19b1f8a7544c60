/* The daemon's displays in this process, with no thread, no disk, and a clock that moves only when told to. */
#pragma once

#include "daemon/display/displays.h"
#include "daemon/display/private.h"

extern struct displays displays;

void rig_start(void);
void rig_stop(void);

/* Changes between two panels, and one of them alone and rotated. */
void rig_reload(void);
void rig_wait(uint64_t duration);

/* Each panel finishes the frame that it has, or fails to. */
void rig_finish_frames(bool offline);
