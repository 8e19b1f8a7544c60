/* A module wired to the fake kernel's board, and the configuration that drives it. */
#pragma once

#include "tests/support/kernel/fake.h"

#define I2C_MODULE(name, model, device)                                                                                \
	"[module " name "]\nmodel = " model "\ndevice = " device "\nglass = " name ".ppm\n"
#define I2C_PANEL(name, model, device) "[panel " name "]\nmodel = " model "\nbus = i2c\ndevice = " device "\n"

/* The screensaver would shift the picture. */
#define STILL "[screensaver]\nenabled = no\n"

/* The picture reaches the glass file of the module with the panel's name, pixel for pixel and with no breach. */
void assert_shows(const char *panel, const char *model, enum depth depth, uint64_t seed);
/* In two steps, for a panel that is away: returns oledctl's exit status. */
int draw_noise(const char *panel, const char *model, enum depth depth, uint64_t seed);
void await_noise(const char *panel);

void await_state(const char *panel, const char *state);
/* The glass is black, and there has been no breach. */
void assert_dark(const char *panel);

/* A chip that is no display, and reads as one byte. */
#define CHIP(device, address, byte) "[chip]\ndevice = " device "\naddress = " address "\nreads = " byte "\n"
#define DOCTOR "oledctl doctor --config oledd.conf"
