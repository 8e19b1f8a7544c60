#include "daemon/display/controls.h"

#include <linux/input-event-codes.h>

#include "daemon/scene/route.h"

/* A dimmed panel can still be read, so whoever touches it means what they touch. */
static bool on_wake(void *data)
{
	struct display *display = data;
	const bool was_asleep = display->care.state == PANEL_STATE_SAVER || display->care.state == PANEL_STATE_OFF;

	display->press_dismissed = false;
	care_wake(&display->care, clock_now());
	display_update(display);
	return was_asleep;
}

/* These raise the very pop-up that they would dismiss. */
static bool is_volume_key(uint16_t key)
{
	return key == KEY_VOLUMEUP || key == KEY_VOLUMEDOWN || key == KEY_MUTE;
}

static void on_unclaimed_key(struct display *display, uint16_t key, uint64_t now)
{
	const bool forwards = key == KEY_RIGHT || key == KEY_DOWN, backwards = key == KEY_LEFT || key == KEY_UP;

	display->press_dismissed = !is_volume_key(key) && route_dismiss(&display->scene, now);
	/* Only a simulated panel gets keys without having buttons, whose actions would do this. */
	if (!display->press_dismissed && (forwards || backwards) &&
	    !input_settings_have_keys(&display->settings.hardware.input))
		scene_turn_page(&display->scene, forwards, now);
}

static void on_unclaimed(struct display *display, const struct input_message *event)
{
	const uint64_t now = clock_now();

	if (event->kind == INPUT_KEY_PRESS)
		on_unclaimed_key(display, event->key, now);
	else if (event->kind != INPUT_TAP && event->kind != INPUT_LONG_PRESS && event->kind != INPUT_SWIPE)
		return;
	else if (!route_dismiss(&display->scene, now) && event->kind == INPUT_SWIPE)
		scene_turn_page(&display->scene, event->direction == SWIPE_LEFT || event->direction == SWIPE_UP, now);
	display_update(display);
}

static bool on_event(void *data, const struct input_message *event)
{
	struct display *display = data;
	const struct surface *taker = route_input(&display->scene, event);

	/* What someone enters into their own surface, a PIN for one, is not for other users to watch. */
	LIST_FOR_EACH(struct display_observer, observer, &display->observers, link)
		if (!taker || observer->user == taker->account->user || observer->user == ROOT_USER)
			observer->input(observer, event);
	if (!taker)
		on_unclaimed(display, event);
	return taker != NULL;
}

static void on_action(void *data, enum input_action action)
{
	struct display *display = data;
	const uint64_t now = clock_now();

	switch (action) {
	case INPUT_ACTION_NONE:
		return;
	case INPUT_ACTION_NEXT_PAGE:
	case INPUT_ACTION_PREVIOUS_PAGE:
		if (!display->press_dismissed && !route_dismiss(&display->scene, now))
			scene_turn_page(&display->scene, action == INPUT_ACTION_NEXT_PAGE, now);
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
