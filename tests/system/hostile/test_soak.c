/* Commits from 100 clients that come and go, with bus faults among them. An argument gives the number of commits. */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/system/hostile/peer.h"
#include "tests/system/hostile/usage.h"

#define CLIENTS 100
#define USERS 4
#define TILES_ACROSS 10
#define TILE_WIDTH 12
#define TILE_HEIGHT 6
#define TILE_PIXELS ((size_t)TILE_WIDTH * TILE_HEIGHT)
#define TILE_BYTES (2 * TILE_PIXELS * sizeof(uint32_t))
#define MEAN_COMMITS_PER_VISIT 100
#define MOST_ROUNDS_PER_FAULT 100
#define CHECKS 5
#define MEMORY_SLACK_KIB 256

struct visitor {
	struct peer peer;
	struct patch tile;
	uint32_t *pixels;
	char name[16];
};

static struct visitor visitors[CLIENTS];
static struct peer keeper;
static struct shot wanted = { .width = 128, .height = 64 };
static uint64_t seed = 8;
static bool has_users;
static long rounds = 200;
static struct {
	long commits, visits, faults;
} totals;

static void arrive(int index)
{
	struct visitor *visitor = &visitors[index];
	struct patch *tile = &visitor->tile;

	snprintf(visitor->name, sizeof(visitor->name), "tile-%d", index);
	*tile = (struct patch){ 1,
				visitor->name,
				random_below(&seed, 2) ? LAYER_OVERLAY : LAYER_BACKGROUND,
				(uint16_t)random_below(&seed, 1 + (SURFACE_TRANSPARENT | SURFACE_STAY)),
				index % TILES_ACROSS * TILE_WIDTH,
				index / TILES_ACROSS * TILE_HEIGHT,
				.width = TILE_WIDTH,
				.height = TILE_HEIGHT };
	const int fd = patch_memfd(*tile);

	visitor->pixels = mmap(NULL, TILE_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);
	assert_true(visitor->pixels != MAP_FAILED);
	peer_open(&visitor->peer, has_users ? (uint32_t)(ALICE + index % USERS) : OWN_USER);
	assert_int_equal(peer_call(&visitor->peer, patch_creation(*tile), fd), STATUS_OK);
	close(fd);
	totals.visits++;
}

/* Some leave a pop-up behind, and all leave with an answer still owed to them. */
static void leave(struct visitor *visitor)
{
	if (random_below(&seed, 10) == 0)
		peer_draw(&visitor->peer, (struct patch){ 2, "bye", LAYER_NOTIFICATION, SURFACE_STAY, .ttl_ms = 20 });
	peer_send(&visitor->peer, (struct message){ .type = MESSAGE_SYNC }, -1);
	peer_close(&visitor->peer);
	munmap(visitor->pixels, TILE_BYTES);
}

static void draw(struct visitor *visitor)
{
	for (size_t i = 0; i < TILE_PIXELS; i++) {
		const int x = visitor->tile.x + (int)i % TILE_WIDTH, y = visitor->tile.y + (int)i / TILE_WIDTH;
		const bool lit = random_next(&seed) & 1;

		visitor->pixels[i] = lit ? WHITE : BLACK;
		wanted.grey[y * wanted.width + x] = lit ? UINT8_MAX : 0;
	}
	peer_send(&visitor->peer, patch_commit(visitor->tile), -1);
	totals.commits++;
}

static void play_round(void)
{
	for (int i = 0; i < CLIENTS; i++) {
		if (random_below(&seed, MEAN_COMMITS_PER_VISIT) == 0) {
			leave(&visitors[i]);
			arrive(i);
		}
		draw(&visitors[i]);
	}
	for (int i = 0; i < CLIENTS; i++)
		assert_int_equal(peer_await(&visitors[i].peer), STATUS_OK);
}

static bool is_online(void)
{
	return peer_call(&keeper, (struct message){ .type = MESSAGE_SYNC }, -1) == STATUS_OK;
}

/* The drawing goes on through each fault. */
static void play_with_a_fault(long count)
{
	static const enum simulation faults[] = { SIMULATE_UNPLUG, SIMULATE_NOISE, SIMULATE_BROWN_OUT };
	const enum simulation fault = faults[totals.faults++ % ARRAY_LENGTH(faults)];

	for (long round = 0; round < count; round++) {
		if (round == count / 2)
			peer_simulate(&keeper, (struct simulate_message){ .what = fault });
		play_round();
	}
	if (fault != SIMULATE_UNPLUG)
		return;
	WAIT_UNTIL(!is_online());
	peer_simulate(&keeper, (struct simulate_message){ .what = SIMULATE_PLUG });
	WAIT_UNTIL(is_online());
}

static bool picture_is_right(void)
{
	static struct shot shot;

	peer_glimpse(&keeper, &shot);
	return shot_equal(&shot, &wanted);
}

static void memory_and_descriptors_stay_flat_and_the_picture_is_right(UNUSED void **state)
{
	long first_kib = 0;

	daemon_start_sim("ssd1306-128x64", "wire = spi\nrefresh = 200ms\n[screensaver]\nenabled = no");
	/* A controller that browns out in mid-command takes the rest for nonsense. */
	harness_allow_breaches();
	has_users = peer_allow_users();
	peer_open(&keeper, OWN_USER);
	peer_sync(&keeper);
	const int idle_descriptors = usage_descriptors();

	for (int i = 0; i < CLIENTS; i++)
		arrive(i);
	for (int check = 1; check <= CHECKS; check++) {
		for (long left = rounds / CHECKS; left > 0; left -= MOST_ROUNDS_PER_FAULT)
			play_with_a_fault(MIN(left, MOST_ROUNDS_PER_FAULT));
		WAIT_UNTIL(picture_is_right());
		WAIT_UNTIL(usage_descriptors() == idle_descriptors + CLIENTS && usage_buffers() == CLIENTS);
		const long kib = usage_kib("RssAnon");

		peer_must(&keeper, (struct message){ .type = MESSAGE_GET_PANELS });
		printf("# %ld commits, %ld visits, %ld faults, %lu frames: %d descriptors, %ld KiB, %.1f s of "
		       "processor\n",
		       totals.commits, totals.visits, totals.faults, (unsigned long)keeper.panel.frames,
		       usage_descriptors(), kib, usage_cpu_seconds());
		first_kib = check == 1 ? kib : first_kib;
		assert_true(SANITIZED || kib <= first_kib + MEMORY_SLACK_KIB);
	}
	assert_true(keeper.panel.errors > 0);
	for (int i = 0; i < CLIENTS; i++)
		leave(&visitors[i]);
	WAIT_UNTIL(usage_descriptors() == idle_descriptors && usage_buffers() == 0);
	peer_close(&keeper);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = { SYSTEM_TEST(memory_and_descriptors_stay_flat_and_the_picture_is_right) };

	if (argc > 1)
		rounds = MAX(strtol(argv[1], NULL, 10) / CLIENTS, rounds);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
