#include "daemon/server/listener.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "common/log.h"
#include "protocol/message.h"
#include "protocol/packet.h"

#define SOCKET_MODE 0660

static int inherit(struct listener *listener, struct error *error)
{
	socklen_t length = sizeof(listener->address) - 1;

	listener->fd = SD_LISTEN_FDS_START;
	listener->inherited = true;
	if (sd_is_socket_unix(listener->fd, SOCK_SEQPACKET, 1, NULL, 0) <= 0 ||
	    getsockname(listener->fd, (struct sockaddr *)&listener->address, &length) < 0 ||
	    listener->address.sun_path[0] == '\0' || fcntl(listener->fd, F_SETFL, O_NONBLOCK) < 0)
		return error_set(error, -EINVAL,
				 "the inherited socket is of the wrong kind; use ListenSequentialPacket= with a path");
	return 0;
}

/* A crash leaves the file behind. Only a socket that nobody listens on may be removed. */
static int remove_stale(const struct sockaddr_un *address, struct error *error)
{
	const char *path = address->sun_path;
	struct stat status;

	if (lstat(path, &status) < 0)
		return 0;
	if (!S_ISSOCK(status.st_mode))
		return error_set(error, -EEXIST, "%s exists and is not a socket; move it, or set %s to another path",
				 path, PROTOCOL_SOCKET_VARIABLE);
	const int probe = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	const bool stale =
		connect(probe, (const struct sockaddr *)address, sizeof(*address)) < 0 && errno == ECONNREFUSED;

	if (probe >= 0)
		close(probe);
	if (!stale)
		return error_set(error, -EADDRINUSE, "another oledd is using %s; stop it, or set %s to another path",
				 path, PROTOCOL_SOCKET_VARIABLE);
	unlink(path);
	return 0;
}

/* Not getgrnam(): a name service can hang early in boot, and its modules would stay in our memory for good. */
static bool give_to_clients(const char *path)
{
	FILE *groups = fopen("/etc/group", "re");
	const struct group *group;

	if (!groups)
		return false;
	while ((group = fgetgrent(groups)) && strcmp(group->gr_name, CLIENT_GROUP) != 0)
		continue;
	fclose(groups);
	return group && chown(path, (uid_t)-1, group->gr_gid) == 0;
}

static int create(struct listener *listener, struct error *error)
{
	const char *path = packet_socket_path();

	if (packet_socket_address(path, &listener->address) < 0)
		return error_set(error, -ENAMETOOLONG, "%s is too long for a socket; use at most %zu bytes",
				 PROTOCOL_SOCKET_VARIABLE, sizeof(listener->address.sun_path) - 1);
	struct sockaddr_un directory = listener->address;
	const int r = remove_stale(&listener->address, error);

	if (r < 0)
		return r;
	const bool may_not_create = mkdir(dirname(directory.sun_path), 0755) < 0 && errno == EACCES;

	listener->fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	/* The mode is set before listen(), so nobody can connect under a wider one. */
	if (listener->fd < 0 ||
	    bind(listener->fd, (const struct sockaddr *)&listener->address, sizeof(listener->address)) < 0 ||
	    chmod(path, SOCKET_MODE) < 0 || listen(listener->fd, SOMAXCONN) < 0) {
		const int cause = may_not_create ? -EACCES : negative_errno();

		if (listener->fd >= 0)
			close(listener->fd);
		return error_set(error, cause, "cannot listen on %s (%s); set %s to a path that you can write", path,
				 strerror(-cause), PROTOCOL_SOCKET_VARIABLE);
	}
	if (!give_to_clients(path))
		log_debug("%s does not belong to group %s; only our own group can draw", path, CLIENT_GROUP);
	return 0;
}

int listener_open(struct listener *listener, struct error *error)
{
	*listener = (struct listener){ .fd = -1 };
	return sd_listen_fds(1) > 0 ? inherit(listener, error) : create(listener, error);
}

void listener_close(struct listener *listener)
{
	if (!listener->inherited)
		unlink(listener->address.sun_path);
	close(listener->fd);
}
