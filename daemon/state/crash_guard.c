#include "daemon/state/crash_guard.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define CRASHES_TOLERATED 2

static void marker_path(const char *socket_path, char path[static PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s.starting", socket_path);
}

/* The marker's length is the count, so there is nothing in it to be damaged. */
bool crash_guard_arm(const char *socket_path)
{
	struct stat status = { 0 };
	char path[PATH_MAX];

	marker_path(socket_path, path);
	const int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0600);

	if (fd < 0)
		return false;
	fstat(fd, &status);
	const bool tripped = status.st_size >= CRASHES_TOLERATED;
	const bool counted = ftruncate(fd, tripped ? 1 : status.st_size + 1) == 0;

	close(fd);
	return tripped && counted;
}

void crash_guard_disarm(const char *socket_path)
{
	char path[PATH_MAX];

	marker_path(socket_path, path);
	unlink(path);
}
