/* Values as people write them, in files and on command lines. Letter case and a space before a unit do not matter.
 * Each returns 0, or -EINVAL with a message that quotes the text and says what is allowed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"
#include "common/rotation.h"

/* yes, on, true, 1; no, off, false, 0. */
int value_bool(const char *text, bool *out, struct error *error);

/* Decimal, or hexadecimal after 0x. */
int value_int(const char *text, int lowest, int highest, int *out, struct error *error);

/* 47.5 or 47,5, in any locale. "1,000" could mean one or a thousand, and is refused. */
int value_number(const char *text, double *out, struct error *error);

/* 60% or 60, as 0 to 100. */
int value_percent(const char *text, double *out, struct error *error);

/* 500ms, 5min, 5 m, 1.5h, 1h30min, or 300 (seconds), as microseconds; never, off or no as NEVER. */
int value_duration(const char *text, uint64_t *out, struct error *error);

/* 8MHz, 400 kHz or 8000000, as hertz. A small number with no unit is refused. */
int value_frequency(const char *text, uint32_t *out, struct error *error);

/* A 7-bit address from 0x3c or 3c. The 8-bit form printed on boards, 0x78 and up, is halved. */
int value_i2c_address(const char *text, uint8_t *out, struct error *error);

/* 128x64, each side from 1 to `largest`. */
int value_size(const char *text, int largest, struct size *out, struct error *error);

/* 8,16; either may be negative. */
int value_point(const char *text, struct point *out, struct error *error);

/* 23:00 or 7, as minutes after midnight. */
int value_time_of_day(const char *text, int *out, struct error *error);

/* The index of `text` in `words`, which ends with NULL. A near miss gets a suggestion. */
int value_keyword(const char *text, const char *const *words, int *out, struct error *error);
