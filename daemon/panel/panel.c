/* The thread round a driver, its one-target mailbox, and the report that goes back. */
#include "daemon/panel/panel.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/log.h"
#include "common/pixel.h"
#include "common/thread.h"
#include "common/utf8.h"
#include "daemon/loop/resume_watch.h"
#include "daemon/panel/brightness.h"
#include "daemon/panel/driver.h"
#include "daemon/panel/frame.h"

#define LAST_CHANCE (500 * MILLISECOND)

struct panel {
	/* Fixed once the worker runs. */
	char name[NAME_SIZE];
	struct packing packing;
	struct host *host;
	struct driver *driver;
	pthread_t thread;
	int work_fd, news_fd;
	struct resume_watch resume;

	pthread_mutex_t listener_lock;
	struct panel_hooks hooks; /* the lock is over its supply listener */

	pthread_mutex_t lock; /* over all that follows */
	struct panel_target target;
	bool has_target;
	struct damage new_rows; /* of `frame`, which the worker has not taken */
	bool idle;		/* the worker needs work_fd to wake it */
	bool stopping, keep_lit, stopped, abandoned;
	bool overdue, stuck, lit;
	uint64_t hangs, glass_changes;
	struct panel_report report;
	uint8_t *glass;
	uint8_t frame[]; /* then glass */
};

static void panel_free(struct panel *panel)
{
	driver_destroy(panel->driver);
	resume_watch_close(&panel->resume);
	doorbell_close(panel->work_fd);
	doorbell_close(panel->news_fd);
	pthread_mutex_destroy(&panel->lock);
	pthread_mutex_destroy(&panel->listener_lock);
	free(panel);
}

static void on_supply_changed(void *data, bool on)
{
	struct panel *panel = data;

	pthread_mutex_lock(&panel->listener_lock);
	if (panel->hooks.supply.changed)
		panel->hooks.supply.changed(panel->hooks.supply.data, on);
	pthread_mutex_unlock(&panel->listener_lock);
}

static void set_stuck_at(struct panel *panel, uint64_t deadline)
{
	panel->report.stuck_at = deadline;
	panel->overdue = false;
}

/* The time may have passed while the whole process stood still, so a worker is given one last chance to move. */
static bool has_run_out_of_time(struct panel *panel)
{
	const uint64_t now = clock_now();

	if (now >= panel->report.stuck_at && !panel->overdue) {
		panel->report.stuck_at = now + LAST_CHANCE;
		panel->overdue = true;
	}
	return now >= panel->report.stuck_at;
}

static void on_will_block(void *data, uint64_t expected)
{
	struct panel *panel = data;

	pthread_mutex_lock(&panel->lock);
	set_stuck_at(panel, clock_now() + expected + PANEL_STUCK_AFTER);
	pthread_mutex_unlock(&panel->lock);
}

/* Returns whether to go on. */
static bool take_mail(struct panel *panel)
{
	bool stopping;

	pthread_mutex_lock(&panel->lock);
	driver_submit_frame(panel->driver, panel->frame, &panel->new_rows);
	panel->new_rows = (struct damage){ 0 };
	if (panel->has_target)
		driver_submit(panel->driver, &panel->target);
	stopping = panel->stopping;
	panel->has_target = panel->idle = false;
	set_stuck_at(panel, clock_now() + PANEL_STUCK_AFTER);
	pthread_mutex_unlock(&panel->lock);
	return !stopping;
}

/* Returns whether the event loop needs to hear of it. */
static bool update_report(struct panel *panel)
{
	struct driver_status status = driver_get_status(panel->driver);
	struct panel_report *report = &panel->report;
	bool progress = status.done_ticket != report->done_ticket || status.glass_changes != panel->glass_changes;
	bool news = panel->stuck || status.offline != report->offline || (progress && !panel->target.unwatched);

	if (status.frames != report->frames)
		packing_copy_rows(panel->glass, status.frame, packing_frame_stride(&panel->packing), status.frame_rows);
	if (status.offline)
		report->problem = *status.problem;
	if (strcmp(report->model, status.model) != 0)
		utf8_copy(report->model, sizeof(report->model), status.model);
	report->offline = status.offline;
	report->done_ticket = status.done_ticket;
	/* A refresh may have mended a simulated glass, but that is no reason to wake the event loop. */
	report->glass_changes = status.glass_changes + status.refreshes;
	panel->glass_changes = status.glass_changes;
	report->frames = status.frames;
	report->bytes = status.bytes;
	report->errors = status.errors;
	panel->lit = status.lit;
	panel->stuck = false;
	return news;
}

