/* What people do to a display, by request, touch or key: wake it, reach a surface, dismiss a pop-up or turn a page. */
#include <errno.h>
#include <linux/input-event-codes.h>

#include "daemon/display/private.h"
#include "daemon/scene/route.h"

#define BRIGHTNESS_STEP (BRIGHTNESS_FULL / 10)

void display_set_brightness(struct display *display, uint16_t brightness)
{
	if (brightness == display->care.brightness)
		return;
	care_set_brightness(&display->care, brightness);
	display->brightness_changed = true;
}

void display_set_power(struct display *display, enum power_request power)
{
	display->wants_cycle |= power == POWER_CYCLE;
	if (power == POWER_OFF)
		care_switch_off(&display->care);
	else
		care_wake(&display->care, clock_now());
}

void display_note_news(struct display *display)
{
	care_note_news(&display->care, clock_now());
}

int display_simulate(struct display *display, const struct simulate_message *request, struct error *error)
{
	if (!display->hardware.sim)
		return error_set(error, -EOPNOTSUPP,
				 "panel '%s' is real; only one with bus = sim takes simulated events",
				 display_name(display));
	const int r = hardware_simulate(&display->hardware, request, display->care.shift.offset, error);

	if (r == 0 && request->what >= SIMULATE_UNPLUG)
		display_announce_glass(display);
	return r;
}

/* A dimmed panel can still be read, so whoever touches it means what they touch. */
static bool on_wake(void *data)
{
	struct display *display = data;

	display_settle(display);
	const bool was_asleep = display->care.state == PANEL_STATE_SAVER || display->care.state == PANEL_STATE_OFF ||
				display->scene.incomplete_until;

	care_wake(&display->care, clock_now());
	display_update(display);
	return was_asleep;
}

static void turn_page(struct display *display, bool forwards)
{
	if (!display->scene.pages_covered)
		scene_turn_page(&display->scene, forwards, clock_now());
}

static void on_untaken(struct display *display, const struct input_message *event)
{
	const bool forwards = event->key == KEY_RIGHT || event->key == KEY_DOWN,
		   backwards = event->key == KEY_LEFT || event->key == KEY_UP;

	if (event->kind == INPUT_SWIPE)
		turn_page(display, event->direction == SWIPE_LEFT || event->direction == SWIPE_UP);
	/* Only a simulated panel gets keys without having buttons, whose actions would do this. */
	if (event->kind == INPUT_KEY_PRESS && (forwards || backwards) &&
	    !input_settings_have_keys(&display->settings.hardware.input))
		turn_page(display, forwards);
}

static bool on_event(void *data, const struct input_message *event)
{
	struct display *display = data;

	display_settle(display);
	const struct grab grab = route_input(&display->scene, event, clock_now());

	/* What someone enters into their own surface, a PIN for one, is not for other users to watch. */
	LIST_FOR_EACH(struct display_observer, observer, &display->observers, link)
		if (audience_has(grab.audience, observer->user) && (event->key != 0 || !input_is_key(event)))
			observer->input(observer, event, grab.taken);
	if (!grab.taken)
		on_untaken(display, event);
	display_update(display);
	return grab.taken;
}

static void change_brightness(struct display *display, int step)
{
	display_set_brightness(display, (uint16_t)clamp_int(display->care.brightness + step, 0, BRIGHTNESS_FULL));
}

static void on_action(void *data, const struct key_binding *binding)
{
	struct display *display = data;
	struct surface *page;

	switch (binding->action) {
	case INPUT_ACTION_NONE:
		return;
	case INPUT_ACTION_NEXT_PAGE:
	case INPUT_ACTION_PREVIOUS_PAGE:
		turn_page(display, binding->action == INPUT_ACTION_NEXT_PAGE);
		break;
	case INPUT_ACTION_SHOW_PAGE:
		page = scene_find_page(&display->scene, binding->page);
		if (page && !display->scene.pages_covered)
			scene_show_page(&display->scene, page, clock_now());
		break;
	case INPUT_ACTION_BRIGHTER:
	case INPUT_ACTION_DIMMER:
		change_brightness(display,
				  binding->action == INPUT_ACTION_BRIGHTER ? BRIGHTNESS_STEP : -BRIGHTNESS_STEP);
		break;
	case INPUT_ACTION_TOGGLE_PANEL:
		/* The press that switches it on again is swallowed, and never gets here. */
		care_switch_off(&display->care);
		break;
	}
	display_update(display);
}

struct input_listener controls_listener(struct display *display)
{
	return (struct input_listener){ .wake = on_wake, .event = on_event, .action = on_action, .data = display };
}
