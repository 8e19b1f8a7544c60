/* Each user's limits, what users cannot do to each other, and a daemon that runs out of descriptors or memory. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <unistd.h>

#include "protocol/memfd.h"
#include "tests/system/hostile/witness.h"

static struct peer crowd[LIMIT_CLIENTS_PER_USER + 1], alice, bob;

/* Alice is another user where there can be one, and the witness's own user elsewhere. */
static uint32_t hog;

static bool start(void)
{
	witness_start();
	hog = peer_allow_users() ? ALICE : OWN_USER;
	return hog == ALICE;
}

static struct patch dot(uint32_t id, enum layer layer)
{
	return (struct patch){ id, NULL, layer, .x = 100, .width = 1, .height = 1, .colour = WHITE };
}

static void expect_room_for_others(struct patch patch)
{
	static const uint32_t others[] = { BOB, ROOT };

	for (size_t i = 0; hog == ALICE && i < ARRAY_LENGTH(others); i++) {
		peer_open(&bob, others[i]);
		peer_draw(&bob, patch);
		peer_must(&bob, (struct message){ MESSAGE_DESTROY_SURFACE, .destroy_surface = { patch.id } });
		peer_close(&bob);
	}
}

/* Returns how many were let in. */
static size_t connect_until_refused(uint32_t user, const char *reason)
{
	struct message first;

	for (size_t count = 0; count < ARRAY_LENGTH(crowd); count++) {
		peer_connect(&crowd[count], user);
		peer_try_send(&crowd[count], HELLO, -1);
		assert_true(peer_receive(&crowd[count], &first));
		if (first.type != MESSAGE_WELCOME) {
			assert_int_equal(first.result.status, STATUS_LIMIT);
			peer_expect_farewell(&crowd[count], reason);
			return count;
		}
	}
	fail_msg("no client was refused");
	return 0;
}

static void close_crowd(size_t count)
{
	while (count > 0)
		peer_close(&crowd[--count]);
}

static void clients_are_limited(UNUSED void **state)
{
	const size_t used = start() ? 0 : 1, count = connect_until_refused(hog, "at most 256 clients");

	assert_int_equal(count, LIMIT_CLIENTS_PER_USER - used);
	expect_room_for_others(dot(1, LAYER_PAGE));
	close_crowd(count);
	witness_finish();
}

static void surfaces_are_limited_but_can_still_be_replaced(UNUSED void **state)
{
	const uint32_t room = LIMIT_SURFACES_PER_USER - (start() ? 0 : 1);
	struct patch patch = dot(0, LAYER_OVERLAY);
	const int fd = patch_memfd(patch);

	peer_open(&alice, hog);
	for (patch.id = 1; patch.id <= room; patch.id++)
		peer_draw(&alice, patch);
	peer_open(crowd, hog);
	expect_refusal(crowd, patch_creation(patch), fd, STATUS_LIMIT, "at most 512 surfaces");
	expect_room_for_others(patch);
	patch.name = "unnamed-1";
	peer_draw(crowd, patch);
	close(fd);
	peer_close(crowd);
	peer_close(&alice);
	witness_finish();
}

static void surfaces_that_were_replaced_cannot_pile_up(UNUSED void **state)
{
	struct patch patch = dot(0, LAYER_OVERLAY);
	const int fd = patch_memfd(patch);

	start();
	peer_open(&alice, hog);
	patch.name = "again";
	for (patch.id = 1; patch.id <= LIMIT_SURFACES_PER_USER + 1; patch.id++)
		peer_draw(&alice, patch);
	assert_int_equal(usage_buffers(), 2);
	expect_refusal(&alice, patch_creation(patch), fd, STATUS_LIMIT, "destroy those that were replaced");
	close(fd);
	peer_close(&alice);
	witness_finish();
}

/* Returns how many of that shape fit. */
static uint32_t create_until_refused(struct message request)
{
	const struct create_surface_message *shape = &request.create_surface;
	const int fd = memfd_create_sealed((size_t)2 * shape->stride * shape->height);

	while (peer_call(&alice, request, fd) == STATUS_OK)
		request.create_surface.surface++;
	expect_refusal(&alice, request, fd, STATUS_LIMIT, "at most 32 MiB");
	close(fd);
	return shape->surface - 1;
}

