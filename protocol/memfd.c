#include "protocol/memfd.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

int memfd_create_sealed(size_t size)
{
	const int fd = memfd_create("oled", MFD_CLOEXEC | MFD_ALLOW_SEALING);

	if (fd < 0)
		return negative_errno();
	if (ftruncate(fd, (off_t)size) < 0 || fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) < 0) {
		const int r = negative_errno();

		close(fd);
		return r;
	}
	return fd;
}

int memfd_check(int fd, size_t size, struct error *error)
{
	const int seals = fcntl(fd, F_GET_SEALS);
	struct statfs filesystem;
	struct stat status;

	/* The seal comes first: without it, the size could change after we have looked. */
	if (seals < 0)
		return error_set(error, -EINVAL, "the request must carry a memfd, made with MFD_ALLOW_SEALING");
	if (!(seals & F_SEAL_SHRINK))
		return error_set(error, -EINVAL, "the memfd could shrink; seal it with F_SEAL_SHRINK");
	/* Huge pages take the seal too, yet a fault in them can fail. */
	if (fstatfs(fd, &filesystem) < 0 || filesystem.f_type != TMPFS_MAGIC)
		return error_set(error, -EINVAL, "the memfd must be ordinary memory; leave out MFD_HUGETLB");
	if (fstat(fd, &status) < 0 || (uint64_t)status.st_size < size)
		return error_set(error, -EINVAL, "the memfd is too small; it must hold %zu bytes", size);
	return 0;
}
