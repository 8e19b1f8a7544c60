/* Stands in for /dev/uinput; preload it ahead of the fake kernel. BENCH_UINPUT_FD gets a line for each event:
 * monotonic nanoseconds, type, code and value. */
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* Assembler names, because the headers rename some of these functions and inline others. */
int fake_open(const char *path, int flags, ...) __asm__("open64");
int fake_ioctl(int fd, unsigned long request, ...) __asm__("ioctl");
ssize_t fake_write(int fd, const void *buffer, size_t size) __asm__("write");

static __typeof__(fake_open) *next_open;
static __typeof__(fake_ioctl) *next_ioctl;
static __typeof__(fake_write) *next_write;
static _Atomic int device = -1;

/* Not a constructor, since another library's may run first. */
static void find_next(void)
{
	if (next_write)
		return;
	next_open = (__typeof__(next_open))dlsym(RTLD_NEXT, "open64");
	next_ioctl = (__typeof__(next_ioctl))dlsym(RTLD_NEXT, "ioctl");
	next_write = (__typeof__(next_write))dlsym(RTLD_NEXT, "write");
}

int fake_open(const char *path, int flags, ...)
{
	const char *events = getenv("BENCH_UINPUT_FD");
	va_list arguments;
	mode_t mode;

	if (events && strcmp(path, "/dev/uinput") == 0) {
		device = fcntl((int)strtol(events, NULL, 10), F_DUPFD_CLOEXEC, 0);
		return device;
	}
	va_start(arguments, flags);
	mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
	va_end(arguments);
	find_next();
	return next_open(path, flags, mode);
}

int fake_ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	find_next();
	if (fd != device || _IOC_TYPE(request) != UINPUT_IOCTL_BASE)
		return next_ioctl(fd, request, argument);
	if (request == UI_GET_VERSION)
		*(unsigned *)argument = UINPUT_VERSION;
	else if (_IOC_NR(request) == _IOC_NR(UI_GET_SYSNAME(0)))
		snprintf(argument, _IOC_SIZE(request), "input-fake");
	return 0;
}

ssize_t fake_write(int fd, const void *buffer, size_t size)
{
	const struct input_event *events = buffer;
	struct timespec now;

	find_next();
	if (fd != device)
		return next_write(fd, buffer, size);
	clock_gettime(CLOCK_MONOTONIC, &now);
	for (size_t i = 0; i < size / sizeof(*events); i++)
		dprintf(fd, "%lld %u %u %d\n", now.tv_sec * 1000000000LL + now.tv_nsec, events[i].type, events[i].code,
			events[i].value);
	return (ssize_t)size;
}
