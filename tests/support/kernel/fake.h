/* Runs a system test on the fake kernel: the test itself, and every oledd and oledctl that it starts. */
#pragma once

#include "common/rotation.h"
#include "protocol/message.h"
#include "tests/support/harness.h"

#define KERNEL_TEST(function) cmocka_unit_test_setup_teardown(function, fake_setup, harness_teardown)

/* A GPIO chip like the Raspberry Pi's. More of its keys may follow. */
#define FAKE_HEADER "[gpiochip 0]\nlabel = pinctrl-bcm2711\nprefix = GPIO\n"

int fake_setup(void **state);

/* Describes the board, or changes it. The text continues a [board] section that logs to calls.log. */
void fake_board(const char *format, ...) PRINTF_LIKE(1, 2);

/* The calls logged since this was last asked, without their times. The text lasts until the next time. */
const char *fake_take_calls(void);

/* Writes a random picture that a panel of that depth can show exactly. It is for `oledctl image`, and is also the
 * glass file of a module that shows it with no breach. */
void fake_write_picture(const char *path, struct size size, enum depth depth, uint64_t seed);