/* `due` is on the host's clock. */
static uint64_t on_our_clock(struct panel *panel, uint64_t due)
{
	const uint64_t now = panel->host->now_ns(panel->host) / 1000;

	return due == NEVER ? NEVER : clock_now() + due - MIN(due, now);
}

/* Returns whether the worker may sleep. */
static bool publish(struct panel *panel, uint64_t due)
{
	const uint64_t start = due == 0 ? 0 : on_our_clock(panel, due);
	bool news, idle;

	pthread_mutex_lock(&panel->lock);
	news = update_report(panel);
	idle = panel->idle = due != 0 && !panel->has_target && !panel->stopping;
	/* A refresh that nobody asked for can hang too. */
	set_stuck_at(panel, time_after(idle ? start : clock_now(), PANEL_STUCK_AFTER));
	pthread_mutex_unlock(&panel->lock);
	if (news)
		doorbell_ring(panel->news_fd);
	return idle;
}

static void check_for_suspend(struct panel *panel)
{
	if (!resume_watch_check(&panel->resume))
		return;
	log_info("panel %s: starting again after a suspend", panel->name);
	driver_restart(panel->driver);
}

static void wait_for_work(struct panel *panel, uint64_t due)
{
	struct pollfd fds[] = { { panel->work_fd, POLLIN, 0 }, { panel->resume.fd, POLLIN, 0 } };

	poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(on_our_clock(panel, due)));
	if (fds[0].revents)
		doorbell_clear(panel->work_fd);
	if (fds[1].revents)
		check_for_suspend(panel);
}

static uint64_t step(struct panel *panel)
{
	const struct panel_hooks *hooks = &panel->hooks;

	if (hooks->working)
		hooks->working(hooks->data, true);
	const uint64_t due = driver_step(panel->driver);

	if (hooks->working)
		hooks->working(hooks->data, false);
	return due;
}

static void *run_worker(void *data)
{
	/* A worker that always has mail never polls, and must look for a suspend all the same. */
	const unsigned steps_between_checks = 32;
	struct panel *panel = data;
	unsigned busy_steps = 0;
	bool abandoned;

	while (take_mail(panel)) {
		uint64_t due = step(panel);

		if (publish(panel, due))
			wait_for_work(panel, due);
		else if (++busy_steps % steps_between_checks == 0)
			check_for_suspend(panel);
	}
	driver_stop(panel->driver, panel->keep_lit);

	pthread_mutex_lock(&panel->lock);
	update_report(panel);
	panel->report.stuck_at = NEVER;
	panel->stopped = true;
	abandoned = panel->abandoned;
	doorbell_ring(panel->news_fd);
	pthread_mutex_unlock(&panel->lock);
	if (abandoned)
		panel_free(panel);
	return NULL;
}

int panel_start(const struct panel_settings *settings, struct host *host, struct panel_hooks hooks, struct panel **out)
{
	struct packing packing;
	struct panel *panel;
	int r;

	packing_init(&packing, &settings->profile, settings->depth, settings->rotation);
	panel = calloc(1, sizeof(*panel) + 2 * packing_frame_bytes(&packing));
	if (!panel)
		return -ENOMEM;
	utf8_copy(panel->name, sizeof(panel->name), settings->name);
	utf8_copy(panel->report.model, sizeof(panel->report.model), settings->profile.name);
	panel->report.stuck_at = NEVER;
	panel->packing = packing;
	panel->glass = panel->frame + packing_frame_bytes(&packing);
	panel->host = host;
	panel->hooks = hooks;
	pthread_mutex_init(&panel->lock, NULL);
	pthread_mutex_init(&panel->listener_lock, NULL);
	panel->work_fd = doorbell_open();
	panel->news_fd = doorbell_open();

	r = resume_watch_open(&panel->resume);
	r = MIN(r, MIN(panel->work_fd, panel->news_fd));
	if (r >= 0)
		r = driver_create(settings, host,
				  &(struct driver_hooks){ { on_supply_changed, panel }, { on_will_block, panel } },
				  &panel->driver);
	if (r >= 0)
		r = thread_start(&panel->thread, "oledd-panel", run_worker, panel);
	if (r < 0) {
		panel_free(panel);
		return r;
	}
	*out = panel;
	return 0;
}

static void unlock_and_wake_worker(struct panel *panel)
{
	bool idle = panel->idle;

	panel->idle = false;
	if ((idle || panel->report.stuck_at == NEVER) && !panel->stopped)
		set_stuck_at(panel, clock_now() + PANEL_STUCK_AFTER);
	pthread_mutex_unlock(&panel->lock);
	if (idle)
		doorbell_ring(panel->work_fd);
}