static void pixels_are_limited_and_padding_counts(UNUSED void **state)
{
	const struct patch mebibyte = { 1, NULL, LAYER_OVERLAY, .width = 512, .height = 512 };
	const uint32_t stride = 4 + LIMIT_ROW_PADDING_BYTES;
	const size_t room = LIMIT_PIXEL_BYTES_PER_USER - (start() ? 0 : 4 * WITNESS_LIT);

	/* A copy and two mapped buffers of each pixel. */
	usage_cap(3 * LIMIT_PIXEL_BYTES_PER_USER + 16 * MEBIBYTE);
	peer_open(&alice, hog);
	assert_int_equal(create_until_refused(patch_creation(mebibyte)), room / MEBIBYTE);
	expect_room_for_others(mebibyte);
	peer_close(&alice);
	WAIT_UNTIL(usage_buffers() == 1);

	peer_open(&alice, hog);
	assert_int_equal(create_until_refused((struct message){
				 MESSAGE_CREATE_SURFACE, .create_surface = { 1, 1, LIMIT_SURFACE_SIDE, stride } }),
			 room / stride / LIMIT_SURFACE_SIDE);
	peer_close(&alice);
	witness_finish();
}

static void notifications_are_limited(UNUSED void **state)
{
	const struct patch extra = dot(LIMIT_NOTIFICATIONS_PER_USER + 1, LAYER_NOTIFICATION);

	start();
	peer_open(&alice, hog);
	for (uint32_t id = 1; id <= LIMIT_NOTIFICATIONS_PER_USER; id++)
		peer_draw(&alice, dot(id, LAYER_NOTIFICATION));
	assert_int_equal(peer_create(&alice, extra), STATUS_OK);
	expect_refusal(&alice, patch_commit(extra), -1, STATUS_LIMIT, "at most 64 notifications");
	peer_must(&alice, patch_commit(dot(1, LAYER_NOTIFICATION)));
	expect_room_for_others(extra);
	peer_must(&alice, patch_commit(dot(1, LAYER_OVERLAY)));
	peer_must(&alice, patch_commit(extra));
	peer_close(&alice);
	witness_finish();
}

static void waiting_syncs_are_limited(UNUSED void **state)
{
	unsigned statuses[STATUS_UNSUPPORTED + 1] = { 0 };
	struct message message;

	start();
	peer_open(&alice, hog);
	/* A power cycle takes long enough, unless the machine is so busy that it must be tried again. */
	for (const uint64_t began = clock_now(); statuses[STATUS_LIMIT] == 0; pause_or_give_up(began, "a refusal")) {
		peer_send(&alice, (struct message){ MESSAGE_POWER, .power = { POWER_CYCLE } }, -1);
		for (int i = 0; i <= LIMIT_PENDING_SYNCS; i++)
			peer_send(&alice, (struct message){ .type = MESSAGE_SYNC }, -1);
		memset(statuses, 0, sizeof(statuses));
		while (statuses[STATUS_OK] + statuses[STATUS_LIMIT] < 2 + LIMIT_PENDING_SYNCS) {
			assert_true(peer_receive(&alice, &message));
			statuses[message.result.status]++;
		}
	}
	assert_int_equal(statuses[STATUS_LIMIT], 1);
	peer_close(&alice);
	witness_finish();
}

static void start_alice_and_bob(void)
{
	if (!start())
		skip();
	peer_open(&alice, ALICE);
	peer_open(&bob, BOB);
}

static void finish_alice_and_bob(void)
{
	peer_close(&alice);
	peer_close(&bob);
	witness_finish();
}

static void only_root_clears_another_users_surface(UNUSED void **state)
{
	struct patch patch = dot(1, LAYER_OVERLAY);

	start_alice_and_bob();
	patch.name = "main";
	peer_draw(&alice, patch);
	expect_refusal(&bob, patch_commit(patch), -1, STATUS_NOT_FOUND, "no surface");
	peer_draw(&bob, patch);
	assert_int_equal(peer_count_surfaces(&bob), 3);
	expect_refusal(&bob, (struct message){ MESSAGE_CLEAR, .clear = { ALICE, "", "main" } }, -1, STATUS_DENIED,
		       "only root");
	expect_refusal(&bob, (struct message){ MESSAGE_CLEAR, .clear = { ROOT } }, -1, STATUS_DENIED, "only root");
	peer_must(&bob, (struct message){ MESSAGE_CLEAR, .clear = { OWNER_CALLER } });
	peer_sync(&alice);
	assert_true(bob.news[1].removed && !alice.news[1].removed);

	peer_must(&witness, (struct message){ MESSAGE_CLEAR, .clear = { ALICE, "", "main" } });
	expect_refusal(&alice, patch_commit(patch), -1, STATUS_REMOVED, "cleared");
	assert_int_equal(alice.news[1].reason, REMOVAL_CLEARED);
	finish_alice_and_bob();
}

