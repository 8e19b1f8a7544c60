/* Clients that break the protocol's rules. None may cost the daemon or another client anything lasting. */
#include <fcntl.h>
#include <linux/input-event-codes.h>
#include <netinet/in.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "protocol/codec.h"
#include "protocol/memfd.h"
#include "tests/system/hostile/witness.h"

#define WAKE ((struct message){ .type = MESSAGE_WAKE })

static const struct patch square = { 1, "square", LAYER_OVERLAY, .x = 64, .width = 16, .height = 16, .colour = WHITE };
static const size_t square_bytes = (size_t)2 * 16 * 16 * 4;
static struct peer rogue;

static void start(void)
{
	witness_start();
	peer_open(&rogue, OWN_USER);
}

static void finish(void)
{
	peer_close(&rogue);
	witness_finish();
}

static void wrong_sizes_and_strides_are_refused(UNUSED void **state)
{
	static const struct {
		struct create_surface_message shape;
		enum status status;
		const char *words;
	} cases[] = {
		{ { 1, 0, 16, 0, "", "" }, STATUS_INVALID, "cannot be 0x16" },
		{ { 1, 16, 0, 64, "", "" }, STATUS_INVALID, "cannot be 16x0" },
		{ { 1, LIMIT_SURFACE_SIDE + 1, 1, 4 * (LIMIT_SURFACE_SIDE + 1), "", "" }, STATUS_LIMIT, "1 to 2048" },
		{ { 1, UINT16_MAX, UINT16_MAX, 4 * UINT16_MAX, "", "" }, STATUS_LIMIT, "1 to 2048" },
		{ { 1, 16, 16, 60, "", "" }, STATUS_INVALID, "stride" },
		{ { 1, 16, 16, 66, "", "" }, STATUS_INVALID, "stride" },
		{ { 1, 16, 1, 64 + LIMIT_ROW_PADDING_BYTES + 4, "", "" }, STATUS_INVALID, "stride" },
		{ { 1, 16, 16, UINT32_C(1) << 31, "", "" }, STATUS_INVALID, "stride" },
		{ { 1, 16, 17, 64, "", "" }, STATUS_INVALID, "too small" },
		{ { 0, 16, 16, 64, "", "" }, STATUS_INVALID, "id 0" },
		{ { 1, 16, 16, 64, "mian", "" }, STATUS_NO_PANEL, "did you mean 'main'" },
		{ { 1, 16, 16, 64, "", "root/witness" }, STATUS_INVALID, "cannot be a name" },
	};
	const int fd = patch_memfd(square);

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		expect_refusal(&rogue, (struct message){ MESSAGE_CREATE_SURFACE, .create_surface = cases[i].shape }, fd,
			       cases[i].status, cases[i].words);
	close(fd);
	finish();
}

static void impossible_requests_are_refused(UNUSED void **state)
{
	static const struct {
		struct message request;
		enum status status;
		const char *words;
	} cases[] = {
		{ { MESSAGE_COMMIT, .commit = { 2 } }, STATUS_NOT_FOUND, "no surface with id 2" },
		{ { MESSAGE_COMMIT, .commit = { 1, .buffer = 2 } }, STATUS_INVALID, "0 or 1" },
		{ { MESSAGE_COMMIT, .commit = { 1, .layer = 5 } }, STATUS_INVALID, "layer" },
		{ { MESSAGE_CREATE_SURFACE, .create_surface = { 1, 1, 1, 4 } }, STATUS_INVALID, "in use" },
		{ { MESSAGE_DESTROY_SURFACE, .destroy_surface = { 2 } }, STATUS_NOT_FOUND, "no surface" },
		{ { MESSAGE_PAGE, .page = { 3 } }, STATUS_INVALID, "turn the page" },
		{ { MESSAGE_PAGE, .page = { PAGE_NAMED, 0, OWNER_CALLER, "", "witness" } },
		  STATUS_NOT_FOUND,
		  "no page" },
		{ { MESSAGE_BRIGHTNESS, .brightness = { BRIGHTNESS_FULL + 1 } }, STATUS_INVALID, "0 to 1000" },
		{ { MESSAGE_POWER, .power = { 3 } }, STATUS_INVALID, "power request" },
		{ { MESSAGE_SIMULATE, .simulate = { SIMULATE_TOUCH, -1, 0 } }, STATUS_INVALID, "not on the panel" },
		{ { MESSAGE_SIMULATE, .simulate = { 200 } }, STATUS_INVALID, "simulated" },
		{ { MESSAGE_HELLO, .hello = { 1, 1 } }, STATUS_INVALID, "only be sent once" },
		{ { .type = MESSAGE_SCREENSHOT }, STATUS_INVALID, "memfd" },
		{ { .type = MESSAGE_GET_WEAR }, STATUS_INVALID, "memfd" },
		{ { .type = MESSAGE_RESULT }, STATUS_UNKNOWN_REQUEST, "does not know request 128" },
	};

	start();
	assert_int_equal(peer_create(&rogue, square), STATUS_OK);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		expect_refusal(&rogue, cases[i].request, -1, cases[i].status, cases[i].words);
	finish();
}

