/* The envelope of every file that the daemon saves: an 8-byte magic, a uint32 version, a uint32 length, that many
 * bytes of payload, and the CRC-32 of all before it. Integers are little-endian. docs/state.md has the payloads. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"

#define RECORD_MAGIC_BYTES 8

struct record_format {
	const char *magic;
	uint32_t version;
	size_t max_payload;
	bool one_boot; /* it means nothing after a power cut, so the disk is not waited for */
};

struct record {
	uint8_t *bytes; /* the whole file; free() it */
	size_t length;
	uint8_t *payload;
	size_t payload_length;
	bool one_boot;
};

/* Makes room for a payload, which the caller fills in. */
int record_create(const struct record_format *format, size_t payload_length, struct record *record);
/* Adds the checksum. */
void record_seal(struct record *record);

/* Checks a file's bytes, which `record` then points into. -EBADMSG says what is wrong with them. */
int record_open(const struct record_format *format, uint8_t *bytes, size_t length, struct record *record,
		struct error *error);

/* Reads the file and hands its payload to `decode`. A file that is damaged, or that `decode` refuses with -EBADMSG, is
 * set aside. -ENOENT when there is nothing to load, in silence; any other failure is logged. */
int record_load(const struct record_format *format, const char *path,
		int (*decode)(const struct record *record, void *data, struct error *error), void *data);

/* Renames the file to PATH.set-aside, with a warning. */
void record_set_aside(const char *path, const char *reason);
