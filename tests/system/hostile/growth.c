/* A benchmark: processor time and memory for some work, and for ten times as much. docs/limits.md has the figures. */
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/system/hostile/peer.h"
#include "tests/system/hostile/usage.h"

#define REPEATS 3
#define COMMITS_EACH 50
#define MOST_CLIENTS 200
#define TILE 4
#define TILES_ACROSS 32

struct cost {
	double seconds, kib;
};

static struct patch tile(int index)
{
	return (struct patch){ 1 + (uint32_t)index,	    NULL,     LAYER_OVERLAY, 0,	    index % TILES_ACROSS * TILE,
			       index / TILES_ACROSS * TILE, TILE - 1, TILE - 1,	     WHITE, 0 };
}

/* The daemon's cost of tiles that all show, over and above its start. */
static struct cost draw_tiles(int clients, int surfaces, bool moving)
{
	static struct peer peers[MOST_CLIENTS];

	peer_open(peers, OWN_USER);
	peer_sync(peers);
	const struct cost before = { usage_cpu_seconds(), (double)usage_kib("VmRSS") };

	for (int i = 1; i < clients; i++)
		peer_open(&peers[i], OWN_USER);
	for (int i = 0; i < surfaces; i++)
		peer_draw(&peers[i % clients], tile(i));
	for (int round = 1; round < COMMITS_EACH; round++) {
		for (int i = 0; i < surfaces; i++) {
			struct patch patch = tile(i);

			patch.x += moving && round % 2;
			peer_must(&peers[i % clients], patch_commit(patch));
		}
	}
	const struct cost cost = { usage_cpu_seconds() - before.seconds, (double)usage_kib("VmRSS") - before.kib };

	assert_int_equal(peer_count_lit(peers), surfaces * (TILE - 1) * (TILE - 1));
	for (int i = 0; i < clients; i++)
		peer_close(&peers[i]);
	return cost;
}

static struct cost clients(int count)
{
	return draw_tiles(count, count, false);
}

static struct cost surfaces(int count)
{
	return draw_tiles(1, count, false);
}

static struct cost moving_surfaces(int count)
{
	return draw_tiles(1, count, true);
}

/* The whole cost of one oledctl command, with the file "input" on its standard input. */
static struct cost command(const char *arguments)
{
	char line[128];
	struct rusage used;
	int status = -1;
	pid_t pid = 0;

	snprintf(line, sizeof(line), "exec oledctl %s <input", arguments);
	assert_int_equal(posix_spawn(&pid, "/bin/sh", NULL, NULL, (char *[]){ "sh", "-c", line, NULL }, environ), 0);
	assert_int_equal(wait4(pid, &status, 0, &used), pid);
	assert_int_equal(status, 0);
	return (struct cost){ (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
				      (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6,
			      (double)used.ru_maxrss };
}

static struct cost text(int bytes)
{
	must("seq -s ' ' %d | head -c %d >input", bytes, bytes);
	return command("text");
}

static struct cost log_lines(int count)
{
	must("seq -f 'this is line %%g' %d >input", count);
	return command("log");
}

static struct cost frames(int count)
{
	FILE *input = fopen("input", "we");

	assert_non_null(input);
	for (int frame = 0; frame < count; frame++) {
		fputs("P4 128 64\n", input);
		for (int i = 0; i < 128 * 64 / 8; i++)
			fputc(i == frame % 1024 ? 0 : 0xff, input);
	}
	assert_int_equal(fclose(input), 0);
	return command("play -");
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static struct cost median_cost(struct cost (*work)(int amount), int amount)
{
	double seconds[REPEATS], kib[REPEATS];

	for (int i = 0; i < REPEATS; i++) {
		daemon_start_sim("ssd1306-128x64", "wire = spi");
		const struct cost cost = work(amount);

		assert_int_equal(daemon_stop(SIGTERM), 0);
		seconds[i] = cost.seconds;
		kib[i] = cost.kib;
	}
	qsort(seconds, REPEATS, sizeof(*seconds), compare);
	qsort(kib, REPEATS, sizeof(*kib), compare);
	return (struct cost){ seconds[REPEATS / 2], kib[REPEATS / 2] };
}

static void ten_times_the_work(UNUSED void **state)
{
	static const struct {
		const char *name;
		struct cost (*work)(int amount);
		int amount;
	} rows[] = {
		{ "clients", clients, MOST_CLIENTS / 10 },
		{ "surfaces", surfaces, 50 },
		{ "surfaces that all move", moving_surfaces, 50 },
		{ "bytes of text", text, 6000 },
		{ "lines of log", log_lines, 20000 },
		{ "frames", frames, 100 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(rows); i++) {
		const struct cost usual = median_cost(rows[i].work, rows[i].amount);
		const struct cost tenfold = median_cost(rows[i].work, 10 * rows[i].amount);

		printf("# %d and %d %s: %.0f and %.0f ms (x%.1f), %.0f and %.0f KiB (x%.1f)\n", rows[i].amount,
		       10 * rows[i].amount, rows[i].name, 1e3 * usual.seconds, 1e3 * tenfold.seconds,
		       tenfold.seconds / usual.seconds, usual.kib, tenfold.kib, tenfold.kib / usual.kib);
		fflush(stdout);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = { SYSTEM_TEST(ten_times_the_work) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
