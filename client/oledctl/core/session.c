#include "client/oledctl/core/session.h"

#include <errno.h>

#include "common/clock.h"

static enum exit_status find_panel(struct session *session, const char *name)
{
	session->panel = oled_find_panel(session->oled, name ? name : "");
	return session_check(session, session->panel ? 0 : -ENODEV);
}

enum exit_status session_wait(const struct session *session)
{
	if (oled_wait_connected(session->oled, (int)(session->wait / MILLISECOND)) < 0)
		return complain(EXIT_UNREACHABLE, "%s", oled_get_error(session->oled));
	return EXIT_DONE;
}

static enum exit_status start(const struct invocation *invocation, struct session *session, bool needs_panel)
{
	*session = (struct session){ .oled = oled_connect_async(NULL), .wait = invocation->wait };
	if (!session->oled)
		return complain(EXIT_FAILED, "%s", oled_get_error(NULL));

	enum exit_status status = session_wait(session);

	if (status == EXIT_DONE && needs_panel)
		status = find_panel(session, invocation->panel);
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
