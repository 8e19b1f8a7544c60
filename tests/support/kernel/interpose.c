/* The C library's entry points, under every name that programs link to. Whatever is not ours goes on to the real
 * kernel, through the *at() calls where there are any, since those need no lookup. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/kernel/descriptor.h"
#include "tests/support/kernel/files.h"

/* Assembler names, because the headers rename some of these functions and inline others. */
#define EXPORT(function, name)                                                                                         \
	extern __typeof__(function) exported_##name __asm__(#name) /* NOLINT(bugprone-macro-parentheses) */            \
		__attribute__((alias(#function), visibility("default")))

/* Declares `next`, the function of this name that the program would have called without us. */
#define FIND_NEXT(function, name)                                                                                      \
	static __typeof__(function) *_Atomic next;                                                                     \
	if (!next)                                                                                                     \
	next = (__typeof__(function) *)dlsym(RTLD_NEXT, #name)

static int as_system_call(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}

static int fake_open(const char *path, int flags, ...)
{
	va_list arguments;
	mode_t mode;

	if (files_cover(path))
		return as_system_call(files_open(path));
	va_start(arguments, flags);
	mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
	va_end(arguments);
	return openat(AT_FDCWD, path, flags, mode);
}
EXPORT(fake_open, open);
EXPORT(fake_open, open64);
EXPORT(fake_open, __open_2);
EXPORT(fake_open, __open64_2);

static int fake_close(int fd)
{
	FIND_NEXT(fake_close, close);
	descriptor_forget(fd);
	return next(fd);
}
EXPORT(fake_close, close);

static int fake_ioctl(int fd, unsigned long request, ...)
{
	struct descriptor *descriptor = descriptor_get(fd);
	va_list arguments;
	struct call call;
	void *argument;
	int r;

	FIND_NEXT(fake_ioctl, ioctl);
	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	if (!descriptor) {
		r = next(fd, request, argument);
		/* What qemu-user says of a request that it does not know, where a kernel would say ENOTTY. */
		return r < 0 && errno == ENOSYS ? as_system_call(-ENOTTY) : r;
	}
	r = call_begin(descriptor, &call);
	return as_system_call(r < 0 ? r : descriptor->operations->ioctl(&call, (uint32_t)request, argument));
}
EXPORT(fake_ioctl, ioctl);

static ssize_t fake_read(int fd, void *buffer, size_t size)
{
	struct descriptor *descriptor = descriptor_get(fd);
	struct call call;
	int r;

	FIND_NEXT(fake_read, read);
	if (!descriptor)
		return next(fd, buffer, size);
	r = descriptor->operations->read ? call_begin(descriptor, &call) : -EINVAL;
	return as_system_call(r < 0 ? r : descriptor->operations->read(&call, buffer, size));
}
EXPORT(fake_read, read);
EXPORT(fake_read, __read_chk);

static ssize_t fake_write(int fd, const void *buffer, size_t size)
{
	struct descriptor *descriptor = descriptor_get(fd);
	struct call call;
	int r;

	FIND_NEXT(fake_write, write);
	if (!descriptor)
		return next(fd, buffer, size);
	r = descriptor->operations->write ? call_begin(descriptor, &call) : -EINVAL;
	return as_system_call(r < 0 ? r : descriptor->operations->write(&call, buffer, size));
}
EXPORT(fake_write, write);

static int fake_stat(const char *path, struct stat *status)
{
	return files_cover(path) ? as_system_call(files_stat(path, true, status)) : fstatat(AT_FDCWD, path, status, 0);
}
EXPORT(fake_stat, stat);
EXPORT(fake_stat, stat64);

static int fake_lstat(const char *path, struct stat *status)
{
	return files_cover(path) ? as_system_call(files_stat(path, false, status))
				 : fstatat(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}
EXPORT(fake_lstat, lstat);
EXPORT(fake_lstat, lstat64);

static int fake_fstat(int fd, struct stat *status)
{
	const struct descriptor *descriptor = descriptor_get(fd);

	return descriptor ? fake_stat(descriptor->node->path, status) : fstatat(fd, "", status, AT_EMPTY_PATH);
}
EXPORT(fake_fstat, fstat);
EXPORT(fake_fstat, fstat64);

/* What programs built against glibc 2.32 or older call. */
static int fake_old_stat(int version UNUSED, const char *path, struct stat *status)
{
	return fake_stat(path, status);
}
EXPORT(fake_old_stat, __xstat);
EXPORT(fake_old_stat, __xstat64);

static int fake_old_lstat(int version UNUSED, const char *path, struct stat *status)
{
	return fake_lstat(path, status);
}
EXPORT(fake_old_lstat, __lxstat);
EXPORT(fake_old_lstat, __lxstat64);

static int fake_access(const char *path, int mode)
{
	struct stat status;

	return files_cover(path) ? fake_stat(path, &status) : faccessat(AT_FDCWD, path, mode, 0);
}
EXPORT(fake_access, access);

static ssize_t fake_readlink(const char *path, char *target, size_t size)
{
	return files_cover(path) ? as_system_call(files_readlink(path, target, size))
				 : readlinkat(AT_FDCWD, path, target, size);
}
EXPORT(fake_readlink, readlink);
EXPORT(fake_readlink, __readlink_chk);

static char *fake_realpath(const char *path, char *resolved)
{
	char buffer[PATH_MAX], *found;

	if (files_cover(path))
		found = as_system_call(files_realpath(path, buffer)) < 0 ? NULL : strdup(buffer);
	else
		found = canonicalize_file_name(path);
	if (!found || !resolved)
		return found;
	memcpy(resolved, found, strlen(found) + 1);
	free(found);
	return resolved;
}
EXPORT(fake_realpath, realpath);
EXPORT(fake_realpath, __realpath_chk);

static int fake_scandir(const char *path, struct dirent ***entries, int (*wanted)(const struct dirent *),
			int (*compare)(const struct dirent **, const struct dirent **))
{
	int count, kept = 0;

	if (strcmp(path, "/dev") != 0)
		return scandirat(AT_FDCWD, path, entries, wanted, compare);
	count = files_list_dev(entries);
	for (int i = 0; i < count; i++)
		if (!wanted || wanted((*entries)[i]))
			(*entries)[kept++] = (*entries)[i];
		else
			free((*entries)[i]);
	if (compare)
		qsort(*entries, (size_t)kept, sizeof(struct dirent *), (int (*)(const void *, const void *))compare);
	return kept;
}
EXPORT(fake_scandir, scandir);
EXPORT(fake_scandir, scandir64);
