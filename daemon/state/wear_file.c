#include "daemon/state/wear_file.h"

#include <errno.h>

#include "common/bytes.h"

#define HEAD_BYTES (2 + 2 + 8 + 8)
#define PIXEL_BYTES 8

const struct record_format wear_format = { "OLEDWEAR", 1, HEAD_BYTES + (size_t)512 * 512 * PIXEL_BYTES,
					   .one_boot = false };

static size_t pixel_count(const struct wear *wear)
{
	return (size_t)wear->glass.width * (size_t)wear->glass.height;
}

int wear_encode(const struct wear *wear, struct record *record)
{
	const int r = record_create(&wear_format, HEAD_BYTES + pixel_count(wear) * PIXEL_BYTES, record);

	if (r < 0)
		return r;
	uint8_t *next = bytes_put(record->payload, 2, (uint64_t)wear->glass.width);

	next = bytes_put(next, 2, (uint64_t)wear->glass.height);
	next = bytes_put(next, 8, wear->tracked_seconds);
	next = bytes_put(next, 8, wear->lit_seconds);
	for (size_t i = 0; i < pixel_count(wear); i++)
		next = bytes_put(next, PIXEL_BYTES, wear->light_ms[i]);
	return 0;
}

int wear_decode(const struct record *record, void *data, struct error *error)
{
	const uint8_t *next = record->payload;
	struct wear *wear = data;

	if (record->payload_length != HEAD_BYTES + pixel_count(wear) * PIXEL_BYTES ||
	    bytes_take(&next, 2) != (uint64_t)wear->glass.width || bytes_take(&next, 2) != (uint64_t)wear->glass.height)
		return error_set(error, -EBADMSG, "it is not for a glass of %dx%d", wear->glass.width,
				 wear->glass.height);
	wear->tracked_seconds = bytes_take(&next, 8);
	wear->lit_seconds = bytes_take(&next, 8);
	for (size_t i = 0; i < pixel_count(wear); i++)
		wear->light_ms[i] = bytes_take(&next, PIXEL_BYTES);
	return 0;
}
