/* What reaches the glass when several clients share it, and what each is told. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/system/hostile/peer.h"

#define PAINTERS 10
#define STRIP_WIDTH 12 /* the bits of a frame's number, and a last column that is lit only while it is being drawn */
#define STRIP_HEIGHT 64
#define STRIP_PIXELS ((size_t)STRIP_WIDTH * STRIP_HEIGHT)

static struct peer one, two;
static struct shot shot;

static void start(const char *page_interval)
{
	daemon_start("[panel]\nmodel = ssd1306-128x64\nbus = sim\nwire = spi\n[screensaver]\nenabled = no\n"
		     "[pages]\ninterval = %s\n",
		     page_interval);
	peer_open(&one, OWN_USER);
	peer_open(&two, OWN_USER);
}

static int teardown(void **state)
{
	close(one.socket);
	close(two.socket);
	return harness_teardown(state);
}

/* It is told from the others by how many pixels it lights. */
static struct patch lighting(int pixels, uint32_t id, const char *name, enum layer layer)
{
	return (struct patch){ id, name, layer, .width = pixels, .height = 1, .colour = WHITE };
}

static bool is_shown(struct peer *peer, uint32_t id)
{
	peer_sync(peer);
	return peer->news[id].shown;
}

static void layers_stack_whatever_the_order_of_drawing(UNUSED void **state)
{
	start("never");
	peer_draw(&one, (struct patch){ 1, "pop-up", LAYER_NOTIFICATION, 0, 20, 20, 4, 4, BLACK, 0 });
	peer_draw(&two, (struct patch){ 1, "badge", LAYER_OVERLAY, 0, 16, 16, 16, 16, WHITE, 0 });
	peer_draw(&two, (struct patch){ 2, "glass", LAYER_OVERLAY, .flags = SURFACE_TRANSPARENT });
	peer_draw(&one, (struct patch){ 2, "page", LAYER_PAGE, 0, -64, -8, 128, 128, BLACK, 0 });
	peer_draw(&two, (struct patch){ 3, "ground", LAYER_BACKGROUND, .colour = WHITE });
	peer_look(&one, &shot);
	assert_int_equal(shot_lit(&shot, 64, 0, 64, 64), 64 * 64);
	assert_int_equal(shot_lit(&shot, 0, 0, 64, 64), 16 * 16 - 4 * 4);
	assert_int_equal(shot_lit(&shot, 16, 16, 16, 16), 16 * 16 - 4 * 4);
	assert_int_equal(shot_lit(&shot, 20, 20, 4, 4), 0);
}

static void a_client_is_told_when_it_is_hidden_and_what_became_of_each_commit(UNUSED void **state)
{
	const struct patch page = lighting(5, 1, "page", LAYER_PAGE);
	const unsigned *outcomes = one.news[page.id].outcomes;

	start("never");
	peer_draw(&one, page);
	assert_true(is_shown(&one, page.id) && outcomes[OUTCOME_PRESENTED] == 1);
	peer_draw(&two, lighting(9, 1, "cover", LAYER_OVERLAY));
	peer_must(&one, patch_commit(page));
	assert_true(!is_shown(&one, page.id) && outcomes[OUTCOME_HIDDEN] == 1);
	peer_close(&two);
	WAIT_UNTIL(is_shown(&one, page.id));
	assert_int_equal(peer_count_lit(&one), 5);

	peer_must(&one, (struct message){ MESSAGE_POWER, .power = { POWER_OFF } });
	peer_must(&one, patch_commit(page));
	assert_true(!is_shown(&one, page.id) && outcomes[OUTCOME_HIDDEN] == 2);
	peer_must(&one, (struct message){ MESSAGE_POWER, .power = { POWER_ON } });
	assert_true(is_shown(&one, page.id));
	assert_int_equal(one.news[page.id].visibilities, 5);
}

static void a_commit_may_decline_its_outcome_and_still_reaches_the_glass(UNUSED void **state)
{
	struct patch page = lighting(5, 1, "page", LAYER_PAGE);
	const unsigned *outcomes = one.news[page.id].outcomes;

	start("never");
	page.flags = SURFACE_NO_OUTCOME;
	peer_draw(&one, page);
	/* Nobody syncs, so nobody is waiting for the panel. */
	WAIT_UNTIL((peer_glimpse(&two, &shot), shot_lit(&shot, 0, 0, 128, 64) == 5));
	peer_must(&one, patch_commit(page));
	page.flags = 0;
	peer_must(&one, patch_commit(page));
	peer_sync(&one);
	assert_memory_equal(outcomes, ((unsigned[OUTCOME_OFFLINE + 1]){ [OUTCOME_PRESENTED] = 1 }),
			    sizeof(one.news->outcomes));
}