static void only_a_sealed_memfd_is_a_buffer(UNUSED void **state)
{
	int pipe_ends[2], socket_ends[2];

	start();
	assert_int_equal(pipe2(pipe_ends, O_CLOEXEC), 0);
	assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, socket_ends), 0);
	const int unsealed = memfd_create("", MFD_CLOEXEC | MFD_ALLOW_SEALING),
		  unsealable = memfd_create("", MFD_CLOEXEC);
	const int file = open("file", O_RDWR | O_CREAT | O_CLOEXEC, 0600), directory = open(".", O_PATH | O_CLOEXEC);
	const int wrong[] = { unsealed,	    unsealable,	  file,		  directory,
			      pipe_ends[0], pipe_ends[1], socket_ends[0], socket_ends[1] };

	assert_true(ftruncate(unsealed, MEBIBYTE) == 0 && ftruncate(unsealable, MEBIBYTE) == 0 &&
		    ftruncate(file, MEBIBYTE) == 0);
	for (size_t i = 0; i < ARRAY_LENGTH(wrong); i++) {
		expect_refusal(&rogue, patch_creation(square), wrong[i], STATUS_INVALID, "memfd");
		expect_refusal(&rogue, (struct message){ .type = MESSAGE_SCREENSHOT }, wrong[i], STATUS_INVALID,
			       "memfd");
	}
	/* With its own socket in the daemon's hands, a client could never be seen to leave. */
	expect_refusal(&rogue, patch_creation(square), rogue.socket, STATUS_INVALID, "memfd");

	assert_true(ftruncate(unsealed, 1) == 0 && fcntl(unsealed, F_ADD_SEALS, F_SEAL_SHRINK) == 0);
	expect_refusal(&rogue, patch_creation(square), unsealed, STATUS_INVALID, "too small");
	assert_true(ftruncate(unsealed, MEBIBYTE) == 0 && fcntl(unsealed, F_ADD_SEALS, F_SEAL_WRITE) == 0);
	expect_refusal(&rogue, (struct message){ .type = MESSAGE_SCREENSHOT }, unsealed, STATUS_INVALID, "written");
	for (size_t i = 0; i < ARRAY_LENGTH(wrong); i++)
		close(wrong[i]);
	finish();
}

static void a_buffer_cannot_shrink_and_a_hole_in_it_is_black(UNUSED void **state)
{
	const int fd = patch_memfd(square);

	start();
	assert_int_equal(peer_call(&rogue, patch_creation(square), fd), STATUS_OK);
	assert_int_equal(ftruncate(fd, 0), -1);
	peer_must(&rogue, patch_commit(square));
	assert_int_equal(fallocate(fd, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, (off_t)square_bytes), 0);
	close(fd);
	assert_int_equal(peer_count_lit(&rogue), WITNESS_LIT + 16 * 16);
	peer_must(&rogue, patch_commit(square));
	assert_int_equal(peer_count_lit(&rogue), WITNESS_LIT);
	finish();
}

