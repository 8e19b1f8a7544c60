/* The display that a program believes it has: an emulated controller on a 400 kHz bus, and its picture, cut into
 * frames. Thread-safe. */
#pragma once

#include <pthread.h>

#include "emulator/lenient.h"

struct capture_frame {
	bool shows; /* something has been drawn, and the display is on */
	struct size size;
	uint32_t pixels[EMU_MAX_GLASS_PIXELS];
};

/* Starts zeroed. Only `doorbell` is for others. */
struct capture {
	int doorbell; /* readable when capture_take() has something new to say */
	uint8_t given_address;

	pthread_mutex_t lock;
	struct emu_lenient controller;
	unsigned drawn_address;
	bool told_of_second;
	uint64_t changed_since, wire_free, overslept;
	struct capture_frame frame;
	bool frame_is_new;
};

/* `model` may be NULL, and `address` 0 for both of the usual ones. */
int capture_init(struct capture *capture, const char *model, uint8_t address, struct error *error);

bool capture_has_address(const struct capture *capture, unsigned address);

/* One message. It returns when a real bus would. */
void capture_transfer(struct capture *capture, unsigned address, bool reading, uint8_t *bytes, size_t length);

/* Copies out a frame that has ended by `now`, if there is a new one; NEVER ends any. `next` is when to ask again. */
bool capture_take(struct capture *capture, uint64_t now, struct capture_frame *out, uint64_t *next);
