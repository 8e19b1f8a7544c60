/* What is needed before any picture is decoded. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>

#include "client/ui/picture/picture.h"

const char *const picture_fit_words[] = { "contain", "cover", "stretch", "none", NULL };
const char *const picture_dither_words[] = { "auto", "diffuse", "ordered", "none", NULL };

int picture_open(const char *path, struct error *error)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		return error_set(error, -errno, "%s: %s; check its name and who may read it", path, strerror(errno));
	return fd;
}