static unsigned inputs_of(struct peer *peer, uint32_t surface)
{
	peer_sync(peer);
	const unsigned count = peer->news[surface].inputs;

	peer->news[surface].inputs = 0;
	return count;
}

static void press_key(void)
{
	peer_simulate(&witness, (struct simulate_message){ SIMULATE_KEY_PRESS, .key = KEY_A });
	peer_simulate(&witness, (struct simulate_message){ SIMULATE_KEY_RELEASE, .key = KEY_A });
}

static void touch(int16_t x, int16_t y)
{
	peer_simulate(&witness, (struct simulate_message){ SIMULATE_TOUCH, x, y, 0, "" });
	peer_simulate(&witness, (struct simulate_message){ SIMULATE_LIFT, x, y, 0, "" });
}

static void await_dialog(const char *name)
{
	eventually("oledctl list --json | jq -e '.surfaces[] | select(.name == \"%s\") | .wants_keys or .wants_touch'",
		   name);
}

static void a_clear_sheet_takes_no_touch_from_another_user(UNUSED void **state)
{
	start_alice_and_bob();
	peer_draw(&bob,
		  (struct patch){ 1, "sheet", LAYER_NOTIFICATION, .flags = SURFACE_WANTS_TOUCH | SURFACE_TRANSPARENT });
	peer_must(&bob, (struct message){ MESSAGE_SUBSCRIBE, .subscribe = { SUBSCRIBE_INPUT } });
	peer_draw(&alice, (struct patch){ 1, "keypad", LAYER_PAGE, SURFACE_WANTS_TOUCH, .colour = WHITE });
	peer_draw(&alice, (struct patch){ 2, "label", LAYER_OVERLAY, SURFACE_TRANSPARENT, .width = 20, .height = 20 });
	touch(10, 10);
	assert_true(inputs_of(&alice, 1) >= 2);
	assert_int_equal(inputs_of(&bob, 1) + inputs_of(&bob, 0), 0);

	peer_draw(&bob, (struct patch){ 2, "button", LAYER_OVERLAY, SURFACE_WANTS_TOUCH | SURFACE_TRANSPARENT,
					.width = 20, .height = 20, .colour = WHITE });
	await_dialog("button");
	touch(10, 10);
	assert_int_equal(inputs_of(&alice, 1), 0);
	assert_true(inputs_of(&bob, 0) >= 2);
	finish_alice_and_bob();
}

static void keys_stay_with_a_visible_surface_unless_root_wants_them(UNUSED void **state)
{
	struct patch lurker = { 1, "lurker", LAYER_NOTIFICATION, SURFACE_WANTS_KEYS, .x = -1, .width = 1, .height = 1 };
	struct patch menu = dot(2, LAYER_OVERLAY);

	start_alice_and_bob();
	peer_draw(&bob, lurker);
	menu.flags = SURFACE_WANTS_KEYS;
	menu.name = "menu";
	peer_draw(&alice, menu);
	lurker.x = 100;
	peer_must(&bob, patch_commit(lurker));
	lurker.x = 0;
	peer_must(&bob, patch_commit(lurker));
	lurker.x = -1;
	peer_must(&bob, patch_commit(lurker));
	lurker.x = 0;
	peer_must(&bob, patch_commit(lurker));
	await_dialog("menu");
	press_key();
	assert_int_equal(inputs_of(&alice, menu.id), 2);

	menu.layer = LAYER_BACKGROUND;
	menu.y = 1;
	peer_draw(&witness, menu);
	press_key();
	assert_int_equal(inputs_of(&witness, menu.id), 2);
	assert_int_equal(inputs_of(&alice, menu.id) + inputs_of(&bob, lurker.id), 0);
	peer_must(&witness, (struct message){ MESSAGE_DESTROY_SURFACE, .destroy_surface = { menu.id } });
	finish_alice_and_bob();
}