static void pages_turn_in_name_order_and_only_a_new_or_waking_one_comes_forward(UNUSED void **state)
{
	struct patch a = lighting(1, 1, "a", LAYER_PAGE);

	start("never");
	peer_draw(&one, lighting(3, 3, "c", LAYER_PAGE));
	peer_draw(&two, a);
	peer_draw(&one, lighting(2, 2, "b", LAYER_PAGE));
	peer_must(&two, patch_commit(a));
	peer_draw(&two, lighting(4, 4, "c", LAYER_PAGE));
	assert_int_equal(peer_count_lit(&one), 2);
	assert_true(one.news[3].removed && one.news[3].reason == REMOVAL_REPLACED);
	for (const int *lit = (const int[]){ 4, 1, 2, 0 }; *lit; lit++) {
		peer_must(&one, (struct message){ MESSAGE_PAGE, .page = { PAGE_NEXT } });
		assert_int_equal(peer_count_lit(&one), *lit);
	}
	a.flags = SURFACE_WAKE;
	peer_must(&two, patch_commit(a));
	assert_int_equal(peer_count_lit(&one), 1);
}

static void the_timer_turns_pages_unless_one_is_held(UNUSED void **state)
{
	struct patch timer = lighting(1, 3, "timer", LAYER_BACKGROUND);

	start("1s");
	peer_draw(&one, lighting(1, 1, "a", LAYER_PAGE));
	peer_draw(&one, lighting(2, 2, "b", LAYER_PAGE));
	WAIT_UNTIL(is_shown(&one, 1) || one.news[1].visibilities > 2);
	peer_must(&one, (struct message){ MESSAGE_PAGE, .page = { PAGE_NAMED, 1, OWNER_CALLER, "", "b" } });
	assert_int_equal(peer_count_lit(&one), 2);
	const unsigned turns = one.news[2].visibilities;

	timer.ttl_ms = 1200;
	peer_draw(&one, timer);
	WAIT_UNTIL(peer_count_surfaces(&one) == 2);
	assert_int_equal(one.news[2].visibilities, turns);
}

static void a_covered_notification_returns_unless_it_has_expired(UNUSED void **state)
{
	struct patch brief = lighting(2, 2, "brief", LAYER_NOTIFICATION);

	start("never");
	peer_draw(&one, lighting(1, 1, "lasting", LAYER_NOTIFICATION));
	brief.ttl_ms = 50;
	peer_draw(&one, brief);
	peer_draw(&two, lighting(3, 1, "volume", LAYER_NOTIFICATION));
	peer_draw(&two, lighting(4, 2, "volume", LAYER_NOTIFICATION));
	peer_draw(&two, (struct patch){ 3, "badge", LAYER_OVERLAY, 0, 0, 8, 10, 1, WHITE, 0 });
	WAIT_UNTIL(peer_count_surfaces(&one) == 3);
	assert_true(one.news[brief.id].removed && one.news[brief.id].reason == REMOVAL_EXPIRED);
	for (const int *lit = (const int[]){ 14, 11, 10, 10, 0 }; *lit; lit++) {
		assert_int_equal(peer_count_lit(&one), *lit);
		peer_simulate(&one, (struct simulate_message){ SIMULATE_KEY_PRESS, .key = KEY_ENTER });
		peer_simulate(&one, (struct simulate_message){ SIMULATE_KEY_RELEASE, .key = KEY_ENTER });
	}
	assert_int_equal(one.news[1].reason, REMOVAL_DISMISSED);
}

static void only_a_staying_surface_outlives_its_client_and_only_for_its_time(UNUSED void **state)
{
	struct patch stale = { 3, "stale", LAYER_OVERLAY, SURFACE_STAY, 0, 2, 4, 1, WHITE, 100 };

	start("never");
	peer_draw(&two, (struct patch){ 1, "stays", LAYER_OVERLAY, SURFACE_STAY, 0, 0, 1, 1, WHITE, 0 });
	peer_draw(&two, (struct patch){ 2, "goes", LAYER_OVERLAY, 0, 0, 1, 2, 1, WHITE, 0 });
	peer_draw(&two, stale);
	WAIT_UNTIL(peer_count_lit(&two) == 1 + 2);
	stale.ttl_ms = 0;
	peer_must(&two, patch_commit(stale));
	assert_int_equal(peer_count_lit(&two), 1 + 2 + 4);
	stale.ttl_ms = 100;
	peer_must(&two, patch_commit(stale));
	peer_close(&two);
	WAIT_UNTIL(peer_count_lit(&one) == 1);
	assert_int_equal(peer_count_surfaces(&one), 1);
}

