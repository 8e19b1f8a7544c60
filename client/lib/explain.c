/* Failures as sentences: the cause, then the cure. */
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "client/lib/private.h"

#define GROUP_RECORD_BYTES 16384

/* The socket, or else the directory that hides it. */
static bool stat_nearest(const char *path, struct stat *status)
{
	char nearest[PATH_MAX];

	snprintf(nearest, sizeof(nearest), "%s", path);
	while (stat(nearest, status) < 0) {
		char *slash = strrchr(nearest, '/');

		if (!slash || slash == nearest)
			return false;
		*slash = '\0';
	}
	return true;
}

static void explain_denial(const char *path, struct error *error)
{
	char record[GROUP_RECORD_BYTES];
	struct group group, *found = NULL;
	struct stat status;

	if (!stat_nearest(path, &status) || status.st_gid == 0 ||
	    !(status.st_mode & (S_ISDIR(status.st_mode) ? S_IXGRP : S_IWGRP))) {
		error_set(error, -EACCES, "permission denied on %s; it should have group 'oled' and mode 0660", path);
		return;
	}
	getgrgid_r(status.st_gid, &group, record, sizeof(record), &found);
	if (found)
		error_set(error, -EACCES,
			  "only members of group '%s' may use %s; run 'sudo usermod -aG %s $USER' and log in again",
			  found->gr_name, path, found->gr_name);
	else
		error_set(error, -EACCES,
			  "only members of group %u may use %s; join that group (in a container, with --group-add %u)",
			  (unsigned)status.st_gid, path, (unsigned)status.st_gid);
}

void explain_connect_failure(const char *path, int code, struct error *error)
{
	switch (-code) {
	case ENOENT:
	case ECONNREFUSED:
		error_set(error, code,
			  "oledd is not running on %s; start it with 'sudo systemctl start oledd', or set %s to its "
			  "socket",
			  path, PROTOCOL_SOCKET_VARIABLE);
		break;
	case EACCES:
		explain_denial(path, error);
		break;
	case EAGAIN:
		error_set(error, code, "oledd is not accepting clients on %s; look at it with 'systemctl status oledd'",
			  path);
		break;
	case ENAMETOOLONG:
		error_set(error, code, "the socket's path is too long; use a shorter one than %s", path);
		break;
	default:
		error_set(error, code, "cannot connect to %s: %s; check %s", path, strerror(-code),
			  PROTOCOL_SOCKET_VARIABLE);
	}
}

static int status_errno(enum status status)
{
	switch (status) {
	case STATUS_OK:
		return 0;
	case STATUS_UNKNOWN_REQUEST:
	case STATUS_UNSUPPORTED:
		return EOPNOTSUPP;
	case STATUS_INVALID:
		return EINVAL;
	case STATUS_VERSION:
		return EPROTONOSUPPORT;
	case STATUS_NO_PANEL:
		return ENODEV;
	case STATUS_NOT_FOUND:
		return ENOENT;
	case STATUS_DENIED:
		return EPERM;
	case STATUS_LIMIT:
		return EDQUOT;
	case STATUS_NO_MEMORY:
		return ENOMEM;
	case STATUS_OFFLINE:
		return EIO;
	case STATUS_REMOVED:
		return EIDRM;
	}
	return EPROTO;
}

int explain_result(const struct result_message *result, struct error *error)
{
	const int code = status_errno((enum status)result->status);

	return code == 0 ? 0 : error_set(error, -code, "%s", result->text[0] ? result->text : strerror(code));
}
