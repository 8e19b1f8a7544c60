/* Messages to bytes and back: uint16 type, uint32 serial, then the fields in order, little-endian and unpadded. A text
 * is a uint16 length and that many bytes of UTF-8. Bytes after the last known field are ignored. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "protocol/message.h"

#define MESSAGE_HEADER_BYTES 6

enum field_kind {
	FIELD_UNSIGNED,
	FIELD_SIGNED,
	FIELD_TEXT,
	FIELD_KEYS, /* a struct key_list */
};

struct field_schema {
	const char *name;
	enum field_kind kind;
	size_t offset; /* in struct message */
	size_t size;
	bool optional; /* the message may end before it, and the rest is then zero */
};

struct message_schema {
	enum message_type type;
	const char *name;
	const struct field_schema *fields; /* ends with a NULL name */
};

/* NULL for a type that this version does not know. */
const struct message_schema *message_schema(uint16_t type);

/* Returns the length. The type must be known. */
size_t message_encode(const struct message *message, uint8_t packet[static LIMIT_MESSAGE_BYTES]);

/* Fails with -EPROTO without a whole header. With one, `type` and `serial` are set even on failure: -ENOMSG for an
 * unknown type, -EBADMSG for a missing field, -ENAMETOOLONG for a text too long, -EILSEQ for one that is not plain,
 * -E2BIG for too many keys. */
int message_decode(const uint8_t *packet, size_t length, struct message *message);
