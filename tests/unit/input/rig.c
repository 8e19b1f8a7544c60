#include "tests/unit/input/rig.h"

#include <stdio.h>

#include "common/clock.h"
#include "tests/unit/input/sections.h"

struct rig rig;

static bool on_wake(UNUSED void *data)
{
	bool woke = rig.asleep;

	if (woke)
		transcript_add(&rig.heard, "woke");
	rig.asleep = false;
	return woke;
}

static bool on_event(UNUSED void *data, const struct input_message *event)
{
	if (!input_is_key(event) || event->key != 0)
		transcript_add_event(&rig.heard, event);
	return rig.takes_keys;
}

static void on_action(UNUSED void *data, const struct key_binding *binding)
{
	static const char *const names[] = { "none",	 "next-page", "previous-page", "toggle-panel",
					     "brighter", "dimmer",    "page:" };

	transcript_add(&rig.heard, "%s%s", names[binding->action], binding->page);
}

void rig_build(const char *module, const char *format, ...)
{
	struct sim_settings board = { .wire = SIM_WIRE_SPI };
	struct error error;
	char text[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	snprintf(board.module, sizeof(board.module), "%s", module);
	if (read_sections(text, strcmp(module, "wep012832a") == 0 ? "ft6336u" : "gt911", &board, &rig.settings,
			  &error) < 0 ||
	    sim_create(&board, &rig.sim, &error) < 0)
		fail_msg("%s", error.message);
	assert_true(sd_event_new(&rig.loop) >= 0);
	rig.panel = (struct input_panel){ .name = "front", .glass = sim_glass_size(rig.sim) };
}

void rig_start(void)
{
	const struct input_listener listener = { .wake = on_wake, .event = on_event, .action = on_action };

	assert_int_equal(input_start(&rig.settings, &rig.panel, sim_host(rig.sim), rig.loop, listener, &rig.input), 0);
}

void rig_await_touch_chip(void)
{
	RIG_AWAIT(!input_touch_is_offline(rig.input));
}

void rig_stop(void)
{
	assert_int_equal(input_stop(rig.input), 0);
	rig.input = NULL;
}

int rig_teardown(UNUSED void **state)
{
	struct sim_breaches breaches;
	struct sim_counters counters;

	rig_stop();
	if (!rig.sim)
		return 0;
	sim_read_breaches(rig.sim, SIM_BLAME_DRIVER, &breaches);
	sim_read_counters(rig.sim, &counters);
	sim_destroy(rig.sim);
	sd_event_unref(rig.loop);
	fake_uinput_reset();
	memset(&rig, 0, sizeof(rig));
	assert_string_equal(breaches.first, "");
	assert_int_equal(counters.open_handles, 0);
	return 0;
}

uint64_t rig_patience(void)
{
	return clock_now() + 30 * SECOND;
}

void rig_step(uint64_t give_up, const char *awaited)
{
	if (clock_now() > give_up)
		fail_msg("waited in vain for %s, having heard \"%s\"", awaited, rig.heard.text);
	assert_true(sd_event_run(rig.loop, 2 * MILLISECOND) >= 0);
}

void rig_expect(const char *format, ...)
{
	char expected[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(expected, sizeof(expected), format, arguments);
	va_end(arguments);
	for (uint64_t give_up = rig_patience(); strlen(rig.heard.text) < strlen(expected);)
		rig_step(give_up, expected);
	assert_string_equal(rig.heard.text, expected);
	rig.heard.text[0] = '\0';
}

void rig_expect_uinput(const char *expected)
{
	fake_uinput_read();
	assert_string_equal(fake_uinput.devices[0].events.text, expected);
	fake_uinput.devices[0].events.text[0] = '\0';
}
