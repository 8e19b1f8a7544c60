/* The controller's registers and RAM: what they hold, and the transfers that change them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/brightness.h"
#include "daemon/panel/plan.h"
#include "daemon/panel/wires.h"

enum identity {
	IDENTITY_KNOWN,
	IDENTITY_UNSURE,   /* it may be another controller, with other pump commands */
	IDENTITY_STRANGER, /* it may be no display at all, and gets no byte */
};

struct chip {
	struct wires *wires;
	const struct profile *profile;
	const struct controller *controller;
	struct packing packing;
	struct planner *planner;
	struct brightness_level level;
	enum identity identity;
	uint64_t display_on_sent_at;
};

/* Starts from a zeroed chip, or from one that turns out to be another model. A failure leaves it as it was. */
int chip_init(struct chip *chip, struct wires *wires, const struct profile *profile);
void chip_finish(struct chip *chip);

/* Notes a frame and a brightness for the next chip_send_registers() and chip_send_rows(). Sends nothing. */
void chip_load(struct chip *chip, const uint8_t *frame, uint16_t brightness);

/* Ends a command that is waiting for arguments, and unlocks. */
int chip_send_attention(struct chip *chip, struct error *error);
/* Display off, and then pump off. */
int chip_send_sleep(struct chip *chip, struct error *error);
/* Every register but the pump's. */
int chip_send_registers(struct chip *chip, struct error *error);
/* Every register that may be set while lit. Where they are right already, nothing shows. */
int chip_resend_registers(struct chip *chip, struct error *error);
int chip_send_rows(struct chip *chip, int first, int count, struct error *error);
/* Pump on, unless the supply is external. `dark` says that the display is known to be off. */
int chip_send_pump(struct chip *chip, bool dark, struct error *error);
int chip_send_display_on(struct chip *chip, struct error *error);
/* The same for a display that should be on already, where that cannot make it blink. */
int chip_resend_display_on(struct chip *chip, struct error *error);

/* These two send only what differs from what the controller holds. */
int chip_update_frame(struct chip *chip, const uint8_t *shown, const uint8_t *frame, const struct damage *rows,
		      struct error *error);
int chip_update_brightness(struct chip *chip, uint16_t brightness, struct error *error);

/* How many whole rows of RAM can be sent in `duration`; at least one. */
int chip_rows_in(struct chip *chip, uint64_t duration);
