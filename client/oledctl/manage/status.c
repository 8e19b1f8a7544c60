#include <inttypes.h>
#include <stdio.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/manage.h"

static const char *touch_state(const struct panel_message *info)
{
	return !(info->flags & PANEL_HAS_TOUCH) ? "none" : info->flags & PANEL_TOUCH_OFFLINE ? "offline" : "online";
}

static void write_json(struct json *json, const struct oled_panel *panel)
{
	const struct panel_message *info = request_panel_info(panel);

	json_begin_object(json, NULL);
	json_text(json, "name", info->name);
	json_text(json, "model", info->model);
	json_text(json, "bus", info->bus);
	json_int(json, "width", info->width);
	json_int(json, "height", info->height);
	json_int(json, "rotation", info->rotation);
	json_int(json, "split_row", info->split_row);
	json_text(json, "depth", word_for(depth_words, info->depth));
	json_text(json, "state", word_for(state_words, info->state));
	json_text(json, "problem", info->problem[0] ? info->problem : NULL);
	json_number(json, "brightness", oled_panel_get_brightness(panel));
	json_text(json, "touch", touch_state(info));
	json_bool(json, "keys", oled_panel_has_keys(panel));
	json_int(json, "frames", (int64_t)info->frames);
	json_int(json, "bytes", (int64_t)info->bytes);
	json_int(json, "errors", (int64_t)info->errors);
	json_bool(json, "simulated", info->flags & PANEL_SIMULATED);
	if (info->flags & PANEL_SIMULATED)
		json_int(json, "breaches", (int64_t)info->breaches);
	json_end_object(json);
}

static void print_panel(const struct oled_panel *panel)
{
	const struct panel_message *info = request_panel_info(panel);

	printf("\nPanel %s\n", info->name);
	printf("  State       %s%s%s\n", word_for(state_words, info->state), info->problem[0] ? ": " : "",
	       info->problem);
	printf("  Model       %s\n", info->model);
	printf("  Bus         %s%s\n", info->bus, info->flags & PANEL_SIMULATED ? ", simulated" : "");
	printf("  Picture     %ux%u, %s", info->width, info->height, word_for(depth_words, info->depth));
	if (info->rotation != 0)
		printf(", turned %u degrees", info->rotation);
	if (info->split_row != 0)
		printf(", split at row %u", info->split_row);
	printf("\n  Brightness  %g%%\n", oled_panel_get_brightness(panel));
	printf("  Touch       %s\n", touch_state(info));
	printf("  Keys        %s\n", oled_panel_has_keys(panel) ? "yes" : "none");
	printf("  Frames      %" PRIu64 "\n", info->frames);
	printf("  Bytes       %" PRIu64 "\n", info->bytes);
	printf("  Errors      %" PRIu64 "\n", info->errors);
	if (info->flags & PANEL_SIMULATED)
		printf("  Breaches    %" PRIu64 "\n", info->breaches);
}

static enum exit_status run(const struct invocation *invocation)
{
	struct json json = { .out = stdout };
	struct session session;
	const enum exit_status status = session_connect(invocation, &session);

	if (status != EXIT_DONE)
		return status;
	if (invocation->json) {
		json_begin_object(&json, NULL);
		json_text(&json, "version", request_daemon_version(session.oled));
		json_begin_array(&json, "panels");
	} else {
		printf("oledd %s\n", request_daemon_version(session.oled));
	}
	for (int i = 0; i < oled_get_panel_count(session.oled); i++) {
		const struct oled_panel *panel = oled_get_panel(session.oled, i);

		if (session.panel && panel != session.panel)
			continue;
		if (invocation->json)
			write_json(&json, panel);
		else
			print_panel(panel);
	}
	if (invocation->json) {
		json_end_array(&json);
		json_end_object(&json);
	} else if (oled_get_panel_count(session.oled) == 0) {
		puts("\nNo panel is configured; 'oledctl doctor' finds one and says how to add it.");
	}
	session_close(&session);
	return EXIT_DONE;
}

const struct command status_command = {
	.name = "status",
	.summary = "Show each panel's state and counters",
	.description = "Every panel is shown, unless --panel or $OLED_PANEL names one. Frames are the changed pictures "
		       "that were sent. Breaches are what a simulated panel found against its datasheet.",
	.traits = COMMAND_REPORTS,
	.examples = (const char *const[]){ "oledctl status", "oledctl status --json", NULL },
	.run = run,
};
