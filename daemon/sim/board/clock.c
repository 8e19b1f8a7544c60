/* The board's lock and its time. */
#include <errno.h>
#include <time.h>

#include "daemon/sim/board/board.h"

/* Shorter waits would cost more to sleep than they last. They put the board's clock ahead of the real one, and are
 * slept together once they add up to this. */
#define SHORTEST_SLEEP (250 * SIM_US)

static int64_t real_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SIM_SECOND + now.tv_nsec;
}

static void tell_time(struct sim *sim)
{
	sim->module.now = sim->intended.now = sim->touch.now = sim->now;
}

static void catch_up(struct sim *sim)
{
	if (sim->time == BOARD_TIME_REAL) {
		int64_t real = real_now();

		sim->now = MAX(sim->now, real);
	}
	tell_time(sim);
}

void board_lock(struct sim *sim)
{
	pthread_mutex_lock(&sim->lock);
	catch_up(sim);
}

void board_unlock(struct sim *sim)
{
	pthread_mutex_unlock(&sim->lock);
}

void board_wait_for_change(struct sim *sim)
{
	pthread_cond_wait(&sim->changed, &sim->lock);
	catch_up(sim);
}

static void pass_time(struct sim *sim, int64_t duration)
{
	int64_t end = sim->now + duration;

	if (sim->time != BOARD_TIME_REAL || end - real_now() < SHORTEST_SLEEP) {
		sim->now = end;
		tell_time(sim);
		return;
	}

	struct timespec until = { .tv_sec = (time_t)(end / SIM_SECOND), .tv_nsec = (long)(end % SIM_SECOND) };

	board_unlock(sim);
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
	board_lock(sim);
}

void board_spend(struct sim *sim, int64_t duration)
{
	if (sim->time != BOARD_TIME_REPLAYED)
		pass_time(sim, duration);
}

void board_hang_if_told(struct sim *sim)
{
	sim->counters.hanging++;
	while (sim->hanging)
		board_wait_for_change(sim);
	sim->counters.hanging--;
}

uint64_t board_now_ns(struct host *host)
{
	struct sim *sim = board_of(host);

	board_lock(sim);
	int64_t now = sim->now;
	board_unlock(sim);
	return (uint64_t)now;
}

void board_sleep_ns(struct host *host, uint64_t at_least)
{
	struct sim *sim = board_of(host);

	board_lock(sim);
	pass_time(sim, (int64_t)at_least);
	board_unlock(sim);
}

void sim_set_clock(struct sim *sim, uint64_t now_ns)
{
	board_lock(sim);
	/* The first call may move the clock far back; the touch chip has been idle only since the start. */
	if (sim->time != BOARD_TIME_REPLAYED)
		sim->touch.active_at = (int64_t)now_ns;
	sim->time = BOARD_TIME_REPLAYED;
	sim->now = (int64_t)now_ns;
	board_unlock(sim);
}

void sim_set_hanging(struct sim *sim, bool hanging)
{
	board_lock(sim);
	sim->hanging = hanging;
	pthread_cond_broadcast(&sim->changed);
	board_unlock(sim);
}
