/* What differs between touch chips. Failures leave their reason in the port. */
#pragma once

#include "daemon/input/touch_port.h"
#include "daemon/input/touch_report.h"

/* What a chip says of itself when it starts. */
struct touch_traits {
	char identity[96]; /* for the log */
	struct size range; /* 0x0 if it does not tell */
	size_t most_fingers;
	bool interrupt_is_high;
	bool interrupt_is_level; /* it stays asserted until the report is acknowledged */
	bool may_doze;		 /* it need not answer until it is touched */
};

struct touch_driver {
	uint64_t boot_time;    /* from power or reset to the first report */
	uint64_t ready_within; /* from an interrupt to its report */

	/* Resets the chip if RST is wired, finds it, and makes INT an input. */
	int (*start)(struct touch_port *port, struct touch_traits *traits);
	/* Returns an enum touch_news, or a negative errno. Coordinates are the chip's own. */
	int (*read)(struct touch_port *port, const struct touch_traits *traits, struct touch_report *report);
	/* Follows every read that had news. NULL if the chip needs none. */
	int (*acknowledge)(struct touch_port *port);
	/* Holds the pins low, so that nothing feeds the chip while its supply is off. */
	int (*park)(struct touch_port *port);
};

extern const struct touch_driver gt911_driver;
extern const struct touch_driver ft6336u_driver;
