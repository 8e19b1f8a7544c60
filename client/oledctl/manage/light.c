/* brightness, power and wake. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/manage/manage.h"
#include "common/value.h"

static void print_brightness(const struct invocation *invocation, double percent)
{
	struct json json = { .out = stdout };

	if (invocation->json) {
		json_begin_object(&json, NULL);
		json_number(&json, "brightness", percent);
		json_end_object(&json);
	} else if (invocation->argument_count == 0) {
		printf("%g%%\n", percent);
	}
}

static enum exit_status run_brightness(const struct invocation *invocation)
{
	const char *level = invocation->arguments[0];
	const int step = !level ? 0 : (level[0] == '+') - (level[0] == '-');
	struct session session;
	struct error error;
	double percent = 0;

	if (level && value_percent(level + abs(step), &percent, &error) < 0)
		return complain(EXIT_USAGE, "brightness: %s", error.message);

	const enum exit_status status = session_open(invocation, &session);

	if (status != EXIT_DONE)
		return status;
	if (step != 0)
		percent = fmax(0, fmin(oled_panel_get_brightness(session.panel) + step * percent, 100));

	const int r = level ? oled_panel_set_brightness(session.panel, percent) : 0;

	if (r == 0)
		print_brightness(invocation, oled_panel_get_brightness(session.panel));
	if (level)
		return manage_finish(&session, r);
	session_close(&session);
	return EXIT_DONE;
}

const struct command brightness_command = {
	.name = "brightness",
	.arguments = "[PERCENT]",
	.summary = "Show or set the brightness",
	.description = "Equal steps look equal. 0 is the dimmest that the panel allows, not dark. +10 and -10 are "
		       "steps from the present level. A level set here lasts until 'brightness' is edited in the "
		       "daemon's configuration.",
	.traits = COMMAND_REPORTS,
	.most_arguments = 1,
	.examples =
		(const char *const[]){ "oledctl brightness", "oledctl brightness 30%", "oledctl brightness +10", NULL },
	.run = run_brightness,
};

static enum exit_status run_power(const struct invocation *invocation)
{
	static const char *const words[] = { [POWER_OFF] = "off", [POWER_ON] = "on", [POWER_CYCLE] = "cycle", NULL };
	struct message request = { .type = MESSAGE_POWER };
	int power;

	if (!manage_keyword(invocation, 0, words, &power))
		return EXIT_USAGE;
	request.power.power = (uint8_t)power;
	return manage_change(invocation, &request, request.power.panel);
}

const struct command power_command = {
	.name = "power",
	.arguments = "on|off|cycle",
	.summary = "Switch the panel on or off, or reset it",
	.description = "Off lasts until 'power on', 'wake', a drawing with --wake, a touch or a button. Cycle powers "
		       "the panel down, resets it and repaints it.",
	.fewest_arguments = 1,
	.most_arguments = 1,
	.examples = (const char *const[]){ "oledctl power off", "oledctl power cycle", NULL },
	.run = run_power,
};

static enum exit_status run_wake(const struct invocation *invocation)
{
	struct message request = { .type = MESSAGE_WAKE };

	return manage_change(invocation, &request, request.on_panel.panel);
}

const struct command wake_command = {
	.name = "wake",
	.summary = "Wake the panel, and start its idle time again",
	.examples = (const char *const[]){ "oledctl wake", NULL },
	.run = run_wake,
};
