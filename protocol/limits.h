/* What the daemon accepts. docs/limits.md lists these for users. */
#pragma once

#include <stddef.h>

#define LIMIT_MESSAGE_BYTES 4096
#define LIMIT_NAME_BYTES 63 /* of a panel or a surface */
#define LIMIT_PANELS 16
#define LIMIT_SURFACE_SIDE 2048
#define LIMIT_ROW_PADDING_BYTES 256
#define LIMIT_SURFACE_KEYS 32 /* that one surface may ask for by name */
#define LIMIT_DWELL_SECONDS 60
/* Longer than a double press, and shorter than it takes to read a question. */
#define LIMIT_DIALOG_DEAF_MS 350

/* Each user has these to themselves, root too. */
#define LIMIT_CLIENTS_PER_USER 256
#define LIMIT_SURFACES_PER_USER 512
#define LIMIT_NOTIFICATIONS_PER_USER 64
#define LIMIT_PIXEL_BYTES_PER_USER ((size_t)32 * 1024 * 1024)

/* For each client. */
#define LIMIT_QUEUED_EVENTS 1024
#define LIMIT_PENDING_SYNCS 16
#define LIMIT_HELLO_SECONDS 5
/* A running client looks for an absent daemon at least this often, and one that has just started counts on it. */
#define LIMIT_RETRY_MS 1000
