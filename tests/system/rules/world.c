#include "tests/system/rules/world.h"

#include <limits.h>
#include <linux/magic.h>
#include <poll.h>
#include <stdio.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "common/file.h"
#include "common/log.h"
#include "common/thread.h"
#include "daemon/config/config.h"
#include "daemon/panel/panel.h"
#include "daemon/server/listener.h"
#include "daemon/server/server.h"
#include "tests/support/test.h"

struct panel {
	int news;
	uint64_t ticket;
};

static struct {
	char directory[32];
	struct config config;
	struct listener listener;
	struct displays displays;
	struct server *server;
	struct timer *timers[16];
	uint64_t now;
	bool crashing, in_memory;
	uint32_t frame[128 * 64];
	struct {
		char path[PATH_MAX];
		uint64_t bytes;
	} files[8];
} world;

int __real_timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data);
void __real_timer_finish(struct timer *timer);
int __real_poll(struct pollfd *fds, nfds_t count, int timeout);

uint64_t __wrap_clock_now(void)
{
	return world.now;
}

int __wrap_clock_poll_timeout(uint64_t deadline)
{
	return deadline > world.now;
}

static struct timer **find_timer(const struct timer *timer)
{
	for (size_t i = 0; i < ARRAY_LENGTH(world.timers); i++)
		if (world.timers[i] == timer)
			return &world.timers[i];
	abort();
}

int __wrap_timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data)
{
	*find_timer(NULL) = timer;
	return __real_timer_init(timer, loop, expired, data);
}

void __wrap_timer_finish(struct timer *timer)
{
	*find_timer(timer) = NULL;
	__real_timer_finish(timer);
}

static void run_daemon(void)
{
	while (sd_event_run(world.displays.context.loop, 0) > 0)
		continue;
}

int __wrap_poll(struct pollfd *fds, nfds_t count, UNUSED int timeout)
{
	run_daemon();
	/* The clock stands still, so a client that is not answered now would wait for ever. */
	assert_int_equal(__real_poll(fds, count, 0), 1);
	return 1;
}

int __wrap___poll_chk(struct pollfd *fds, nfds_t count, int timeout, UNUSED size_t size)
{
	return __wrap_poll(fds, count, timeout);
}

int __wrap_panel_start(UNUSED const struct panel_settings *settings, UNUSED struct host *host,
		       UNUSED struct panel_hooks hooks, struct panel **out)
{
	static struct panel panel;

	panel = (struct panel){ .news = doorbell_open() };
	*out = &panel;
	return 0;
}

void __wrap_panel_submit(struct panel *panel, const struct panel_target *target)
{
	if (target->pixels)
		DAMAGE_FOR_EACH_BAND(band, target->damage)
			for (int y = band.y; y < band.y + band.height; y++)
				memcpy(world.frame + 128 * y + band.x, target->pixels + 128 * y + band.x,
				       band.width * sizeof(*world.frame));
	panel->ticket = target->ticket;
	doorbell_ring(panel->news);
}

int __wrap_panel_get_fd(const struct panel *panel)
{
	return panel->news;
}

void __wrap_panel_get_report(struct panel *panel, struct panel_report *report)
{
	doorbell_clear(panel->news);
	*report = (struct panel_report){ .done_ticket = panel->ticket, .stuck_at = NEVER };
}

void __wrap_panel_stop(UNUSED struct panel *panel, UNUSED bool keep_lit)
{
}

int __wrap_panel_finish(struct panel *panel)
{
	doorbell_close(panel->news);
	return 0;
}

int __wrap_statfs64(UNUSED const char *path, struct statfs *filesystem)
{
	*filesystem = (struct statfs){ .f_type = world.in_memory ? TMPFS_MAGIC : EXT4_SUPER_MAGIC };
	return 0;
}

void __wrap_writer_save(UNUSED struct writer *writer, const char *path, struct record record)
{
	size_t i = 0;

	while (*world.files[i].path && strcmp(world.files[i].path, path) != 0)
		i++;
	snprintf(world.files[i].path, PATH_MAX, "%s", path);
	world.files[i].bytes += record.length;
	if (!world.crashing)
		unlink(path);
	if (!world.crashing && record.bytes) {
		record_seal(&record);
		assert_int_equal(file_replace(path, record.bytes, record.length, 0600, false), 0);
	}
	free(record.bytes);
}

uint64_t world_bytes_saved(const char *ending)
{
	for (size_t i = 0; *world.files[i].path; i++)
		if (strcmp(strrchr(world.files[i].path, '.'), ending) == 0)
			return world.files[i].bytes;
	return 0;
}

static void ignore_health(UNUSED void *data)
{
}

static void expect_success(UNUSED void *data, int result)
{
	assert_int_equal(result, 0);
}

static void start(void)
{
	struct error error;

	world.crashing = false;
	assert_int_equal(listener_open(&world.listener, &error), 0);
	world.displays = (struct displays){ .context = { .socket_path = world.listener.address.sun_path,
							 .state_directory = world.directory,
							 .health_changed = ignore_health,
							 .configured = expect_success } };
	assert_true(sd_event_new(&world.displays.context.loop) >= 0 && displays_init(&world.displays) >= 0);
	assert_int_equal(server_start(world.listener.fd, &world.displays, &world.server), 0);
	displays_configure(&world.displays, world.config.displays, world.config.count);
}

static void stop(void)
{
	displays_stop(&world.displays);
	server_destroy(world.server);
	displays_destroy(&world.displays);
	sd_event_unref(world.displays.context.loop);
	listener_close(&world.listener);
}

void world_open(const char *sections, bool in_memory)
{
	char text[256];
	struct error error;
	struct ini *ini;

	memset(&world, 0, sizeof(world));
	/* So far ahead of the real clock that no real timer ever fires. */
	world.now = clock_read(CLOCK_MONOTONIC) + 1000 * DAY;
	world.in_memory = in_memory;
	log_set_level(LOG_LEVEL_WARNING);
	snprintf(world.directory, sizeof(world.directory), "/tmp/oledd-rules-XXXXXX");
	assert_non_null(mkdtemp(world.directory));
	snprintf(text, sizeof(text), "%s/socket", world.directory);
	setenv("OLED_SOCKET", text, 1);
	snprintf(text, sizeof(text), "[panel]\nbus = sim\n%s", sections);
	assert_int_equal(ini_parse("world", text, strlen(text), &ini, &error), 0);
	assert_int_equal(config_read(ini, &world.config, &error), 0);
	ini_destroy(ini);
	start();
}

void world_close(void)
{
	stop();
	config_finish(&world.config);
	for (size_t i = 0; *world.files[i].path; i++)
		unlink(world.files[i].path);
	assert_int_equal(rmdir(world.directory), 0);
}

void world_restart(bool crash)
{
	run_daemon();
	world.crashing = crash;
	stop();
	start();
}

void world_wait(uint64_t duration)
{
	const uint64_t end = world.now + duration;

	for (;;) {
		struct timer *first = NULL;

		run_daemon();
		for (size_t i = 0; i < ARRAY_LENGTH(world.timers); i++)
			if (world.timers[i] && world.timers[i]->deadline <= (first ? first->deadline : end))
				first = world.timers[i];
		if (!first)
			break;
		world.now = MAX(world.now, first->deadline);
		first->deadline = NEVER;
		first->expired(first->data);
	}
	world.now = end;
}

uint32_t world_pixel(int x, int y)
{
	return world.frame[y * 128 + x] & PIXEL_RGB;
}