/* Its last close would wait for as long as `listener`, which is ours, leaves the data unread. */
static int lingering_socket(int listener)
{
	struct sockaddr_in address = { .sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	const struct linger linger = { 1, 10 * HARNESS_PATIENCE_SECONDS };
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	static const char data[64 * 1024];
	socklen_t length = sizeof(address);

	if (bind(listener, (struct sockaddr *)&address, length) < 0 || listen(listener, 1) < 0 ||
	    getsockname(listener, (struct sockaddr *)&address, &length) < 0 ||
	    connect(fd, (struct sockaddr *)&address, length) < 0)
		skip();
	while (send(fd, data, sizeof(data), MSG_DONTWAIT) > 0)
		continue;
	assert_int_equal(setsockopt(fd, SOL_SOCKET, SO_LINGER, &linger, sizeof(linger)), 0);
	return fd;
}

static void a_socket_that_is_slow_to_close_does_not_stall_the_daemon(UNUSED void **state)
{
	const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), fd = lingering_socket(listener);

	start();
	assert_int_equal(kill(daemon_pid(), SIGSTOP), 0);
	peer_send(&rogue, patch_creation(square), fd);
	close(fd);
	assert_int_equal(kill(daemon_pid(), SIGCONT), 0);
	assert_int_equal(peer_await(&rogue), STATUS_INVALID);
	finish();
	close(listener);
}

static void a_flood_of_descriptors_leaves_none_behind(UNUSED void **state)
{
	static const size_t counts[] = { 2, 3, 253 };
	static const uint8_t wake[] = { MESSAGE_WAKE, 0, 9, 0, 0, 0, 0, 0 };
	int fds[253];

	fds[0] = patch_memfd(square);
	for (size_t i = 1; i < ARRAY_LENGTH(fds); i++)
		fds[i] = fds[0];
	start();
	for (int i = 0; i < 2000; i++)
		assert_int_equal(peer_call(&rogue, WAKE, fds[0]), STATUS_OK);
	for (size_t i = 0; i < ARRAY_LENGTH(counts); i++) {
		peer_send_bytes(&rogue, wake, sizeof(wake), fds, counts[i]);
		peer_expect_farewell(&rogue, "only one descriptor");
		peer_open(&rogue, OWN_USER);
	}
	peer_send_bytes(&rogue, "", 0, fds, 1);
	peer_expect_farewell(&rogue, "");
	close(fds[0]);
	witness_finish();
}

static void a_malformed_packet_is_refused_or_ends_the_connection(UNUSED void **state)
{
	static uint8_t packet[LIMIT_MESSAGE_BYTES + 1] = { MESSAGE_WAKE, 0, 1, 0, 0, 0 };

	start();
	rogue.serial = 1;
	peer_send_bytes(&rogue, packet, LIMIT_MESSAGE_BYTES, NULL, 0);
	assert_int_equal(peer_await(&rogue), STATUS_OK);
	peer_send_bytes(&rogue, packet, MESSAGE_HEADER_BYTES + 1, NULL, 0);
	assert_int_equal(peer_await(&rogue), STATUS_INVALID);
	assert_contains(rogue.result.text, "cut short");
	packet[MESSAGE_HEADER_BYTES] = LIMIT_NAME_BYTES + 1;
	peer_send_bytes(&rogue, packet, LIMIT_MESSAGE_BYTES, NULL, 0);
	assert_int_equal(peer_await(&rogue), STATUS_LIMIT);
	assert_contains(rogue.result.text, "at most 63 bytes");
	peer_send_bytes(&rogue, packet, sizeof(packet), NULL, 0);
	peer_expect_farewell(&rogue, "at most 4096 bytes");

	peer_open(&rogue, OWN_USER);
	peer_send_bytes(&rogue, packet, MESSAGE_HEADER_BYTES - 1, NULL, 0);
	peer_expect_farewell(&rogue, "whole header");
	peer_open(&rogue, OWN_USER);
	packet[2] = 0;
	peer_send_bytes(&rogue, packet, LIMIT_MESSAGE_BYTES, NULL, 0);
	peer_expect_farewell(&rogue, "serial other than 0");
	witness_finish();
}

static void half_a_handshake_gets_nothing_and_is_dropped(UNUSED void **state)
{
	struct peer silent;

	witness_start();
	peer_connect(&silent, OWN_USER);
	peer_connect(&rogue, OWN_USER);
	expect_refusal(&rogue, (struct message){ MESSAGE_CLEAR, .clear = { OWNER_CALLER } }, -1, STATUS_INVALID,
		       "must be HELLO");
	peer_expect_farewell(&silent, "no HELLO came within 5 seconds");
	peer_expect_farewell(&rogue, "no HELLO came within 5 seconds");

	peer_connect(&rogue, OWN_USER);
	assert_int_equal(peer_call(&rogue, (struct message){ MESSAGE_HELLO, .hello = { 2, 9 } }, -1), STATUS_VERSION);
	peer_must(&rogue, HELLO);
	finish();
}

