/* The screensaver: the idle steps, night, fades, and what they make of the picture. It does no I/O and is told the
 * time, so days of it can be tested in moments. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/clock.h"
#include "daemon/care/settings.h"
#include "daemon/care/shift.h"

#define CARE_FADE_TIME (400 * MILLISECOND)
#define CARE_NIGHT_WAKE_TIME MINUTE

/* The wall clock is only ever read, never counted on, so it may jump either way. */
struct care_time {
	uint64_t now;
	int minute_of_day;
	uint64_t next_minute; /* on the same clock as `now` */
};

struct fade {
	uint16_t from, to;
	uint64_t start, end;
};

/* What decides whether the panel sleeps. It is saved, so that a restart changes nothing. */
struct care_sleep {
	uint64_t last_activity;
	uint64_t woken_until; /* holds off the night */
	bool switched_off;    /* by request: mere news does not undo it */
	bool kept_awake;
};

/* What care_render() keeps of its last picture. */
struct rendering {
	bool is_known; /* else the next is made whole */
	struct row_margins margins;
};

struct care {
	struct care_settings settings;
	uint16_t brightness; /* the user's choice */
	uint64_t started;
	struct care_sleep sleep;

	/* What care_advance() has decided. */
	enum panel_state state;
	uint16_t level; /* the brightness to show now */
	bool lit;
	struct fade fade;
	bool skip_fade;
	uint64_t shift_step;
	uint64_t saver_since, saver_step;
	int clock_minute;

	struct shift shift;
	struct point split; /* for its owner to set, as for frame_keep_off() */
	struct rendering rendering;
};

void care_init(struct care *care, const struct care_settings *settings, uint16_t brightness, uint64_t now);

void care_configure(struct care *care, const struct care_settings *settings, uint64_t now);

/* Carries on from before a restart. */
void care_resume(struct care *care, struct care_sleep sleep, uint64_t now);

/* Takes effect at once, with no fade. */
void care_set_brightness(struct care *care, uint16_t brightness);

/* Something new on the panel. */
void care_note_news(struct care *care, uint64_t now);
/* A touch, a button or a request. */
void care_wake(struct care *care, uint64_t now);
void care_switch_off(struct care *care);
/* Idle time counts from when this ends. */
void care_keep_awake(struct care *care, bool kept, uint64_t now);

/* Whether care_advance() looks at the wall clock at all. */
bool care_needs_wall_clock(const struct care *care);

/* Updates `state`, `level` and `lit`. Returns whether care_render() might now give another picture. */
bool care_advance(struct care *care, struct care_time time);
uint64_t care_deadline(const struct care *care, struct care_time time);

/* Returns the picture to show: `frame` itself, or `scratch`, which is as large and is left alone between calls.
 * `damage` comes with what has changed in the frame, and leaves with what has in the picture. `saver_page_exists` says
 * that `frame` is the page that the settings name; without it that saver drifts. */
const uint32_t *care_render(struct care *care, const uint32_t *frame, struct size size, bool saver_page_exists,
			    uint32_t *scratch, struct damage *damage);
