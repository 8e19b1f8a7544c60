/* One packet: what decodes is plain text, encodes to the same bytes, and is refused if cut within a field. */
#include "protocol/codec.h"
#include "tests/fuzz/fuzz.h"

static void require_plain_texts(const struct message *message)
{
	for (const struct field_schema *field = message_schema(message->type)->fields; field->name; field++) {
		const char *text = (const char *)message + field->offset;

		REQUIRE(field->kind != FIELD_TEXT || (memchr(text, '\0', field->size) && utf8_is_plain(text)));
	}
}

static bool optional_field_starts_at(const struct message *message, size_t place)
{
	size_t start = MESSAGE_HEADER_BYTES;

	for (const struct field_schema *field = message_schema(message->type)->fields; field->name; field++) {
		const void *value = (const char *)message + field->offset;
		const struct key_list *keys = field->kind == FIELD_KEYS ? value : NULL;

		if (start == place)
			return field->optional;
		if (keys)
			start += sizeof(keys->count) + keys->count * sizeof(*keys->codes);
		else
			start += field->kind == FIELD_TEXT ? sizeof(uint16_t) + strlen(value) : field->size;
	}
	return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint8_t packet[LIMIT_MESSAGE_BYTES];
	struct message message, again;
	const int r = message_decode(data, size, &message);

	REQUIRE((r == -EPROTO) == (size < MESSAGE_HEADER_BYTES));
	REQUIRE(r == -EPROTO || (message.type == (data[0] | data[1] << 8) && (message.serial & 0xff) == data[2]));
	if (r < 0)
		return 0;
	require_plain_texts(&message);
	const size_t length = message_encode(&message, packet);

	/* Bytes past the last field are dropped, and optional fields that were left out come back as zeros. */
	REQUIRE(memcmp(packet, data, MIN(length, size)) == 0);
	for (size_t i = size; i < length; i++)
		REQUIRE(packet[i] == 0);
	REQUIRE(message_decode(packet, length, &again) == 0 && same_bytes(&message, &again, sizeof(again)));

	/* A packet may end early only just before an optional field. */
	const size_t shorter = MIN(length, size) - 1;

	REQUIRE((message_decode(packet, shorter, &again) == 0) == optional_field_starts_at(&message, shorter));
	return 0;
}