static void commits_at_full_speed_queue_nothing_and_each_has_one_outcome(UNUSED void **state)
{
	enum {
		BURSTS = 200,
		BURST = 50
	};
	const unsigned *outcomes = rogue.news[square.id].outcomes;
	struct patch moving = square;

	start();
	assert_int_equal(peer_create(&rogue, square), STATUS_OK);
	for (int burst = 0; burst < BURSTS; burst++) {
		for (moving.y = 0; moving.y < BURST; moving.y++)
			peer_send(&rogue, patch_commit(moving), -1);
		peer_must(&witness, WAKE);
		assert_int_equal(peer_await(&rogue), STATUS_OK);
	}
	assert_int_equal(peer_count_lit(&rogue), WITNESS_LIT + 16 * (64 - (BURST - 1)));
	assert_int_equal(outcomes[OUTCOME_PRESENTED] + outcomes[OUTCOME_SUPERSEDED], BURSTS * BURST);
	assert_true(outcomes[OUTCOME_PRESENTED] > 0 && outcomes[OUTCOME_SUPERSEDED] > 0);
	finish();
}

static void a_client_that_never_reads_is_made_to_wait(UNUSED void **state)
{
	unsigned sent = 0, answered = 0;
	struct message message;

	start();
	/* Until a resting daemon takes no more. */
	for (unsigned earlier = UINT32_MAX; sent != earlier; usage_expect_rest()) {
		for (earlier = sent; peer_try_send(&rogue, (struct message){ .type = MESSAGE_LIST }, -1);)
			assert_true(++sent < 100000);
	}
	assert_int_equal(peer_count_lit(&witness), WITNESS_LIT);
	while (answered < sent && peer_receive(&rogue, &message))
		answered += message.type == MESSAGE_RESULT;
	assert_int_equal(answered, sent);
	finish();
}

static void a_client_that_never_reads_its_input_is_dropped(UNUSED void **state)
{
	struct patch menu = square;
	int presses = 0;

	start();
	menu.flags = SURFACE_WANTS_KEYS;
	menu.layer = LAYER_PAGE;
	peer_draw(&rogue, menu);
	for (; peer_count_surfaces(&witness) == 2; presses++) {
		assert_true(presses < 100 * LIMIT_QUEUED_EVENTS);
		peer_simulate(&witness, (struct simulate_message){ SIMULATE_KEY_PRESS, .key = KEY_A });
		peer_simulate(&witness, (struct simulate_message){ SIMULATE_KEY_RELEASE, .key = KEY_A });
	}
	assert_true(2 * presses > LIMIT_QUEUED_EVENTS);
	must("grep 'more than 1024 events unread' oledd.log");
	finish();
}

static void a_sleeping_client_keeps_its_page_however_often_it_turns(UNUSED void **state)
{
	const struct patch page = { 1, "sleeper", LAYER_PAGE, .width = 1, .height = 1 };
	struct peer turner;

	start();
	peer_draw(&rogue, page);
	peer_open(&turner, OWN_USER);
	peer_draw(&turner, (struct patch){ 1, "other", LAYER_PAGE, .width = 1, .height = 1 });
	for (int i = 0; i < 4 * LIMIT_QUEUED_EVENTS; i++)
		peer_must(&turner, (struct message){ MESSAGE_PAGE, .page = { PAGE_NEXT, .hold = 1 } });
	peer_sync(&rogue);
	assert_false(rogue.news[page.id].shown || rogue.news[page.id].removed);
	assert_true(rogue.news[page.id].visibilities < 4 * LIMIT_QUEUED_EVENTS);
	peer_close(&turner);
	finish();
}

