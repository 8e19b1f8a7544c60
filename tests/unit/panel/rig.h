/* A driver on a simulated module with virtual time, set up from the text of a [panel] section. */
#pragma once

#include "common/clock.h"
#include "daemon/config/panel/panel_section.h"
#include "daemon/panel/driver.h"
#include "daemon/sim/inspect.h"
#include "tests/support/test.h"

#define RIG_MAX_PIXELS (256 * 128)

struct rig {
	char label[256];
	struct panel_settings settings;
	struct sim_settings sim_settings;
	struct sim *sim;
	struct host *host;
	struct driver *driver;
	struct size size; /* of the picture */
	struct panel_target target;
	uint32_t pixels[RIG_MAX_PIXELS];
};

/* The text is the body of a section, in a file called "test.conf". Returns what panel_section_read() does. */
int read_section(const char *text, struct panel_settings *settings, struct sim_settings *sim, struct error *error);

/* In three steps, for a test that changes the settings or the host in between; or in one. `bus = sim` is implied. */
struct rig *rig_configure(const char *format, ...) PRINTF_LIKE(1, 2);
void rig_build_module(struct rig *rig);
void rig_start_driver(struct rig *rig, const struct driver_hooks *hooks);
struct rig *rig_start(struct rig *configured);

/* Leaves one of the switched pins unwired. Call it before the module is built. */
void rig_unwire(struct rig *rig, enum pin pin);

/* Stops the driver. Fails on a breach, a handle left open, or a panel left lit. */
void rig_finish(struct rig *rig);
void rig_destroy(struct rig *rig);

uint64_t rig_now(const struct rig *rig);
/* Submits the rig's target and pixels. */
void rig_submit(struct rig *rig);
/* Submits them, and steps until they are on the glass. */
void rig_show(struct rig *rig);
/* Returns how often the driver slept. */
unsigned rig_run_for(struct rig *rig, uint64_t duration);
/* Until a round that starts after now has ended. */
void rig_run_refresh(struct rig *rig);

/* A colour that the panel's depth shows exactly. */
uint32_t rig_random_colour(const struct rig *rig, uint64_t *seed);
void rig_draw_noise(struct rig *rig, uint64_t *seed);

bool rig_glass_is_right(struct rig *rig);
void rig_assert_glass(struct rig *rig);
void rig_assert_no_breach(struct rig *rig);
struct sim_state rig_state(struct rig *rig);
struct sim_counters rig_counters(struct rig *rig);

/* Calls `check` with the name of each shipped profile; or with each one and each of its buses. */
void for_each_profile(void (*check)(const char *model));
void for_each_profile_and_bus(void (*check)(const char *model, const char *bus));
