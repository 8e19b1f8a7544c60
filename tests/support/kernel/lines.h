/* GPIO lines and their requests, whichever version of the character device's interface asks. */
#pragma once

#include "tests/support/kernel/descriptor.h"

/* Bit n of a mask is the line at offsets[n]. Levels are electrical. */
struct line_request {
	int abi;
	char consumer[BOARD_NAME_SIZE];
	unsigned offsets[BOARD_MOST_LINES];
	unsigned count;
	bool output, edges, active_low;
	const char *bias; /* "as-is", "none", "pull-up" or "pull-down" */
	uint64_t levels;

	/* Filled by lines_request(). */
	const struct board_node *chip;
	struct wiring {
		struct host_outputs *outputs;
		uint8_t members[HOST_MAX_OUTPUTS];
		size_t count;
	} wirings[BOARD_MOST];
	struct host_input *module_input;
	int edge_pipe[2];
	struct line_request *next;
};

/* Copies the request, and returns its descriptor. */
int lines_request(const struct call *call, const struct line_request *wanted, const struct operations *operations);
void lines_release(struct descriptor *descriptor);

/* Whether the line is in use. If so, `consumer` gets BOARD_NAME_SIZE bytes that say by whom. */
bool lines_in_use(const struct call *call, unsigned offset, char *consumer);

int lines_set(const struct call *call, uint64_t levels);
uint64_t lines_get(const struct call *call);
/* Never blocks; -EAGAIN when there are none. */
int lines_read_edges(const struct call *call, struct line_edge *edges, size_t capacity);

/* Queues an edge for each input that the board now drives differently. */
void lines_notice_changes(const struct board *board);
