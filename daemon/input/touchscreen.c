#include "daemon/input/touchscreen.h"

#include <sys/epoll.h>

#include "common/util.h"
#include "daemon/input/touch_thread.h"
#include "daemon/input/uinput.h"

/* The thread repeats a finger that stays down. If it stops, its transfer is stuck or the chip talks nonsense. */
#define LONGEST_SILENCE (2 * SECOND)
#define INJECTED_REPEAT (50 * MILLISECOND)

static void deliver(struct touchscreen *screen, const struct finger_events *events)
{
	if (screen->swallowed)
		return;
	if (!screen->withheld)
		uinput_send_fingers(screen->uinput, events);
	for (size_t i = 0; i < events->count; i++)
		screen->listener->event(screen->listener->data, &events->events[i]);
}

static void cancel(struct touchscreen *screen)
{
	struct finger_events events = fingers_cancel(&screen->fingers);

	deliver(screen, &events);
}

static void update(struct touchscreen *screen, uint64_t time, struct touch_report report)
{
	for (size_t i = 0; i < report.count; i++) {
		struct point *at = &report.points[i].at;

		at->x = clamp_int(at->x, 0, screen->fingers.picture.width - 1);
		at->y = clamp_int(at->y, 0, screen->fingers.picture.height - 1);
	}
	if (report.count > 0 && !fingers_are_down(&screen->fingers)) {
		screen->swallowed = screen->listener->wake(screen->listener->data);
		screen->withheld = screen->secret;
	}

	struct finger_events events = fingers_update(&screen->fingers, time, &report);

	deliver(screen, &events);
}

static void take_sample(struct touchscreen *screen, struct touch_sample *sample)
{
	if (sample->lost) {
		cancel(screen);
		return;
	}
	for (size_t i = 0; i < sample->report.count; i++) {
		struct point *at = &sample->report.points[i].at;
		struct point shifted = rotation_to_picture(screen->rotation, screen->glass, *at);

		*at = (struct point){ shifted.x - screen->shift.x, shifted.y - screen->shift.y };
	}
	update(screen, sample->time, sample->report);
}

/* Returns whether there were any. */
static bool take_samples(struct touchscreen *screen)
{
	struct touch_sample sample;
	bool any = false;

	while (screen->thread && touch_thread_take(screen->thread, &sample)) {
		take_sample(screen, &sample);
		any = true;
	}
	if (any)
		timer_set(&screen->timer, fingers_are_down(&screen->fingers) ? clock_now() + LONGEST_SILENCE : NEVER);
	return any;
}

static int on_samples(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED, void *data)
{
	take_samples(data);
	return 0;
}

/* A simulated finger is repeated as a chip would repeat it, which is what makes a long press. */
static void report_injected(struct touchscreen *screen)
{
	uint64_t now = clock_now();

	update(screen, now, screen->injected);
	timer_set(&screen->timer, screen->injected.count > 0 ? now + INJECTED_REPEAT : NEVER);
}

static void on_timer(void *data)
{
	struct touchscreen *screen = data;

	if (screen->injected.count > 0)
		report_injected(screen);
	else if (!take_samples(screen))
		cancel(screen);
}

void touchscreen_inject(struct touchscreen *screen, bool down, struct point at)
{
	screen->injected = (struct touch_report){ .count = down, .points = { { .at = at } } };
	report_injected(screen);
}

int touchscreen_start(struct touchscreen *screen, const struct touch_settings *settings,
		      const struct input_panel *panel, struct host *host, sd_event *loop,
		      const struct input_listener *listener)
{
	*screen = (struct touchscreen){
		.listener = listener,
		.glass = panel->glass,
		.rotation = panel->rotation,
		.fingers.picture = rotation_size(panel->rotation, panel->glass),
	};

	int r = timer_init(&screen->timer, loop, on_timer, screen);

	if (r < 0 || settings->chip == TOUCH_CHIP_NONE)
		return r;
	if (settings->uinput)
		r = uinput_create_touchscreen(panel->name, screen->fingers.picture, &screen->uinput);
	if (r >= 0)
		r = touch_thread_start(settings, panel, host, &screen->thread);
	if (r >= 0)
		r = sd_event_add_io(loop, &screen->samples, touch_thread_fd(screen->thread), EPOLLIN, on_samples,
				    screen);
	/* A finger goes ahead of busy clients. The chip's own pace keeps it from starving them. */
	return r < 0 ? r : sd_event_source_set_priority(screen->samples, SD_EVENT_PRIORITY_NORMAL - 1);
}

int touchscreen_stop(struct touchscreen *screen)
{
	cancel(screen);
	sd_event_source_disable_unref(screen->samples);
	timer_finish(&screen->timer);
	uinput_destroy(screen->uinput);
	return screen->thread ? touch_thread_stop(screen->thread) : 0;
}
