#include "client/oledctl/manage/follow.h"

void follower_fail(struct follower *follower, int code)
{
	follower->failure = code;
	loop_quit(EXIT_FAILED);
}

static void handle_event(const struct oled_event *event, void *data)
{
	struct follower *follower = data;
	struct message request = { .type = MESSAGE_SUBSCRIBE, .subscribe.events = follower->events };
	int r = 0;

	manage_address(follower->session, request.subscribe.panel);
	if (oled_event_get_type(event) == OLED_EVENT_CONNECTED)
		r = request_call(follower->session->oled, &request, -1, NULL, NULL);
	/* A daemon that has gone again will be back, and a slow one will get to the request. */
	if (r < 0 && r != -ENOTCONN && r != -ETIMEDOUT)
		follower_fail(follower, r);
	else if (follower->on_link)
		follower->on_link(follower->data);
}

static void dispatch(void *data)
{
	oled_dispatch(data);
}

void follower_start(struct follower *follower)
{
	struct oled *oled = follower->session->oled;

	request_observe(oled, follower->observer, follower->data);
	oled_set_event_handler(oled, handle_event, follower);
	oled_dispatch(oled);
	loop_add(&follower->task, oled_get_fd(oled), dispatch, oled);
}

enum exit_status follower_finish(const struct follower *follower, enum exit_status status)
{
	return follower->failure < 0 ? session_check(follower->session, follower->failure) : status;
}
