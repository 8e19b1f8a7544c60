/* Figures as a screen shows them, and back. Sizes count in steps of 1024, as df -h and free -h do. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* At most four characters: 999B, 1.0K, 12M. */
void figure_format_bytes(double bytes, char *text, size_t size);

/* The two largest units: 5m, 3h 07m, 12d 04h. */
void figure_format_span(uint64_t seconds, char *text, size_t size);

/* Reads the figure that `text` starts with: 47, 47,5%, -3 dBm, 1.2M, or 3:25 as seconds. Returns what follows the
 * figure and its unit, or NULL if there is no figure. */
const char *figure_parse(const char *text, double *out);
