/* What the daemon under test is using, and caps on it. */
#pragma once

#include <stdbool.h>
#include <sys/resource.h>

#define MEBIBYTE (1024L * 1024)

/* Sanitizers hold freed memory back, and cannot run under a cap on it. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED true
#elif defined(__has_feature)
#define SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define SANITIZED false
#endif

int usage_descriptors(void);
/* How many of its clients' buffers it has mapped. */
int usage_buffers(void);
/* A line of /proc/PID/status, such as "RssAnon", in KiB. */
long usage_kib(const char *name);
double usage_cpu_seconds(void);

/* Sets the soft limit, and returns the old one. */
rlim_t usage_set_limit(int resource, rlim_t limit);
/* From now on it may map only so many more bytes, and is killed after ten more seconds of processor time. */
void usage_cap(long more_bytes);

/* Waits until its event loop is found asleep many times running, which one that spins never is. */
void usage_expect_rest(void);
