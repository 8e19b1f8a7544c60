/* A reader's whole world: what to read, what it saw last time, and where the answer goes. One thread has it at a
 * time, so readers need no locks. */
#pragma once

#include <limits.h>
#include <stddef.h>

#include "client/screen/bounds.h"
#include "client/screen/sources/table.h"
#include "common/error.h"

#define PROBE_TOO_LATE "no answer in time"

/* One instant on both clocks, in microseconds. */
struct moment {
	uint64_t wall;
	uint64_t monotonic;
};

enum effort {
	EFFORT_NONE,  /* the last answer still holds */
	EFFORT_QUICK, /* it cannot block, so the screen's own thread reads it */
	EFFORT_THREAD,
};

struct probe {
	char *root;	/* goes before /proc, /sys and mount points; "" for this machine */
	char *argument; /* what follows the colon, or a user's path or command; "" for none */
	int field;	/* which of its numbers the reader gives, or the format of a user's source */
	bool twelve_hour;
	uint64_t timeout;
	double scale; /* with `decimals`, turns a user's text into a number; 0 leaves it alone */
	int decimals;
	int cancel_fd; /* readable once the answer is no longer wanted */
	struct moment now;
	bool on_thread;

	/* A reader may set this to say what its next reading needs. It is asked on the screen's thread. */
	enum effort (*next_effort)(const struct probe *probe);

	/* What a reader keeps between readings. */
	int kept_fd; /* -1 until it is opened */
	struct {
		bool valid;
		uint64_t time, count, total;
	} previous;
	GHashTable *counters; /* the same for each item of a list */
	GPtrArray *found;     /* the files or names that a search turned up */
	uint64_t search_at;   /* monotonic; until then, the search is not made again */

	/* The answer: a table, or else a text. */
	GHashTable *table;
	uint64_t age;	    /* of a file's content */
	double number;	    /* where the text has rounded it; otherwise NAN */
	struct error error; /* the cause of a failure; beside an answer, a remark or "" */
	char text[SCREEN_MAX_TEXT_BYTES + 1];
};

/* Returns 0 with the answer filled, -EAGAIN if it needs a second sample, or what probe_fail() returns. */
typedef int probe_reader(struct probe *probe);

#define probe_fail(probe, ...) error_set(&(probe)->error, -ENODATA, __VA_ARGS__)

/* Waits for one of two descriptors, which may be -1. Returns a bit for each that is readable, 0 at the deadline, or
 * -ECANCELED. */
int probe_await(const struct probe *probe, int first_fd, int second_fd, uint64_t deadline);

/* For next_effort. */
enum effort probe_is_quick(const struct probe *probe);
/* Makes a failure stand for a while: for hardware that is not there. Returns `result`. */
int probe_rest(struct probe *probe, int result);

/* Reads the start of a kernel file under the root, less its last newline. A failure gives "" and its cause. */
int probe_read_file(struct probe *probe, char *text, size_t size, const char *path_format, ...) PRINTF_LIKE(4, 5);
/* The whole number that is in such a file. */
int probe_read_number(struct probe *probe, int64_t *out, const char *path_format, ...) PRINTF_LIKE(3, 4);
/* Whether the file in `directory` holds just that. */
bool probe_file_says(struct probe *probe, const char *directory, const char *file, const char *expected);

/* The same for the one file that a reader always reads, which stays open. */
int probe_reread_file(struct probe *probe, char *text, size_t size, const char *path);

/* The lines of a kernel file, for g_strfreev(). NULL with the cause if it cannot be read. */
char **probe_read_lines(struct probe *probe, const char *path);

/* The paths that match under the root, without the root, in the order in which people count them. */
GPtrArray *probe_glob(const struct probe *probe, const char *pattern_format, ...) PRINTF_LIKE(2, 3);

/* The kernel's name for a block device, such as dm-0 for /dev/mapper/data, for g_free(). */
char *probe_device_name(const struct probe *probe, const char *device);

/* Cuts `line` at white space, and returns how many of the `most` words it has. */
size_t probe_split(char *line, char **words, size_t most);

/* A kernel counter; 0 for anything else. */
uint64_t probe_count(const char *word);

const char *path_last_part(const char *path);

/* These fill `text`, and return what a reader should. */
int probe_print(struct probe *probe, const char *format, ...) PRINTF_LIKE(2, 3);
int probe_print_percent(struct probe *probe, uint64_t part, uint64_t whole);
int probe_print_bytes(struct probe *probe, double bytes);
/* Bytes a second, from the growth of `count` since the last call. */
int probe_print_rate(struct probe *probe, uint64_t count);

/* How much a list's counter has grown since the last call with that name. NAN the first time, and after a reset. */
double probe_growth(struct probe *probe, const char *item, const char *counter, uint64_t count);
/* The seconds since the last call, or NAN. */
double probe_interval(struct probe *probe);
