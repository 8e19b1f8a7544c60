/* Numbers as a screen shows them, and back. Sizes count in steps of 1024, as df -h and free -h do. None of this follows
 * the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"

#define FIGURE_BYTES 64 /* room for any of these texts */
#define FIGURE_MOST_DECIMALS 6

/* At most four characters: 999B, 1.0K, 12M. */
void figure_format_bytes(double bytes, char *text, size_t size);

/* The two largest units: 5m, 3h 07m, 12d 04h. */
void figure_format_span(uint64_t seconds, char *text, size_t size);

/* Halves round away from zero, and there is no "-0". */
void figure_format_fixed(double number, int decimals, char *text, size_t size);

/* With the decimals that it needs: 0.1 + 0.2 is 0.3. */
void figure_format_plain(double number, char *text, size_t size);

/* Reads the number that `text` starts with: 47, 47,5%, -3 dBm, 4.2e-05, 0x1f, 2,430,249, 1.234,5, 1 234, 1.2M, or 3:25
 * as seconds. Returns what follows it and any multiplier or per cent sign, or NULL if there is no number. */
const char *figure_parse(const char *text, double *out);

/* The same, but it says why not. */
int figure_read(const char *text, double *out, struct error *error);