/* It spends nearly all its time with both buffers half drawn. */
static _Noreturn void paint_for_ever(int strip)
{
	const struct patch patch = {
		1, NULL, LAYER_OVERLAY, 0, strip * STRIP_WIDTH, 0, STRIP_WIDTH, STRIP_HEIGHT, 0, 0
	};
	const int fd = patch_memfd(patch);
	uint32_t *buffers = mmap(NULL, 2 * STRIP_PIXELS * sizeof(*buffers), PROT_WRITE, MAP_SHARED, fd, 0);
	struct message commit = patch_commit(patch);
	struct peer peer;

	peer_open(&peer, OWN_USER);
	assert_int_equal(peer_call(&peer, patch_creation(patch), fd), STATUS_OK);
	for (unsigned frame = 0;; frame++) {
		uint32_t *pixels = buffers + frame % 2 * STRIP_PIXELS;
		const unsigned number = 1 + frame % ((1U << (STRIP_WIDTH - 1)) - 1);

		for (size_t i = 0; i < STRIP_PIXELS; i++)
			pixels[i] = number >> i % STRIP_WIDTH & 1 ? WHITE : BLACK;
		commit.commit.buffer = frame % 2;
		peer_must(&peer, commit);
		memset(pixels, 0xff, STRIP_PIXELS / 2 * sizeof(*pixels));
		usleep(2 * MILLISECOND);
	}
}

static pid_t start_painter(int strip)
{
	const pid_t pid = fork();

	assert_true(pid >= 0);
	if (pid == 0) {
		/* A failure must end the child, and not resume the tests in it. */
		setenv("CMOCKA_TEST_ABORT", "1", 1);
		signal(SIGABRT, SIG_DFL);
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		paint_for_ever(strip);
	}
	return pid;
}

static void kill_painter(pid_t pid)
{
	int status = 0;

	assert_int_equal(kill(pid, SIGKILL), 0);
	assert_int_equal(waitpid(pid, &status, 0), pid);
	assert_int_equal(WTERMSIG(status), SIGKILL);
}

static unsigned number_in(int strip, int row)
{
	unsigned number = 0;

	for (int bit = 0; bit < STRIP_WIDTH; bit++)
		number |= (unsigned)shot_lit(&shot, strip * STRIP_WIDTH + bit, row, 1, 1) << bit;
	return number;
}

/* Whether the strips before `first` are dark, and each of the others has moved on from its number. */
static bool have_moved_on(int first, const unsigned numbers[PAINTERS])
{
	bool moved = true;

	peer_glimpse(&one, &shot);
	for (int strip = 0; strip < PAINTERS; strip++) {
		const unsigned number = number_in(strip, 0);

		assert_int_equal(shot_lit(&shot, (strip + 1) * STRIP_WIDTH - 1, 0, 1, STRIP_HEIGHT), 0);
		moved = moved && (strip < first ? number == 0 : number != 0 && number != numbers[strip]);
	}
	return moved;
}

static void ten_clients_never_mix_a_frame_and_killing_one_disturbs_no_other(UNUSED void **state)
{
	unsigned numbers[PAINTERS] = { 0 };
	pid_t painters[PAINTERS];

	start("never");
	for (int i = 0; i < PAINTERS; i++)
		painters[i] = start_painter(i);
	for (int round = 0, first = 0; first < PAINTERS; round++) {
		WAIT_UNTIL(have_moved_on(first, numbers));
		assert_int_equal(peer_count_surfaces(&one), PAINTERS - first);
		for (int i = first; i < PAINTERS; i++) {
			numbers[i] = number_in(i, 0);
			assert_in_range(numbers[i], 1, (1U << (STRIP_WIDTH - 1)) - 1);
			for (int row = 1; row < STRIP_HEIGHT; row++)
				assert_int_equal(number_in(i, row), numbers[i]);
		}
		if (round >= 10)
			kill_painter(painters[first++]);
	}
	WAIT_UNTIL(peer_count_lit(&one) == 0);
}

#define SHARED_TEST(function) cmocka_unit_test_setup_teardown(function, harness_setup, teardown)

int main(void)
{
	const struct CMUnitTest tests[] = {
		SHARED_TEST(layers_stack_whatever_the_order_of_drawing),
		SHARED_TEST(a_client_is_told_when_it_is_hidden_and_what_became_of_each_commit),
		SHARED_TEST(a_commit_may_decline_its_outcome_and_still_reaches_the_glass),
		SHARED_TEST(pages_turn_in_name_order_and_only_a_new_or_waking_one_comes_forward),
		SHARED_TEST(the_timer_turns_pages_unless_one_is_held),
		SHARED_TEST(a_covered_notification_returns_unless_it_has_expired),
		SHARED_TEST(only_a_staying_surface_outlives_its_client_and_only_for_its_time),
		SHARED_TEST(ten_clients_never_mix_a_frame_and_killing_one_disturbs_no_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
