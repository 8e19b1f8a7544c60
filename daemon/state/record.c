#include "daemon/state/record.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bytes.h"
#include "common/file.h"
#include "common/log.h"

#define HEADER_BYTES (RECORD_MAGIC_BYTES + 4 + 4)
#define CHECKSUM_BYTES 4

static uint32_t crc_table[256];

static void fill_crc_table(void)
{
	for (uint32_t byte = 0; byte < ARRAY_LENGTH(crc_table); byte++) {
		uint32_t crc = byte;

		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? UINT32_C(0xedb88320) : 0);
		crc_table[byte] = crc;
	}
}

/* As zlib and PNG have it. No library that the daemon links offers one. */
static uint32_t crc32(const uint8_t *bytes, size_t length)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	uint32_t crc = UINT32_MAX;

	pthread_once(&once, fill_crc_table);
	for (size_t i = 0; i < length; i++)
		crc = crc >> 8 ^ crc_table[(crc ^ bytes[i]) & 0xff];
	return ~crc;
}

int record_create(const struct record_format *format, size_t payload_length, struct record *record)
{
	if (payload_length > format->max_payload)
		return -EFBIG;
	record->payload_length = payload_length;
	record->one_boot = format->one_boot;
	record->length = HEADER_BYTES + payload_length + CHECKSUM_BYTES;
	record->bytes = malloc(record->length);
	if (!record->bytes)
		return -ENOMEM;
	uint8_t *next = mempcpy(record->bytes, format->magic, RECORD_MAGIC_BYTES);

	record->payload = bytes_put(bytes_put(next, 4, format->version), 4, payload_length);
	return 0;
}

void record_seal(struct record *record)
{
	const size_t covered = record->length - CHECKSUM_BYTES;

	bytes_put(record->bytes + covered, CHECKSUM_BYTES, crc32(record->bytes, covered));
}

int record_open(const struct record_format *format, uint8_t *bytes, size_t length, struct record *record,
		struct error *error)
{
	if (length < HEADER_BYTES + CHECKSUM_BYTES || memcmp(bytes, format->magic, RECORD_MAGIC_BYTES) != 0)
		return error_set(error, -EBADMSG, "it is damaged, or not one of ours");
	const uint8_t *next = bytes + RECORD_MAGIC_BYTES, *checksum = bytes + length - CHECKSUM_BYTES;
	const uint64_t version = bytes_take(&next, 4), payload_length = bytes_take(&next, 4);

	if (payload_length != length - HEADER_BYTES - CHECKSUM_BYTES ||
	    bytes_take(&checksum, CHECKSUM_BYTES) != crc32(bytes, length - CHECKSUM_BYTES))
		return error_set(error, -EBADMSG, "it is damaged: its length or checksum is wrong");
	if (version != format->version)
		return error_set(error, -EBADMSG, "it has format version %u, from a newer oledd", (unsigned)version);
	*record = (struct record){ bytes, length, bytes + HEADER_BYTES, (size_t)payload_length, format->one_boot };
	return 0;
}

void record_set_aside(const char *path, const char *reason)
{
	char aside[PATH_MAX + 16];

	snprintf(aside, sizeof(aside), "%s.set-aside", path);
	if (rename(path, aside) == 0)
		log_warning("%s is set aside as %s, since %s", path, aside, reason);
	else if (errno != ENOENT)
		log_warning("%s is ignored, since %s", path, reason);
}

static int read_checked(const struct record_format *format, const char *path, struct record *record,
			struct error *error)
{
	struct stat status;
	size_t length;
	char *bytes;

	if (stat(path, &status) < 0)
		return negative_errno();
	/* A pipe would block, and in a shared directory anyone could have left a file. */
	if (!S_ISREG(status.st_mode) || (status.st_uid != geteuid() && status.st_uid != 0))
		return error_set(error, -EBADMSG, "it is not a plain file of this user's");
	int r = file_read(path, HEADER_BYTES + format->max_payload + CHECKSUM_BYTES, &bytes, &length);

	if (r == -EFBIG)
		return error_set(error, -EBADMSG, "it is damaged: it is too large");
	if (r < 0)
		return r;
	r = record_open(format, (uint8_t *)bytes, length, record, error);
	if (r < 0)
		free(bytes);
	return r;
}

int record_load(const struct record_format *format, const char *path,
		int (*decode)(const struct record *record, void *data, struct error *error), void *data)
{
	struct record record = { 0 };
	struct error error;
	int r = read_checked(format, path, &record, &error);

	if (r == 0) {
		r = decode(&record, data, &error);
		free(record.bytes);
	}
	if (r == -EBADMSG)
		record_set_aside(path, error.message);
	else if (r < 0 && r != -ENOENT)
		log_warning("cannot read %s: %s", path, strerror(-r));
	return r;
}
