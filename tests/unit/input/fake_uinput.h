/* Stands in for /dev/uinput beneath the real libevdev, at the system calls. Like the kernel it drops repeated values;
 * unlike it, it fails the test on an event that was not declared. */
#pragma once

#include <linux/uinput.h>
#include <stdbool.h>

#include "tests/unit/input/transcript.h"

#define FAKE_UINPUT_SLOTS 16

struct fake_device {
	char name[UINPUT_MAX_NAME_SIZE];
	bool created, destroyed;
	bool properties[INPUT_PROP_CNT], keys[KEY_CNT], axes[ABS_CNT];
	struct input_absinfo ranges[ABS_CNT];

	/* What a reader would get: "ABS_X=3; SYN". */
	struct transcript events;

	int fd, reader_fd;
	int key_values[KEY_CNT];
	int axis_values[FAKE_UINPUT_SLOTS][ABS_CNT];
	int slot;
};

struct fake_uinput {
	int open_error; /* an errno, or 0 */
	int opens;
	struct fake_device devices[2];
	size_t device_count;
};

extern struct fake_uinput fake_uinput;

void fake_uinput_reset(void);

/* Brings each device's `events` up to date. */
void fake_uinput_read(void);
