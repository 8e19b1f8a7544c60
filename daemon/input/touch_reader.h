/* Keeps one touch chip working: starts it, reads it when it should be read, and starts it again when it fails. It
 * blocks on the bus but never waits for anything else, and keeps to the times that it is given. */
#pragma once

#include "common/log.h"
#include "daemon/input/touch_driver.h"
#include "daemon/input/touch_pace.h"

struct touch_sink {
	/* In the glass's pixels. Repeated for as long as a finger stays down and the chip answers. */
	void (*report)(void *data, const struct touch_report *report);
	/* Nothing is known any more of the fingers that were down. */
	void (*lost)(void *data);
	void *data;
};

struct touch_reader {
	const char *panel;
	struct size glass;
	const struct touch_driver *driver;
	struct touch_port port;
	struct touch_sink sink;

	bool online;
	struct touch_traits traits;
	struct size range;
	struct touch_pace pace;
	struct touch_report fingers;
	uint64_t last_news;
	uint64_t online_since;

	uint64_t next_start, back_off;
	bool start_on_edge;
	struct error last_complaint;
	struct log_limit log_limit;
};

/* Keeps the pointers. */
void touch_reader_init(struct touch_reader *reader, const char *panel, struct size glass, struct touch_port port,
		       struct touch_sink sink);
void touch_reader_finish(struct touch_reader *reader);

/* Call touch_reader_run() at the deadline, and touch_reader_take_edges() when the descriptor, unless -1, is readable.
 */
uint64_t touch_reader_deadline(const struct touch_reader *reader);
int touch_reader_fd(const struct touch_reader *reader);
void touch_reader_run(struct touch_reader *reader, uint64_t now);
void touch_reader_take_edges(struct touch_reader *reader, uint64_t now);

/* For a chip that may have lost its state. */
void touch_reader_restart(struct touch_reader *reader);

/* Around a time when the chip has no supply, and the reader is not run. */
void touch_reader_park(struct touch_reader *reader);
void touch_reader_unpark(struct touch_reader *reader, uint64_t now);
