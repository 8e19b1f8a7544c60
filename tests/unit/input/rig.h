/* A panel's input on a simulated board, with a real event loop and touch thread, and a fake uinput. */
#pragma once

#include "daemon/input/input.h"
#include "daemon/sim/inspect.h"
#include "tests/support/test.h"
#include "tests/unit/input/fake_uinput.h"

#define RIG_TEST(function) cmocka_unit_test_teardown(function, rig_teardown)

/* Runs the event loop until the condition holds. */
#define RIG_AWAIT(condition)                                                                                           \
	for (uint64_t give_up = rig_patience(); !(condition);)                                                         \
	rig_step(give_up, #condition)

struct rig {
	struct input_settings settings;
	struct input_panel panel;
	struct sim *sim;
	sd_event *loop;
	struct input *input;

	bool asleep;	 /* the next wake request wakes the panel */
	bool takes_keys; /* a surface wants them */
	struct transcript heard;
};

extern struct rig rig;

/* Builds the board, for a touch module or any other. Start the input once it is as the test wants it. */
void rig_build(const char *module, const char *format, ...) PRINTF_LIKE(2, 3);
/* Does not wait for the touch chip. */
void rig_start(void);
void rig_await_touch_chip(void);
void rig_stop(void);
/* Fails if the simulator saw a breach, or a handle is still open. */
int rig_teardown(void **state);

uint64_t rig_patience(void);
void rig_step(uint64_t give_up, const char *awaited);

/* Waits until the listener has heard as much as this, checks that it was this, and forgets it. */
void rig_expect(const char *format, ...) PRINTF_LIKE(1, 2);
/* The same for what the first uinput device has been sent by now. */
void rig_expect_uinput(const char *expected);
