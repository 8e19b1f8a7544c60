#include "client/oledctl/manage/manage.h"

#include "common/utf8.h"
#include "common/value.h"

const struct command *const manage_commands[] = {
	&list_command, &clear_command,	&page_command,	 &brightness_command, &power_command, &wake_command,
	&wear_command, &status_command, &events_command, &screenshot_command, &watch_command, &simulate_command,
	NULL,
};

void manage_address(const struct session *session, char field[static NAME_SIZE])
{
	utf8_copy(field, NAME_SIZE, oled_panel_get_name(session->panel));
}

enum exit_status manage_finish(struct session *session, int result)
{
	request_mark_changed(session->panel);

	const enum exit_status status = session_check(session, result < 0 ? result : oled_sync(session->oled));

	session_close(session);
	return status;
}

enum exit_status manage_change(const struct invocation *invocation, struct message *request, char *panel_field)
{
	struct session session;
	const enum exit_status status = session_open(invocation, &session);

	if (status != EXIT_DONE)
		return status;
	manage_address(&session, panel_field);
	return manage_finish(&session, request_call(session.oled, request, -1, NULL, NULL));
}

bool manage_keyword(const struct invocation *invocation, int argument, const char *const *words, int *out)
{
	struct error error;

	if (value_keyword(invocation->arguments[argument], words, out, &error) == 0)
		return true;
	complain(EXIT_USAGE, "%s: %s", invocation->command->name, error.message);
	return false;
}

int manage_simulate(const struct session *session, enum simulation what, struct point at, uint16_t key)
{
	struct message request = {
		.type = MESSAGE_SIMULATE,
		.simulate = { .what = (uint8_t)what, .x = (int16_t)at.x, .y = (int16_t)at.y, .key = key },
	};

	manage_address(session, request.simulate.panel);
	return request_call(session->oled, &request, -1, NULL, NULL);
}