static void with_few_descriptors_each_user_leaves_some_for_the_next(UNUSED void **state)
{
	write_file("oledd.conf", "[panel]\nbus = sim\n");
	const pid_t pid = background("ulimit -n 64 && exec oledd --config oledd.conf");

	eventually("grep -q listening background.log");
	hog = peer_allow_users() ? ALICE : OWN_USER;
	const size_t count = connect_until_refused(hog, "descriptors for no more clients");

	assert_in_range(count, 16, 32);
	peer_draw(crowd, dot(1, LAYER_PAGE));
	expect_room_for_others(dot(1, LAYER_PAGE));
	close_crowd(count);
	kill(pid, SIGTERM);
	assert_int_equal(background_wait(pid), 0);
}

static void out_of_descriptors_the_daemon_rests_and_recovers(UNUSED void **state)
{
	const struct patch patch = dot(1, LAYER_PAGE);
	const int fd = patch_memfd(patch);

	start();
	peer_open(&alice, hog);
	const rlim_t usual = usage_set_limit(RLIMIT_NOFILE, 3);

	peer_connect(&bob, hog);
	peer_send(&bob, HELLO, -1);
	eventually("grep -q 'cannot accept a client: Too many open files' oledd.log");
	usage_expect_rest();
	assert_int_equal(peer_call(&alice, patch_creation(patch), fd), STATUS_LIMIT);
	assert_contains(alice.result.text, "out of file descriptors");
	peer_sync(&witness);

	usage_set_limit(RLIMIT_NOFILE, usual);
	assert_int_equal(peer_await(&bob), STATUS_OK);
	assert_int_equal(peer_call(&alice, patch_creation(patch), fd), STATUS_OK);
	close(fd);
	finish_alice_and_bob();
}

static void out_of_memory_the_daemon_refuses_rests_and_recovers(UNUSED void **state)
{
	struct patch patch = { 1, NULL, LAYER_OVERLAY, .x = 128, .width = 2048, .height = 1024 };

	if (SANITIZED)
		skip();
	start();
	peer_open(&alice, hog);
	usage_cap(MEBIBYTE);
	/* Ever smaller, until not even one pixel fits. */
	for (; patch.height > 0; patch.width /= 2, patch.height /= 2) {
		for (; peer_create(&alice, patch) == STATUS_OK; patch.id++)
			peer_must(&alice, patch_commit(patch));
		assert_int_equal(alice.result.status, STATUS_NO_MEMORY);
		assert_contains(alice.result.text, "memory");
	}
	usage_expect_rest();
	peer_sync(&witness);
	peer_close(&alice);
	WAIT_UNTIL(usage_buffers() == 1);
	usage_cap(MEBIBYTE);
	witness_finish();
}

static void a_secret_is_never_saved_and_only_its_owner_and_root_see_it(UNUSED void **state)
{
	start_alice_and_bob();
	peer_draw(&alice, (struct patch){ 1, "pin", LAYER_OVERLAY, SURFACE_SECRET | SURFACE_STAY, .colour = WHITE });
	peer_draw(&alice, (struct patch){ 2, "plain", LAYER_BACKGROUND, SURFACE_STAY, .width = 1, .height = 1 });
	assert_int_equal(peer_count_lit(&alice), 128 * 64);
	assert_int_equal(peer_count_lit(&witness), 128 * 64);
	assert_int_equal(peer_count_lit(&bob), 0);
	eventually("grep -q plain socket.main.surfaces");
	must("test $(wc -c <socket.main.surfaces) -lt 1000");
	peer_must(&alice, (struct message){ MESSAGE_CLEAR, .clear = { OWNER_CALLER } });
	assert_int_equal(peer_count_lit(&bob), WITNESS_LIT);
	finish_alice_and_bob();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(clients_are_limited),
		SYSTEM_TEST(surfaces_are_limited_but_can_still_be_replaced),
		SYSTEM_TEST(surfaces_that_were_replaced_cannot_pile_up),
		SYSTEM_TEST(pixels_are_limited_and_padding_counts),
		SYSTEM_TEST(notifications_are_limited),
		SYSTEM_TEST(waiting_syncs_are_limited),
		SYSTEM_TEST(only_root_clears_another_users_surface),
		SYSTEM_TEST(a_clear_sheet_takes_no_touch_from_another_user),
		SYSTEM_TEST(keys_stay_with_a_visible_surface_unless_root_wants_them),
		SYSTEM_TEST(with_few_descriptors_each_user_leaves_some_for_the_next),
		SYSTEM_TEST(out_of_descriptors_the_daemon_rests_and_recovers),
		SYSTEM_TEST(out_of_memory_the_daemon_refuses_rests_and_recovers),
		SYSTEM_TEST(a_secret_is_never_saved_and_only_its_owner_and_root_see_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
