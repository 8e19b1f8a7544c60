#include "client/oledctl/run/call.h"

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "common/util.h"

#define SMALLEST_PAGE 4096

int call_receive(int listener, struct call *call)
{
	for (;;) {
		*call = (struct call){ .listener = listener };
		if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call->notice) == 0)
			return 0;
		if (errno != ENOENT && errno != EINTR)
			return negative_errno();

		/* Either a signal took the call back, or the last process has gone. */
		struct pollfd state = { .fd = listener };

		if (poll(&state, 1, 0) > 0)
			return -ESRCH;
	}
}

void call_answer(const struct call *call, int answer)
{
	struct seccomp_notif_resp response = { .id = call->notice.id };

	if (answer == CALL_ANSWERED)
		return;
	if (answer == CALL_CONTINUE)
		response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
	else if (answer < 0)
		response.error = answer;
	else
		response.val = answer;
	ioctl(call->listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
}

int call_give_fd(const struct call *call, int fd, int wanted, bool close_on_exec)
{
	struct seccomp_notif_addfd request = {
		.id = call->notice.id,
		.flags = SECCOMP_ADDFD_FLAG_SEND | (wanted < 0 ? 0 : SECCOMP_ADDFD_FLAG_SETFD),
		.srcfd = (uint32_t)fd,
		.newfd = (uint32_t)MAX(wanted, 0),
		.newfd_flags = close_on_exec ? O_CLOEXEC : 0,
	};

	return ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request) < 0 ? negative_errno() : 0;
}

/* Once the caller has died, its process id may be another's. */
static bool is_waiting(const struct call *call)
{
	return ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &call->notice.id) == 0;
}

static int copy(pid_t pid, bool writing, uint64_t address, void *bytes, size_t length)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr): the address is in another process */
	const struct iovec here = { bytes, length }, there = { (void *)(uintptr_t)address, length };
	const ssize_t copied = (writing ? process_vm_writev : process_vm_readv)(pid, &here, 1, &there, 1, 0);

	return copied < 0 ? negative_errno() : (size_t)copied < length ? -EFAULT : 0;
}

int call_read(const struct call *call, uint64_t address, void *out, size_t length)
{
	const int r = copy((pid_t)call->notice.pid, false, address, out, length);

	return r == 0 && !is_waiting(call) ? -ESRCH : r;
}

int call_write(const struct call *call, uint64_t address, const void *bytes, size_t length)
{
	return is_waiting(call) ? copy((pid_t)call->notice.pid, true, address, (void *)bytes, length) : -ESRCH;
}

int call_read_text(const struct call *call, uint64_t address, char *out, size_t size)
{
	/* The page after a short string may not be mapped. */
	const size_t first = MIN(size - 1, SMALLEST_PAGE - (size_t)(address % SMALLEST_PAGE));
	int r;

	memset(out, 0, size);
	r = call_read(call, address, out, first);
	if (r == 0 && strlen(out) == first)
		r = call_read(call, address + first, out + first, size - 1 - first);
	return r;
}

int call_stat_fd(const struct call *call, int fd, struct stat *out)
{
	char path[64];

	snprintf(path, sizeof(path), "/proc/%u/fd/%d", call->notice.pid, fd);
	return stat(path, out) < 0 ? negative_errno() : 0;
}

bool call_is_by_our_user(const struct call *call)
{
	struct stat process;
	char path[32];

	snprintf(path, sizeof(path), "/proc/%u", call->notice.pid);
	return stat(path, &process) == 0 && process.st_uid == geteuid();
}

int call_check_access(pid_t pid, const void *address)
{
	const struct call call = { .notice.pid = (uint32_t)pid };
	struct stat input;
	uint8_t byte;
	const int r = copy(pid, false, (uintptr_t)address, &byte, 1);

	return r < 0 ? r : call_stat_fd(&call, STDIN_FILENO, &input);
}
