/* Events wait in a queue, so that the program's handler runs only inside oled_dispatch(). */
#include <errno.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "client/lib/private.h"

/* A deadline that has passed; the timer takes 0 to mean never. */
#define AT_ONCE UINT64_C(1)

void event_update_timer(struct oled *oled)
{
	const uint64_t deadline = oled->event_count > 0 ? AT_ONCE : oled->state == LINK_DOWN ? oled->retry_at : NEVER;
	struct itimerspec setting = { 0 };

	if (oled->dispatching || deadline == oled->timer_deadline)
		return;
	if (deadline != NEVER)
		setting.it_value = (struct timespec){ (time_t)(deadline / SECOND), (long)(deadline % SECOND) * 1000 };
	/* Setting the timer also clears an expiry that nobody has read. */
	timerfd_settime(oled->timer, TFD_TIMER_ABSTIME, &setting, NULL);
	oled->timer_deadline = deadline;
}

static void remove_event(struct oled *oled, size_t index)
{
	oled->event_count--;
	memmove(&oled->events[index], &oled->events[index + 1], (oled->event_count - index) * sizeof(oled->events[0]));
}

/* The oldest event that a later one makes stale; a key or a removal goes only if there is no other. */
static size_t least_needed(const struct oled *oled)
{
	for (size_t i = 0; i < oled->event_count; i++)
		if (oled->events[i].type == OLED_EVENT_PRESENTED || oled->events[i].type == OLED_EVENT_TOUCH_MOVE)
			return i;
	return 0;
}

void event_push(struct oled *oled, struct oled_event event)
{
	if (!oled->handler && !(event.surface && event.surface->driver))
		return;
	if (oled->event_count == EVENT_QUEUE_LENGTH)
		remove_event(oled, least_needed(oled));
	oled->events[oled->event_count++] = event;
	event_update_timer(oled);
}

void event_forget_surface(struct oled *oled, const struct oled_surface *surface)
{
	size_t kept = 0;

	for (size_t i = 0; i < oled->event_count; i++)
		if (oled->events[i].surface != surface)
			oled->events[kept++] = oled->events[i];
	oled->event_count = kept;
}

void oled_set_event_handler(struct oled *oled, oled_event_handler handler, void *data)
{
	if (!oled)
		return;

	const bool is_first = !oled->handler;

	oled->handler = handler;
	oled->handler_data = data;
	if (is_first && oled->state == LINK_UP)
		event_push(oled, (struct oled_event){ .type = OLED_EVENT_CONNECTED });
}

int oled_get_fd(const struct oled *oled)
{
	return oled ? oled->epoll : -EINVAL;
}

int oled_dispatch(struct oled *oled)
{
	int delivered = 0;

	if (!oled)
		return -EINVAL;
	if (oled->dispatching)
		return error_set(&oled->error, -EBUSY, "oled_dispatch() cannot be called from the event handler");

	oled->dispatching = true;
	if (oled->state == LINK_DOWN && clock_now() >= oled->retry_at)
		link_open(oled);
	link_read(oled);
	/* What the handler itself causes waits for the next call, or one that commits on each outcome would never end.
	 */
	for (size_t due = oled->event_count; due > 0 && oled->event_count > 0; due--, delivered++) {
		const struct oled_event event = oled->events[0];

		remove_event(oled, 0);
		if (event.surface && event.surface->driver)
			event.surface->driver->event(&event, event.surface->driver_data);
		else if (oled->handler)
			oled->handler(&event, oled->handler_data);
	}
	driver_work_all(oled);
	oled->dispatching = false;
	event_update_timer(oled);
	return delivered;
}

enum oled_event_type oled_event_get_type(const struct oled_event *event)
{
	return event->type;
}

struct oled_surface *oled_event_get_surface(const struct oled_event *event)
{
	return event->surface;
}

enum oled_outcome oled_event_get_outcome(const struct oled_event *event)
{
	return (enum oled_outcome)event->outcome;
}

enum oled_removal oled_event_get_removal(const struct oled_event *event)
{
	return (enum oled_removal)event->removal;
}

int oled_event_get_x(const struct oled_event *event)
{
	return event->x;
}

int oled_event_get_y(const struct oled_event *event)
{
	return event->y;
}

int oled_event_get_finger(const struct oled_event *event)
{
	return event->finger;
}

enum oled_direction oled_event_get_direction(const struct oled_event *event)
{
	return (enum oled_direction)event->direction;
}

int oled_event_get_key(const struct oled_event *event)
{
	return event->key;
}

int oled_event_get_steps(const struct oled_event *event)
{
	return event->steps;
}

bool oled_event_is_knob(const struct oled_event *event)
{
	return event->knob;
}
