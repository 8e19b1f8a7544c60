/* One packet: what decodes is plain text, encodes to the same bytes, and decodes alike with fields appended. */
#include "protocol/codec.h"
#include "tests/fuzz/fuzz.h"

static void require_plain_texts(const struct message *message)
{
	for (const struct field_schema *field = message_schema(message->type)->fields; field->name; field++) {
		const char *text = (const char *)message + field->offset;

		REQUIRE(field->kind != FIELD_TEXT || (memchr(text, '\0', field->size) && utf8_is_plain(text)));
	}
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

	REQUIRE(length <= size && memcmp(packet, data, length) == 0);
	REQUIRE(message_decode(packet, length, &again) == 0 && same_bytes(&message, &again, sizeof(again)));
	REQUIRE(message_decode(packet, length - 1, &again) < 0);
	return 0;
}
