/* A slider for touch and keys, in a poll loop of its own. A finger drags it; the arrow keys step it; Enter or a long
 * press prints its value and exits. It may start before the daemon, and outlives a restart.
 *
 *   cc slider.c $(pkg-config --cflags --libs oled) -o slider */
#include <linux/input-event-codes.h>
#include <poll.h>
#include <stdio.h>

#include <oled.h>

#define MARGIN 8
#define STEP 10

struct slider {
	struct oled_surface *surface;
	int percent;
	bool stale;
	bool chosen, cancelled;
};

static int track_width(const struct slider *slider)
{
	return oled_surface_get_width(slider->surface) - 2 * MARGIN;
}

static int draw(struct slider *slider)
{
	cairo_t *cr = oled_surface_begin(slider->surface);
	const int middle = oled_surface_get_height(slider->surface) / 2;
	const int knob = MARGIN + slider->percent * track_width(slider) / 100;

	/* Whole pixels keep the edges sharp on a one-bit panel. */
	cairo_rectangle(cr, MARGIN, middle, track_width(slider), 1);
	cairo_rectangle(cr, knob - 2, middle - 6, 5, 13);
	cairo_fill(cr);
	slider->stale = false;
	return oled_surface_commit(slider->surface);
}

static void move_to(struct slider *slider, int percent)
{
	slider->percent = percent < 0 ? 0 : percent > 100 ? 100 : percent;
	slider->stale = true;
}

static void press(struct slider *slider, int key)
{
	if (key == KEY_UP || key == KEY_RIGHT)
		move_to(slider, slider->percent + STEP);
	else if (key == KEY_DOWN || key == KEY_LEFT)
		move_to(slider, slider->percent - STEP);
	slider->chosen |= key == KEY_ENTER;
	slider->cancelled |= key == KEY_ESC;
}

static void handle(const struct oled_event *event, void *data)
{
	struct slider *slider = data;

	switch (oled_event_get_type(event)) {
	case OLED_EVENT_TOUCH_DOWN:
	case OLED_EVENT_TOUCH_MOVE:
		move_to(slider, (oled_event_get_x(event) - MARGIN) * 100 / track_width(slider));
		break;
	case OLED_EVENT_LONG_PRESS:
		slider->chosen = true;
		break;
	case OLED_EVENT_KEY_PRESS:
		press(slider, oled_event_get_key(event));
		break;
	case OLED_EVENT_PANEL_CHANGED:
		slider->stale = true;
		break;
	case OLED_EVENT_REMOVED:
		slider->cancelled = true;
		break;
	default:
		break;
	}
}

int main(void)
{
	struct oled *oled = oled_connect_async(NULL);
	struct slider slider = { .surface = oled_surface_new(oled, "slider"), .percent = 50, .stale = true };
	struct pollfd events = { .fd = oled_get_fd(oled), .events = POLLIN };

	oled_surface_set_layer(slider.surface, OLED_LAYER_OVERLAY);
	oled_surface_set_wake(slider.surface, true);
	oled_surface_set_wants_touch(slider.surface, true);
	oled_surface_set_wants_keys(slider.surface, true);
	oled_set_event_handler(oled, handle, &slider);

	while (!slider.chosen && !slider.cancelled) {
		if (slider.stale && draw(&slider) < 0) {
			fprintf(stderr, "slider: %s\n", oled_get_error(oled));
			break;
		}
		poll(&events, 1, -1);
		oled_dispatch(oled);
	}
	if (slider.chosen)
		printf("%d\n", slider.percent);
	oled_disconnect(oled);
	return !slider.chosen;
}
