/* Turns what a user's file or command gives into named values. */
#pragma once

#include "client/screen/sources/probe.h"

/* A probe's `field`. */
enum format {
	FORMAT_TEXT,
	FORMAT_JSON,
	FORMAT_PAIRS,
};

/* The most that one answer may have. */
size_t format_most_bytes(const struct probe *probe);

/* Fills the probe's table, or fails with the cause. It refuses more than format_most_bytes(). */
int format_read(struct probe *probe, const char *bytes, size_t length);
