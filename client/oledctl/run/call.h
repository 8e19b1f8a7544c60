/* One trapped system call, and the process that waits in it. Functions return 0 or a negative errno. */
#pragma once

#include <limits.h>
#include <linux/seccomp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/types.h>

/* Answers besides a result or a negative errno. */
#define CALL_CONTINUE INT_MIN	    /* the kernel makes the call after all */
#define CALL_ANSWERED (INT_MIN + 1) /* by call_give_fd() */

struct call {
	int listener;
	struct seccomp_notif notice;
};

/* Waits for the next. Fails once no process is left to make one. */
int call_receive(int listener, struct call *call);
void call_answer(const struct call *call, int answer);
/* Makes a copy of `fd` the call's result: as number `wanted`, or with -1 as the lowest free one. */
int call_give_fd(const struct call *call, int fd, int wanted, bool close_on_exec);

int call_read(const struct call *call, uint64_t address, void *out, size_t length);
int call_write(const struct call *call, uint64_t address, const void *bytes, size_t length);
/* As much of a string as fits; it need not end within that. */
int call_read_text(const struct call *call, uint64_t address, char *out, size_t size);

/* What the process's descriptor refers to. */
int call_stat_fd(const struct call *call, int fd, struct stat *out);
bool call_is_by_our_user(const struct call *call);

/* Whether the above can work on this process at all. `address` is anything that it has mapped. */
int call_check_access(pid_t pid, const void *address);
