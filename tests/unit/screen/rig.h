/* One screen on a made-up clock, reading a made-up /proc and /sys. The scratch directory is both the root and the
 * working directory. */
#pragma once

#include "client/screen/document.h"
#include "client/screen/screen.h"
#include "common/clock.h"
#include "tests/support/test.h"

#define RIG_TEST(function) cmocka_unit_test_setup_teardown(function, rig_setup, rig_teardown)
#define WIDE ((struct size){ 128, 64 })
#define LOW ((struct size){ 128, 32 })

struct rig {
	struct screen *screen;
	struct size size;
	struct moment now; /* starts on Wednesday 30 September 2026 at 20:08 UTC */
	unsigned frames, urgent_frames;
	char warning[512];
	char actions[256]; /* each ends in a '|' */
	unsigned reports;
	char report[512];
};

extern struct rig rig;

int rig_setup(void **state);
int rig_teardown(void **state);

/* Makes the directories too. */
void rig_write(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each replaces the screen before it. rig_show() settles too. */
void rig_open(const char *text, struct size size, enum oled_depth depth);
void rig_show(const char *text, struct size size);
/* The message for a file that must be refused. */
const char *rig_refusal(const char *text);

/* Gives KEY=VALUE pairs parted by '|', and settles. */
void rig_give(const char *format, ...) PRINTF_LIKE(1, 2);

/* One call of screen_advance(), waiting for nothing. */
struct screen_step rig_step(void);
/* Until the sources that have started have answered, and the picture shows it. */
void rig_settle(void);
/* Keeps each deadline on the way. */
void rig_run(uint64_t duration);

/* "--" while it is unset. */
const char *rig_value(const char *key);
const struct widget *rig_widget(const char *name);

uint32_t rig_pixel(int x, int y);
int rig_grey(int x, int y);
int rig_lit(struct box box);
/* The smallest box round what is lit inside `box`. */
struct box rig_ink(struct box box);
uint64_t rig_hash(struct box box);
