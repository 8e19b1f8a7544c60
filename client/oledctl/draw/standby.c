#include "client/oledctl/draw/standby.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/clock.h"

static bool input_has_a_writer(void)
{
	struct stat status;

	return fstat(STDIN_FILENO, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

bool standby_begin(struct standby *standby, const struct invocation *invocation)
{
	*standby = (struct standby){ .oled = input_has_a_writer() ? oled_connect_async(NULL) : NULL,
				     .warn_at = time_after(clock_now(), invocation->wait) };
	if (standby->oled && oled_wait_connected(standby->oled, 0) < 0)
		return true;
	standby_end(standby);
	return false;
}

void standby_end(struct standby *standby)
{
	oled_disconnect(standby->oled);
	standby->oled = NULL;
}

bool standby_await_input(struct standby *standby, int fd)
{
	struct oled *oled = standby->oled;
	struct pollfd fds[] = { { .fd = fd, .events = POLLIN }, { .fd = oled_get_fd(oled), .events = POLLIN } };

	while (!fds[0].revents && !oled_is_connected(oled)) {
		if (poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(standby->warn_at)) > 0 && fds[1].revents)
			oled_dispatch(oled);
		if (clock_now() >= standby->warn_at && oled_wait_connected(oled, 0) < 0) {
			warn_user("%s (reading on meanwhile)", oled_get_error(oled));
			standby->warn_at = NEVER;
		}
	}
	return !oled_is_connected(oled);
}
