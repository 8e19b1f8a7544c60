/* The input devices that other programs see. Where one cannot be made, that is logged once, its events go nowhere, and
 * it is tried again at each landing or press. Every function but the first two accepts NULL, and then does nothing. */
#pragma once

#include "daemon/input/fingers.h"

struct uinput;

int uinput_create_touchscreen(const char *panel, struct size picture, struct uinput **out);

/* The kernel drops any key that is not listed. */
int uinput_create_keys(const char *panel, const uint16_t *keys, size_t count, struct uinput **out);

void uinput_destroy(struct uinput *uinput);

/* One frame. Gestures are left out. */
void uinput_send_fingers(struct uinput *uinput, const struct finger_events *events);

void uinput_send_key(struct uinput *uinput, uint16_t key, enum input_kind kind);
