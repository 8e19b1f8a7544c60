/* A panel's buttons and encoders: from their lines to the listener, their actions and uinput. */
#pragma once

#include "daemon/input/input.h"

struct keys;

/* Keeps the pointers. */
int keys_start(const struct input_settings *settings, const char *panel, struct host *host, sd_event *loop,
	       const struct input_listener *listener, struct keys **out);

/* Releases whatever is down. */
void keys_stop(struct keys *keys);

void keys_inject(struct keys *keys, uint16_t key, bool pressed);