static void dying_at_any_point_leaves_nothing(UNUSED void **state)
{
	const struct message script[] = {
		HELLO,
		{ MESSAGE_SUBSCRIBE, .subscribe = { SUBSCRIBE_INPUT | SUBSCRIBE_GLASS } },
		patch_creation(square),
		patch_commit(square),
		{ .type = MESSAGE_SYNC },
		{ .type = MESSAGE_SCREENSHOT },
		patch_commit(square),
	};
	const int fd = memfd_create_sealed(MEBIBYTE);

	witness_start();
	for (size_t round = 0; round < 20 * (ARRAY_LENGTH(script) + 1); round++) {
		peer_connect(&rogue, OWN_USER);
		for (size_t i = 0; i < round % (ARRAY_LENGTH(script) + 1); i++)
			peer_send(&rogue, script[i], fd);
		if (round % 3 == 0)
			shutdown(rogue.socket, round % 2 ? SHUT_RD : SHUT_WR);
		peer_must(&witness, WAKE);
		peer_close(&rogue);
	}
	close(fd);
	/* Connections are taken in order, so this one comes after all of them. */
	peer_open(&rogue, OWN_USER);
	finish();
}

static void the_log_is_rate_limited(UNUSED void **state)
{
	const uint64_t began = clock_now();

	witness_start();
	for (int i = 0; i < 300; i++) {
		peer_connect(&rogue, OWN_USER);
		peer_send_bytes(&rogue, "?", 1, NULL, 0);
		peer_expect_farewell(&rogue, "whole header");
	}
	const long minutes = (long)((clock_now() - began) / MINUTE);

	assert_in_range(strtol(must("grep -c 'dropped process' oledd.log"), NULL, 10), 10, 10 * (1 + minutes));
	witness_finish();
}

static void names_stay_text(UNUSED void **state)
{
	static const char *const refused[] = { "a\nforged line", "\x1b[2J", "\xc2\x9bH", "\xff", "a\xe2\x80\xa8z" };
	struct patch named = square;
	const int fd = patch_memfd(square);

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(refused); i++) {
		named.name = refused[i];
		expect_refusal(&rogue, patch_creation(named), fd, STATUS_INVALID, "no control characters");
	}
	close(fd);
	named.name = "%n%s \"}, {\\u0041 $(id) <b>\u00e9";
	expect_refusal(&rogue, (struct message){ MESSAGE_WAKE, .on_panel = { "%n%s" } }, -1, STATUS_NO_PANEL, "'%n%s'");
	peer_draw(&rogue, named);
	assert_contains(must("oledctl list"), named.name);
	assert_string_equal(must("oledctl list --json | jq -r '.. | objects | select(.layer == \"overlay\").name'"),
			    named.name);
	assert_int_equal(shell("grep -e forged -e '[[:cntrl:]]' oledd.log"), 1);
	finish();
}

static void an_unread_socket_that_is_slow_to_close_does_not_stall_the_daemon(UNUSED void **state)
{
	const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), fd = lingering_socket(listener);

	start();
	assert_int_equal(kill(daemon_pid(), SIGSTOP), 0);
	peer_send_bytes(&rogue, "?", 1, NULL, 0);
	peer_send(&rogue, patch_creation(square), fd);
	close(fd);
	assert_int_equal(kill(daemon_pid(), SIGCONT), 0);
	peer_expect_farewell(&rogue, "whole header");
	peer_open(&rogue, OWN_USER);
	finish();
	close(listener);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(wrong_sizes_and_strides_are_refused),
		SYSTEM_TEST(impossible_requests_are_refused),
		SYSTEM_TEST(only_a_sealed_memfd_is_a_buffer),
		SYSTEM_TEST(a_buffer_cannot_shrink_and_a_hole_in_it_is_black),
		SYSTEM_TEST(a_socket_that_is_slow_to_close_does_not_stall_the_daemon),
		SYSTEM_TEST(a_flood_of_descriptors_leaves_none_behind),
		SYSTEM_TEST(a_malformed_packet_is_refused_or_ends_the_connection),
		SYSTEM_TEST(half_a_handshake_gets_nothing_and_is_dropped),
		SYSTEM_TEST(commits_at_full_speed_queue_nothing_and_each_has_one_outcome),
		SYSTEM_TEST(a_client_that_never_reads_is_made_to_wait),
		SYSTEM_TEST(a_client_that_never_reads_its_input_is_dropped),
		SYSTEM_TEST(a_sleeping_client_keeps_its_page_however_often_it_turns),
		SYSTEM_TEST(dying_at_any_point_leaves_nothing),
		SYSTEM_TEST(the_log_is_rate_limited),
		SYSTEM_TEST(names_stay_text),
		SYSTEM_TEST(an_unread_socket_that_is_slow_to_close_does_not_stall_the_daemon),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
