#include "client/oledctl/manage/follow.h"

#include <errno.h>

#include "client/oledctl/core/signals.h"
#include "common/clock.h"

int follow_subscribe(const struct session *session, uint32_t events, reply_handler observer, void *data)
{
	struct message request = { .type = MESSAGE_SUBSCRIBE, .subscribe.events = events };

	manage_address(session, request.subscribe.panel);
	request_observe(session->oled, observer, data);
	return request_call(session->oled, &request, -1, NULL, NULL);
}

void follower_stop(struct follower *follower, enum exit_status status)
{
	if (!follower->poller.stopped)
		follower->status = status;
	follower->poller.stopped = true;
}

static void handle_event(const struct oled_event *event, void *data)
{
	struct follower *follower = data;

	if (oled_event_get_type(event) == OLED_EVENT_CONNECTED) {
		const int r = follow_subscribe(follower->session, follower->events, follower->observer, follower->data);

		/* A daemon that has gone again will be back, and a slow one will get to the request. */
		if (r < 0 && r != -ENOTCONN && r != -ETIMEDOUT) {
			follower->failure = r;
			follower_stop(follower, EXIT_FAILED);
			return;
		}
	}
	if (follower->on_link)
		follower->on_link(follower->data);
}

static void dispatch(void *data)
{
	const struct follower *follower = data;

	oled_dispatch(follower->session->oled);
}

static void stop_on_signal(void *data)
{
	follower_stop(data, EXIT_CANCELLED);
}

void follower_run(struct follower *follower)
{
	struct oled *oled = follower->session->oled;
	int r = signals_catch();

	if (r >= 0)
		r = poller_add_fd(&follower->poller, r, stop_on_signal, follower);
	if (r == 0)
		r = poller_add_fd(&follower->poller, oled_get_fd(oled), dispatch, follower);
	oled_set_event_handler(oled, handle_event, follower);
	while (r == 0 && !follower->poller.stopped)
		r = poller_run_once(&follower->poller, NEVER);
	if (r < 0)
		follower->failure = request_fail(oled, r, "cannot wait for events");
	oled_set_event_handler(oled, NULL, NULL);
	request_observe(oled, NULL, NULL);
}

enum exit_status follower_finish(struct follower *follower)
{
	poller_release(&follower->poller);
	return follower->failure < 0 ? session_check(follower->session, follower->failure) : follower->status;
}
