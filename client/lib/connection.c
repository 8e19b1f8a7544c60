#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "client/lib/private.h"
#include "protocol/packet.h"

#define WAIT_RETRY_MILLISECONDS 20
/* A daemon that is there gets this long to answer, however short the wait for an absent one. */
#define SHORTEST_GREETING (2 * SECOND)

static _Thread_local struct error connect_error;

const char *oled_get_version(void)
{
	return OLEDD_VERSION;
}

static int open_descriptors(struct oled *oled)
{
	struct epoll_event readable = { .events = EPOLLIN };

	oled->epoll = epoll_create1(EPOLL_CLOEXEC);
	if (oled->epoll < 0)
		return -errno;
	oled->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (oled->timer < 0 || epoll_ctl(oled->epoll, EPOLL_CTL_ADD, oled->timer, &readable) < 0)
		return -errno;
	return 0;
}

static struct oled *give_up(struct oled *oled, int code)
{
	oled_disconnect(oled);
	errno = -code;
	return NULL;
}

static struct oled *create(const char *path)
{
	struct oled *oled = calloc(1, sizeof(*oled));

	if (!oled)
		return give_up(NULL, error_no_memory(&connect_error));
	oled->epoll = oled->timer = oled->socket = -1;
	oled->timer_deadline = NEVER;
	oled->path = strdup(path && path[0] ? path : packet_socket_path());
	if (!oled->path)
		return give_up(oled, error_no_memory(&connect_error));

	const int r = open_descriptors(oled);

	if (r < 0)
		return give_up(oled, error_set(&connect_error, r, "cannot connect to oledd: %s", strerror(-r)));
	return oled;
}

struct oled *oled_connect(const char *path)
{
	struct oled *oled = create(path);

	if (!oled)
		return NULL;
	link_revive(oled, PATIENCE_ANSWER);
	if (oled->state == LINK_UP)
		return oled;
	connect_error = oled->absence_error;
	return give_up(oled, oled->absence);
}

struct oled *oled_connect_async(const char *path)
{
	struct oled *oled = create(path);

	/* A daemon that is already there tells the panel's size before the first picture is drawn. */
	if (oled)
		link_revive(oled, PATIENCE_BRIEF);
	return oled;
}

struct oled *request_connect(uint64_t patience)
{
	struct oled *oled = create(NULL);

	if (oled)
		link_revive(oled, patience);
	return oled;
}

int request_absence(struct oled *oled)
{
	return oled->state == LINK_UP ? 0 : link_absent(oled);
}

void oled_disconnect(struct oled *oled)
{
	if (!oled)
		return;
	/* The daemon tidies up after a closed connection, so the surfaces need no requests of their own. */
	link_close(oled);
	oled->handler = NULL;
	while (oled->surfaces)
		oled_surface_free(oled->surfaces);
	panel_free_all(oled);
	if (oled->timer >= 0)
		close(oled->timer);
	if (oled->epoll >= 0)
		close(oled->epoll);
	free(oled->path);
	free(oled);
}

/* Whether waiting can cure it. */
static bool may_pass(int absence)
{
	return absence == -ENOENT || absence == -ECONNREFUSED || absence == -ECONNRESET || absence == -EAGAIN ||
	       absence == -ETIMEDOUT;
}

int oled_wait_connected(struct oled *oled, int timeout_ms)
{
	if (!oled)
		return -EINVAL;
	if (timeout_ms < 0)
		return error_set(&oled->error, -EINVAL, "the time to wait cannot be negative");

	const uint64_t deadline = clock_now() + (uint64_t)timeout_ms * MILLISECOND;

	for (;;) {
		const uint64_t left = (uint64_t)clock_poll_timeout(deadline) * MILLISECOND;

		link_revive(oled, MAX(left, SHORTEST_GREETING));
		if (oled->state == LINK_UP)
			return 0;
		if (!may_pass(oled->absence) || clock_now() >= deadline)
			break;
		poll(NULL, 0, MIN(WAIT_RETRY_MILLISECONDS, clock_poll_timeout(deadline)));
	}
	oled->error = oled->absence_error;
	return oled->absence;
}

bool oled_is_connected(const struct oled *oled)
{
	return oled && oled->state == LINK_UP;
}

static int take_refusal(struct oled *oled)
{
	for (struct oled_surface *surface = oled->surfaces; surface; surface = surface->next)
		if (surface->refusal < 0)
			return delivery_take_refusal(surface);
	return 0;
}

static int sync_panel(struct oled_panel *panel)
{
	struct message request = { .type = MESSAGE_SYNC };

	memcpy(request.on_panel.panel, panel->info.name, NAME_SIZE);

	const int r = link_request(panel->oled, &request, -1, PATIENCE_SYNC, NULL, NULL);

	panel->unsynced = r < 0 && r != -ENODEV;
	return r == -EIO ? error_prefix(&panel->oled->error, r, "panel '%s' is offline: ", panel->info.name) : r;
}

int oled_sync(struct oled *oled)
{
	if (!oled)
		return -EINVAL;
	link_revive(oled, PATIENCE_ANSWER);

	const uint64_t deadline = clock_now() + PATIENCE_ANSWER;

	while (oled->state == LINK_UP && oled->backlog && link_wait(oled, deadline))
		continue;
	if (oled->state != LINK_UP)
		return link_absent(oled);
	if (oled->backlog)
		return link_silent(oled);

	int failure = 0;

	/* An offline panel does not excuse the others from being waited for. */
	for (int i = 0; i < oled->panel_count && (failure == 0 || failure == -EIO); i++) {
		const int r = oled->panels[i]->unsynced ? sync_panel(oled->panels[i]) : 0;

		failure = r < 0 ? r : failure;
	}
	return failure < 0 ? failure : take_refusal(oled);
}

const char *oled_get_error(const struct oled *oled)
{
	return oled ? oled->error.message : connect_error.message;
}

const char *request_daemon_version(const struct oled *oled)
{
	return oled->daemon_version;
}
