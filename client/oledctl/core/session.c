#include "client/oledctl/core/session.h"

#include <errno.h>

#include "client/lib/request.h"
#include "common/clock.h"

enum exit_status session_wait(const struct session *session)
{
	if (oled_wait_connected(session->oled, (int)(session->wait / MILLISECOND)) < 0)
		return complain(EXIT_UNREACHABLE, "%s", oled_get_error(session->oled));
	return EXIT_DONE;
}

enum exit_status session_start(const struct invocation *invocation, uint64_t patience, struct session *session)
{
	*session = (struct session){ .oled = request_connect(patience),
				     .panel_name = invocation->panel,
				     .wait = invocation->wait };
	return session->oled ? EXIT_DONE : complain(EXIT_FAILED, "%s", oled_get_error(NULL));
}

enum exit_status session_attach(struct session *session)
{
	const enum exit_status status = oled_is_connected(session->oled) ? EXIT_DONE : session_wait(session);

	if (status != EXIT_DONE)
		return status;
	session->panel = oled_find_panel(session->oled, session->panel_name ? session->panel_name : "");
	return session_check(session, session->panel ? 0 : -ENODEV);
}

static enum exit_status start(const struct invocation *invocation, struct session *session, bool needs_panel)
{
	enum exit_status status = session_start(invocation, 0, session);

	if (status == EXIT_DONE)
		status = needs_panel ? session_attach(session) : session_wait(session);
	if (status != EXIT_DONE)
		session_close(session);
	return status;
}

enum exit_status session_open(const struct invocation *invocation, struct session *session)
{
	return start(invocation, session, true);
}

enum exit_status session_connect(const struct invocation *invocation, struct session *session)
{
	return start(invocation, session, invocation->panel != NULL);
}

void session_close(struct session *session)
{
	oled_disconnect(session->oled);
	*session = (struct session){ 0 };
}

enum exit_status session_check(const struct session *session, int result)
{
	if (result >= 0)
		return EXIT_DONE;

	const enum exit_status status = result == -ENOTCONN || result == -ETIMEDOUT ? EXIT_UNREACHABLE
					: result == -EIO			    ? EXIT_OFFLINE
										    : EXIT_FAILED;

	return complain(status, "%s", oled_get_error(session->oled));
}
