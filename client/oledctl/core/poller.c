#include "client/oledctl/core/poller.h"

#include <errno.h>
#include <stdlib.h>

#include "common/clock.h"

struct loop_timer {
	struct loop_timer *next;
	uint64_t deadline;
	loop_callback fire;
	void *data;
};

void poller_release(struct poller *poller)
{
	while (poller->timers) {
		struct loop_timer *timer = poller->timers;

		poller->timers = timer->next;
		free(timer);
	}
	free(poller->fds);
	free(poller->watches);
}

struct loop_timer *poller_add_timer(struct poller *poller, loop_callback fire, void *data)
{
	struct loop_timer *timer = malloc(sizeof(*timer));

	if (timer) {
		*timer = (struct loop_timer){ .next = poller->timers, .deadline = NEVER, .fire = fire, .data = data };
		poller->timers = timer;
	}
	return timer;
}

void loop_timer_set(struct loop_timer *timer, uint64_t deadline)
{
	timer->deadline = deadline;
}

static int grow(struct poller *poller)
{
	struct pollfd *fds = reallocarray(poller->fds, poller->count + 1, sizeof(*fds));

	if (!fds)
		return -ENOMEM;
	poller->fds = fds;

	struct poller_watch *watches = reallocarray(poller->watches, poller->count + 1, sizeof(*watches));

	if (!watches)
		return -ENOMEM;
	poller->watches = watches;
	poller->count++;
	return 0;
}

int poller_add_fd(struct poller *poller, int fd, loop_callback ready, void *data)
{
	size_t index = 0;

	while (index < poller->count && poller->fds[index].fd >= 0)
		index++;
	if (index == poller->count && grow(poller) < 0)
		return -ENOMEM;
	poller->fds[index] = (struct pollfd){ .fd = fd, .events = POLLIN };
	poller->watches[index] = (struct poller_watch){ ready, data };
	return 0;
}

void poller_remove_fd(struct poller *poller, int fd)
{
	for (size_t i = 0; i < poller->count; i++)
		if (poller->fds[i].fd == fd)
			poller->fds[i] = (struct pollfd){ .fd = -1 };
}

uint64_t poller_next_timer(const struct poller *poller)
{
	uint64_t deadline = NEVER;

	for (const struct loop_timer *timer = poller->timers; timer; timer = timer->next)
		deadline = MIN(deadline, timer->deadline);
	return deadline;
}

int poller_run_once(struct poller *poller, uint64_t deadline)
{
	deadline = MIN(deadline, poller_next_timer(poller));
	if (poll(poller->fds, poller->count, clock_poll_timeout(deadline)) < 0)
		return errno == EINTR ? 0 : -errno;

	for (size_t i = 0; i < poller->count && !poller->stopped; i++)
		if (poller->fds[i].revents)
			poller->watches[i].ready(poller->watches[i].data);

	const uint64_t now = clock_now();

	for (struct loop_timer *timer = poller->timers; timer && !poller->stopped; timer = timer->next) {
		if (timer->deadline <= now) {
			timer->deadline = NEVER;
			timer->fire(timer->data);
		}
	}
	return 0;
}
