/* A module's bus, reset line and supply switches. Each is taken when it is first set, at that level, so that taking
 * it makes no glitch. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/bus/shared_line.h"
#include "daemon/panel/script.h"
#include "daemon/panel/settings.h"

enum pin {
	PIN_RESET,
	PIN_VDD,
	PIN_VCC,
	PIN_COUNT,
};

/* Told before anything that blocks, and how long that should take. */
struct wires_watch {
	void (*will_block)(void *data, uint64_t expected);
	void *data;
};

struct wires {
	const struct panel_settings *settings;
	struct host *host;
	struct wires_watch watch; /* optional */
	struct bus *bus;
	struct shared_line *pins[PIN_COUNT];
	uint64_t bytes_on_closed_buses;
};

bool wires_has(const struct wires *wires, enum pin pin);
/* Does nothing to a pin that is not wired. A reset line that another panel holds too is not lowered, so this one
 * starts like a module that has none. */
int wires_set(struct wires *wires, enum pin pin, bool high, struct error *error);

int wires_open_bus(struct wires *wires, struct error *error);
int wires_send(struct wires *wires, const struct script *script, struct error *error);
/* Gives everything back at the level that it has. */
void wires_release(struct wires *wires);

uint64_t wires_bytes_sent(const struct wires *wires);
/* The time that the open bus takes for a bus_cost(). */
uint64_t wires_duration(const struct wires *wires, uint32_t cost);

uint64_t wires_now(const struct wires *wires);
void wires_wait(struct wires *wires, uint64_t duration);
