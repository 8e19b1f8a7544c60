#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "protocol/codec.h"
#include "protocol/memfd.h"
#include "protocol/packet.h"
#include "tests/support/test.h"

/* Written by hand, so that every architecture is held to the same bytes. */
static const uint8_t commit_bytes[] = { 4, 0,	 0x78, 0x56, 0x34, 0x12, 7, 0, 0, 0, 1, 3, 0x22,
					0, 0xfe, 0xff, 0x2c, 1,	   8,	 7, 6, 5, 4, 3, 2, 1 };

static void the_wire_is_the_same_on_every_machine(UNUSED void **state)
{
	const struct message commit = { .type = MESSAGE_COMMIT,
					.serial = 0x12345678,
					.commit = { 7, 1, LAYER_NOTIFICATION, SURFACE_STAY | SURFACE_WAKE, -2, 300,
						    0x0102030405060708 } };
	const struct message clear = { .type = MESSAGE_CLEAR, .serial = 1, .clear = { OWNER_CALLER, "", "\xc3\xa9" } };
	uint8_t packet[LIMIT_MESSAGE_BYTES];
	struct message decoded;

	assert_int_equal(message_encode(&commit, packet), sizeof(commit_bytes) + 6);
	assert_memory_equal(packet, commit_bytes, sizeof(commit_bytes));
	assert_memory_equal(packet + sizeof(commit_bytes), "\0\0\0\0\0\0", 6);
	/* It may end before its last two fields. */
	assert_int_equal(message_decode(commit_bytes, sizeof(commit_bytes), &decoded), 0);
	assert_true(decoded.commit.ttl_ms == commit.commit.ttl_ms && decoded.commit.dwell_ms == 0);
	assert_int_equal(message_encode(&clear, packet), 16);
	assert_memory_equal(packet, "\x08\0\x01\0\0\0\xff\xff\xff\xff\0\0\x02\0\xc3\xa9", 16);
}

static void fill_at_random(struct message *message, const struct message_schema *layout, uint64_t *seed)
{
	for (const struct field_schema *field = layout->fields; field->name; field++) {
		uint8_t *value = (uint8_t *)message + field->offset;
		const bool is_text = field->kind == FIELD_TEXT;
		const size_t length = is_text ? (size_t)random_below(seed, (int)field->size) : field->size;

		for (size_t i = 0; i < length; i++)
			value[i] = (uint8_t)(is_text ? 'a' + random_below(seed, 26) : random_below(seed, 256));
		if (field->kind == FIELD_KEYS)
			((struct key_list *)(void *)value)->count = LIMIT_SURFACE_KEYS;
	}
}

static void every_message_survives_appended_fields_and_refuses_missing_ones(UNUSED void **state)
{
	uint8_t packet[LIMIT_MESSAGE_BYTES] = { 0 };
	struct message sent, received;
	uint64_t seed = 1;
	int known = 0;

	for (uint16_t type = 0; type < 512; type++) {
		if (!message_schema(type))
			continue;
		known++;
		memset(&sent, 0, sizeof(sent));
		sent.type = type;
		sent.serial = random_next(&seed);
		fill_at_random(&sent, message_schema(type), &seed);
		const size_t length = message_encode(&sent, packet);

		assert_int_equal(message_decode(packet, length + 9, &received), 0);
		assert_memory_equal(&sent, &received, sizeof(sent));
		/* Where earlier forms of it ended. */
		const size_t ends[] = { type == MESSAGE_COMMIT	? sizeof(commit_bytes)
					: type == MESSAGE_INPUT ? 19
					: type == MESSAGE_PANEL ? length - 5 - strlen(sent.panel.device)
								: length,
					type == MESSAGE_PANEL ? length - 3 : length,
					type == MESSAGE_PANEL ? length - 2 : length };

		for (size_t cut = 0; cut < length; cut++)
			assert_int_equal(message_decode(packet, cut, &received),
					 cut < MESSAGE_HEADER_BYTES			      ? -EPROTO
					 : cut == ends[0] || cut == ends[1] || cut == ends[2] ? 0
											      : -EBADMSG);
	}
	assert_true(known >= 27);
}

static void a_name_must_be_short_and_plain(UNUSED void **state)
{
	uint8_t packet[128] = { MESSAGE_SYNC, 0, 9, 0, 0, 0, 2, 0, 'a', '\n' };
	struct message message;

	assert_int_equal(message_decode(packet, 10, &message), -EILSEQ);
	assert_int_equal(message.serial, 9);
	packet[9] = '\0';
	assert_int_equal(message_decode(packet, 10, &message), -EILSEQ);
	packet[6] = LIMIT_NAME_BYTES + 1;
	assert_int_equal(message_decode(packet, sizeof(packet), &message), -ENAMETOOLONG);
}

static void only_a_sealed_memfd_of_full_size_is_trusted(UNUSED void **state)
{
	const int sealed = memfd_create_sealed(4096), loose = memfd_create("test", MFD_ALLOW_SEALING);
	struct error error;

	assert_int_equal(memfd_check(sealed, 4096, &error), 0);
	assert_int_equal(memfd_check(sealed, 4097, &error), -EINVAL);
	assert_contains(error.message, "too small");
	assert_int_equal(ftruncate(loose, 4096), 0);
	assert_int_equal(memfd_check(loose, 4096, &error), -EINVAL);
	assert_contains(error.message, "F_SEAL_SHRINK");
	assert_int_equal(memfd_check(-1, 1, &error), -EINVAL);
	close(loose);
	close(sealed);
}

static void a_last_packet_arrives_though_its_sender_left_with_others_unread(UNUSED void **state)
{
	struct packet packet;
	int ends[2];

	assert_int_equal(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends), 0);
	assert_int_equal(packet_receive(ends[0], &packet), -EAGAIN);
	assert_int_equal(packet_send(ends[0], commit_bytes, 6, -1), 0);
	assert_int_equal(packet_send(ends[1], commit_bytes, sizeof(commit_bytes), STDERR_FILENO), 0);
	close(ends[1]);
	assert_int_equal(packet_receive(ends[0], &packet), 0);
	assert_int_equal(packet.length, sizeof(commit_bytes));
	assert_int_equal(fcntl(packet.fd, F_GETFD), FD_CLOEXEC);
	close(packet.fd);
	assert_int_equal(packet_receive(ends[0], &packet), -EPIPE);
	assert_int_equal(packet_send(ends[0], commit_bytes, 6, -1), -EPIPE);
	close(ends[0]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_wire_is_the_same_on_every_machine),
		cmocka_unit_test(every_message_survives_appended_fields_and_refuses_missing_ones),
		cmocka_unit_test(a_name_must_be_short_and_plain),
		cmocka_unit_test(only_a_sealed_memfd_of_full_size_is_trusted),
		cmocka_unit_test(a_last_packet_arrives_though_its_sender_left_with_others_unread),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
