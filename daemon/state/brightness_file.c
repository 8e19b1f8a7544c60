#include "daemon/state/brightness_file.h"

#include <errno.h>

#include "common/bytes.h"
#include "protocol/message.h"

#define PAYLOAD_BYTES (2 + 2)

const struct record_format brightness_format = { "OLEDBRIG", 1, PAYLOAD_BYTES, .one_boot = false };

int brightness_encode(struct saved_brightness brightness, struct record *record)
{
	const int r = record_create(&brightness_format, PAYLOAD_BYTES, record);

	if (r == 0)
		bytes_put(bytes_put(record->payload, 2, brightness.configured), 2, brightness.chosen);
	return r;
}

int brightness_decode(const struct record *record, void *data, struct error *error)
{
	const uint8_t *next = record->payload;
	struct saved_brightness *brightness = data;

	if (record->payload_length != PAYLOAD_BYTES)
		return error_set(error, -EBADMSG, "it is damaged: it is too short");
	brightness->configured = (uint16_t)bytes_take(&next, 2);
	brightness->chosen = (uint16_t)bytes_take(&next, 2);
	return brightness->chosen <= BRIGHTNESS_FULL ? 0 : error_set(error, -EBADMSG, "its brightness is out of range");
}
