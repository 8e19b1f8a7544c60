/* When to read a touch chip: seldom while it is idle and has an interrupt line, and never so often that a faulty line
 * could take the processor or the bus. A pure function of the times that it is given. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/clock.h"

#define TOUCH_IDLE_POLL (20 * MILLISECOND)
#define TOUCH_HEALTH_POLL (30 * SECOND) /* a chip that has died cannot interrupt to say so */
#define TOUCH_FINGER_POLL (12 * MILLISECOND)
#define TOUCH_SHORTEST_GAP (2 * MILLISECOND)

struct touch_pace {
	bool has_interrupt;
	uint64_t ready_within; /* how long after its interrupt a report may appear */

	uint64_t last_read;
	bool read_wanted;
	bool following;	      /* the last read showed a finger, or its lift */
	uint64_t retry_until; /* an interrupt's report has yet to appear */
	uint64_t waste;	      /* grows with each fruitless wake-up, and drains with time */
	uint64_t drained_until;
	uint64_t deaf_until; /* after a storm, the line is ignored and the chip polled */
};

/* The first read is due at once. */
struct touch_pace touch_pace_start(bool has_interrupt, uint64_t ready_within);

/* The line changed; `asserted` if in the direction that announces a report. Returns true if this began a storm. */
bool touch_pace_edge(struct touch_pace *pace, uint64_t now, bool asserted);

/* A read began at `now`. `news` if it found a finger or a lift; `following` if a finger is down or has just lifted. */
void touch_pace_read(struct touch_pace *pace, uint64_t now, bool news, bool following);

uint64_t touch_pace_next_read(const struct touch_pace *pace);

/* Whether to wait on the interrupt line until then. */
bool touch_pace_listens(const struct touch_pace *pace);
