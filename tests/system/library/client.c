#include "tests/system/library/client.h"

#include <poll.h>
#include <stdio.h>
#include <time.h>

#define EVENT_SIZE 128

struct oled *oled;

static char events[4096][EVENT_SIZE];
static size_t event_count, events_awaited;

static void describe_details(const struct oled_event *event, char *text, size_t size)
{
	static const char *const outcomes[] = { "on-glass", "superseded", "hidden", "offline" };
	static const char *const removals[] = { "replaced", "cleared", "panel-gone", "expired", "dismissed" };
	static const char *const directions[] = { "left", "right", "up", "down" };
	const enum oled_event_type type = oled_event_get_type(event);

	if (type == OLED_EVENT_PRESENTED)
		snprintf(text, size, " %s", outcomes[oled_event_get_outcome(event)]);
	else if (type == OLED_EVENT_REMOVED)
		snprintf(text, size, " %s", removals[oled_event_get_removal(event)]);
	else if (type == OLED_EVENT_SWIPE)
		snprintf(text, size, " %s", directions[oled_event_get_direction(event)]);
	else if (type >= OLED_EVENT_KEY_PRESS)
		snprintf(text, size, " %d", oled_event_get_key(event));
	else if (type >= OLED_EVENT_TOUCH_DOWN)
		snprintf(text, size, " %d,%d #%d", oled_event_get_x(event), oled_event_get_y(event),
			 oled_event_get_finger(event));
}

static void note(const struct oled_event *event, UNUSED void *data)
{
	static const char *const types[] = { "connected",  "disconnected", "presented",	    "shown",
					     "hidden",	   "removed",	   "panel-changed", "down",
					     "move",	   "up",	   "cancel",	    "tap",
					     "long-press", "swipe",	   "press",	    "release" };
	const struct oled_surface *surface = oled_event_get_surface(event);
	char details[32] = "";

	assert_true(event_count < ARRAY_LENGTH(events));
	describe_details(event, details, sizeof(details));
	snprintf(events[event_count++], EVENT_SIZE, "%s%s%s%s", oled_surface_get_name(surface), surface ? " " : "",
		 types[oled_event_get_type(event)], details);
}

void client_start(void)
{
	event_count = events_awaited = 0;
	oled = oled_connect_async(NULL);
	assert_non_null(oled);
	if (daemon_pid() > 0)
		assert_int_equal(oled_wait_connected(oled, HARNESS_PATIENCE_SECONDS * 1000), 0);
	oled_set_event_handler(oled, note, NULL);
}

int client_teardown(void **state)
{
	oled_disconnect(oled);
	oled = NULL;
	return harness_teardown(state);
}

static bool dispatch_in_time(void)
{
	struct pollfd daemon = { .fd = oled_get_fd(oled), .events = POLLIN };

	return poll(&daemon, 1, HARNESS_PATIENCE_SECONDS * 1000) == 1 && oled_dispatch(oled) >= 0;
}

void client_dispatch(void)
{
	assert_true(dispatch_in_time());
}

void await_event(const char *event)
{
	const time_t deadline = time(NULL) + HARNESS_PATIENCE_SECONDS;

	do {
		while (events_awaited < event_count)
			if (strcmp(events[events_awaited++], event) == 0)
				return;
	} while (time(NULL) < deadline && dispatch_in_time());
	for (size_t i = 0; i < event_count; i++)
		fprintf(stderr, "%s\n", events[i]);
	fail_msg("'%s' never came", event);
}

int count_events(const char *start)
{
	int count = 0;

	for (size_t i = 0; i < event_count; i++)
		count += strncmp(events[i], start, strlen(start)) == 0;
	return count;
}

void commit_box(struct oled_surface *surface, int x)
{
	cairo_t *cr = oled_surface_begin(surface);

	cairo_rectangle(cr, x, 8, 8, 8);
	cairo_fill(cr);
	assert_int_equal(oled_surface_commit(surface), 0);
}

struct oled_surface *show_box(const char *name, int x)
{
	struct oled_surface *surface = oled_surface_new(oled, name);

	commit_box(surface, x);
	assert_int_equal(oled_sync(oled), 0);
	return surface;
}

void assert_box(int x)
{
	static struct shot shot;

	shot_take(&shot, "");
	assert_int_equal(shot_lit(&shot, 0, 0, shot.width, shot.height), x < 0 ? 0 : 64);
	if (x >= 0)
		assert_int_equal(shot_lit(&shot, x, 8, 8, 8), 64);
}
