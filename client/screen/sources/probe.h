/* A reader's whole world: what to read, what it saw last time, and where the answer goes. One thread has it at a
 * time, so readers need no locks. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "client/screen/bounds.h"
#include "common/error.h"

#define PROBE_TOO_LATE "no answer in time; if it is only slow, raise its timeout"

/* One instant on both clocks, in microseconds. */
struct moment {
	uint64_t wall;
	uint64_t monotonic;
};

struct probe {
	char *root;	/* goes before /proc, /sys and mount points; "" for this machine */
	char *argument; /* what follows the colon, or a user's path or command; "" for none */
	int field;	/* which of its figures the reader gives */
	uint64_t timeout;
	double scale; /* with `decimals`, turns a user's text into a figure; 0 leaves it alone */
	int decimals;
	int cancel_fd; /* readable once the answer is no longer wanted */
	struct moment now;
	int kept_fd; /* the one that a reader keeps open; -1 until then */

	/* A reader may set this to spare its thread the next readings. It is asked on the screen's, so it cannot block.
	 */
	bool (*answer_holds)(struct probe *probe);

	struct {
		bool valid;
		uint64_t time, count, total;
	} previous;
	uint64_t search_at;   /* monotonic; until then, a search that failed is not made again */
	char found[PATH_MAX]; /* what a search turned up, so that it is not made again */

	char text[SCREEN_MAX_TEXT_BYTES + 1];
	struct error error; /* filled only by users' sources */
};

/* Returns 0 with `text` filled, -EAGAIN if it needs a second sample, or another negative errno. */
typedef int probe_reader(struct probe *probe);

/* Reads the start of a kernel file under the root, less its last newline. */
int probe_read_file(const struct probe *probe, char *text, size_t size, const char *path_format, ...) PRINTF_LIKE(4, 5);

/* The same for the one file that a reader always reads, which stays open. */
int probe_reread_file(struct probe *probe, char *text, size_t size, const char *path);

/* Calls `visit` for each line of a kernel file until it returns true. -ENODATA if it never does. */
int probe_find_line(const struct probe *probe, const char *path, bool (*visit)(char *line, void *data), void *data);

/* The same for each directory that matches a pattern under the root, in name order. Paths are given without the root.
 */
int probe_find_path(struct probe *probe, const char *pattern,
		    bool (*visit)(struct probe *probe, const char *path, const void *data), const void *data);

/* Cuts `line` at white space, and returns how many of the `most` words it has. */
size_t probe_split(char *line, char **words, size_t most);

/* A kernel counter; 0 for anything else. */
uint64_t probe_count(const char *word);

/* These fill `text`, and return what a reader should. */
int probe_print(struct probe *probe, const char *format, ...) PRINTF_LIKE(2, 3);
int probe_print_percent(struct probe *probe, uint64_t part, uint64_t whole);
int probe_print_bytes(struct probe *probe, uint64_t bytes);
/* Bytes a second, from the growth of `count` since the last call. */
int probe_print_rate(struct probe *probe, uint64_t count);