void panel_submit(struct panel *panel, const struct panel_target *target)
{
	bool cycle;

	pthread_mutex_lock(&panel->lock);
	cycle = target->cycle || (panel->has_target && panel->target.cycle);
	/* Reducing the picture is the copy, and a far smaller one. */
	if (target->pixels)
		frame_reduce(&panel->packing, target->pixels, target->damage, panel->frame, &panel->new_rows);
	panel->target = *target;
	panel->target.pixels = NULL;
	panel->target.cycle = cycle;
	panel->has_target = true;
	unlock_and_wake_worker(panel);
}

int panel_get_fd(const struct panel *panel)
{
	return panel->news_fd;
}

static void report_as_stuck(struct panel *panel, struct panel_report *report)
{
	report->offline = true;
	report->stuck_at = NEVER;
	error_set(&report->problem, -ETIMEDOUT,
		  "a transfer has hung for %d s; check the wiring, or plug the adapter in again",
		  (int)(PANEL_STUCK_AFTER / SECOND));
	if (panel->stuck)
		return;
	log_warning("panel %s is offline: %s", panel->name, report->problem.message);
	panel->stuck = true;
	panel->hangs++;
}

void panel_get_report(struct panel *panel, struct panel_report *report)
{
	doorbell_clear(panel->news_fd);
	pthread_mutex_lock(&panel->lock);
	const bool stuck = panel->stuck || has_run_out_of_time(panel);

	*report = panel->report;
	panel->target.unwatched = false;
	if (stuck)
		report_as_stuck(panel, report);
	report->errors += panel->hangs;
	pthread_mutex_unlock(&panel->lock);
}

void panel_read_glass(struct panel *panel, uint32_t *pixels)
{
	pthread_mutex_lock(&panel->lock);
	if (panel->lit)
		frame_expand(&panel->packing, panel->glass, pixels);
	else
		for (int i = 0; i < panel->packing.glass.width * panel->packing.glass.height; i++)
			pixels[i] = pixel_grey(0);
	pthread_mutex_unlock(&panel->lock);
}

double panel_relative_light(const struct panel_settings *settings, uint16_t brightness)
{
	return brightness_light(&settings->profile, brightness);
}

void panel_stop(struct panel *panel, bool keep_lit)
{
	pthread_mutex_lock(&panel->lock);
	if (!panel->stopping)
		panel->keep_lit = keep_lit;
	panel->stopping = true;
	unlock_and_wake_worker(panel);
}

bool panel_has_stopped(struct panel *panel)
{
	bool stopped;

	pthread_mutex_lock(&panel->lock);
	stopped = panel->stopped;
	pthread_mutex_unlock(&panel->lock);
	return stopped;
}

/* Returns false once the worker is stuck. */
static bool wait_until_stopped(struct panel *panel)
{
	struct pollfd news = { panel->news_fd, POLLIN, 0 };
	uint64_t stuck_at;
	bool stopped, stuck;

	for (;;) {
		doorbell_clear(panel->news_fd);
		pthread_mutex_lock(&panel->lock);
		stopped = panel->stopped;
		stuck = has_run_out_of_time(panel);
		stuck_at = panel->report.stuck_at;
		pthread_mutex_unlock(&panel->lock);
		if (stopped || stuck)
			return stopped;
		poll(&news, 1, clock_poll_timeout(stuck_at));
	}
}

/* The worker frees the panel if it ever comes back. Returns false if it has just done so by itself. */
static bool abandon(struct panel *panel)
{
	bool abandoned;

	pthread_mutex_lock(&panel->listener_lock);
	panel->hooks.supply.changed = NULL;
	pthread_mutex_unlock(&panel->listener_lock);
	pthread_mutex_lock(&panel->lock);
	abandoned = panel->abandoned = !panel->stopped;
	pthread_mutex_unlock(&panel->lock);
	return abandoned;
}

int panel_finish(struct panel *panel)
{
	pthread_t thread = panel->thread;

	if (!wait_until_stopped(panel) && abandon(panel)) {
		pthread_detach(thread);
		return -ETIMEDOUT;
	}
	pthread_join(thread, NULL);
	panel_free(panel);
	return 0;
}

int panel_power_down(const struct panel_settings *settings, struct host *host, struct error *error)
{
	struct driver *driver;
	int r;

	if (driver_create(settings, host, NULL, &driver) < 0)
		return error_no_memory(error);
	r = driver_force_down(driver, error);
	driver_destroy(driver);
	return r;
}
