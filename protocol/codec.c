#include "protocol/codec.h"

#include <assert.h>
#include <errno.h>
#include <string.h>

#include "common/bytes.h"
#include "common/utf8.h"

#define TEXT_LENGTH_BYTES 2

static_assert(2 * sizeof(struct message) <= LIMIT_MESSAGE_BYTES, "every message must fit in a packet");

/* Between the machine's byte order and little-endian, either way. */
static void copy_integer(uint8_t *to, const uint8_t *from, size_t size)
{
	for (size_t i = 0; i < size; i++)
		to[i] = from[__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? i : size - 1 - i];
}

static uint8_t *encode_keys(uint8_t *next, const struct key_list *keys)
{
	next = bytes_put(next, sizeof(keys->count), keys->count);
	for (size_t i = 0; i < keys->count; i++)
		next = bytes_put(next, sizeof(*keys->codes), keys->codes[i]);
	return next;
}

size_t message_encode(const struct message *message, uint8_t packet[static LIMIT_MESSAGE_BYTES])
{
	uint8_t *next = bytes_put(bytes_put(packet, 2, message->type), 4, message->serial);

	for (const struct field_schema *field = message_schema(message->type)->fields; field->name; field++) {
		const uint8_t *value = (const uint8_t *)message + field->offset;

		if (field->kind == FIELD_KEYS) {
			next = encode_keys(next, (const void *)value);
		} else if (field->kind == FIELD_TEXT) {
			const size_t length = strnlen((const char *)value, field->size - 1);

			next = mempcpy(bytes_put(next, TEXT_LENGTH_BYTES, length), value, length);
		} else {
			copy_integer(next, value, field->size);
			next += field->size;
		}
	}
	return (size_t)(next - packet);
}

static int decode_text(const uint8_t **next, const uint8_t *end, char *text, size_t size)
{
	if (end - *next < TEXT_LENGTH_BYTES)
		return -EBADMSG;
	const size_t length = (size_t)bytes_take(next, TEXT_LENGTH_BYTES);

	if ((size_t)(end - *next) < length)
		return -EBADMSG;
	if (length >= size)
		return -ENAMETOOLONG;
	memcpy(text, *next, length);
	*next += length;
	return strlen(text) == length && utf8_is_plain(text) ? 0 : -EILSEQ;
}

static int decode_keys(const uint8_t **next, const uint8_t *end, struct key_list *keys)
{
	if ((size_t)(end - *next) < sizeof(keys->count))
		return -EBADMSG;
	const size_t count = (size_t)bytes_take(next, sizeof(keys->count));

	if ((size_t)(end - *next) < count * sizeof(*keys->codes))
		return -EBADMSG;
	if (count > LIMIT_SURFACE_KEYS)
		return -E2BIG;
	while (keys->count < count)
		keys->codes[keys->count++] = (uint16_t)bytes_take(next, sizeof(*keys->codes));
	return 0;
}

int message_decode(const uint8_t *packet, size_t length, struct message *message)
{
	const uint8_t *next = packet, *const end = packet + length;

	memset(message, 0, sizeof(*message));
	if (length < MESSAGE_HEADER_BYTES)
		return -EPROTO;
	message->type = (uint16_t)bytes_take(&next, 2);
	message->serial = (uint32_t)bytes_take(&next, 4);
	const struct message_schema *schema = message_schema(message->type);

	if (!schema)
		return -ENOMSG;
	for (const struct field_schema *field = schema->fields; field->name; field++) {
		uint8_t *value = (uint8_t *)message + field->offset;

		if (field->optional && next == end)
			break;
		if (field->kind == FIELD_TEXT || field->kind == FIELD_KEYS) {
			const int r = field->kind == FIELD_TEXT ? decode_text(&next, end, (char *)value, field->size)
								: decode_keys(&next, end, (void *)value);

			if (r < 0)
				return r;
		} else if ((size_t)(end - next) < field->size) {
			return -EBADMSG;
		} else {
			copy_integer(value, next, field->size);
			next += field->size;
		}
	}
	return 0;
}
