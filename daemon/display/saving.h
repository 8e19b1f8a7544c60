/* What a display keeps across restarts, where, and how often. No failure here stops it. */
#pragma once

#include "daemon/display/display.h"

void saving_load_wear(struct display *display, uint64_t now);
void saving_save_wear(struct display *display, uint64_t now);

/* Sets the saved brightness if it still holds, else the configured one. */
void saving_load_brightness(struct display *display);
/* Does nothing unless it has changed. */
void saving_save_brightness(struct display *display, uint64_t now);

/* The surfaces, their order, sleep and power. */
void saving_load_scene(struct display *display, uint64_t now);
/* Saves them for the last time. Call it while the surfaces of running clients are still there. */
void saving_close_scene(struct display *display, uint64_t now);

/* Saves what is due, and returns when more will be. */
uint64_t saving_advance(struct display *display, uint64_t now);
