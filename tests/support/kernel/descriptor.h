/* Open nodes and GPIO requests. Each has a real descriptor, so that its number is its own and it can be polled. */
#pragma once

#include <sys/types.h>

#include "tests/support/kernel/board.h"

struct descriptor;

/* One system call on a descriptor. */
struct call {
	struct descriptor *descriptor;
	const struct board *board;
	const struct board_node *node;
	uint64_t started_ns;
};

/* Results are the system call's, with negative errnos. NULL means that there is no such operation. */
struct operations {
	int (*ioctl)(const struct call *call, unsigned long request, void *argument);
	int (*read)(const struct call *call, void *buffer, size_t size);
	int (*write)(const struct call *call, const void *buffer, size_t size);
	void (*release)(struct descriptor *descriptor);
	int gone; /* the errno once the device has been unplugged */
};

struct descriptor {
	const struct operations *operations;
	const struct board_node *node; /* as it was at the open */
	bool gone;		       /* for good, even if the device comes back */
	unsigned i2c_address;
	uint32_t spi_speed_hz;
	struct line_request *lines;
};

extern const struct operations i2c_operations, spi_operations, gpiochip_operations;

int descriptor_open(const struct board_node *node);
/* Makes `fd` a fake one, and returns it. */
int descriptor_adopt(int fd, struct descriptor descriptor);
/* NULL for an ordinary descriptor. */
struct descriptor *descriptor_get(int fd);
void descriptor_forget(int fd);

/* Fails if the device has gone. */
int call_begin(struct descriptor *descriptor, struct call *call);
/* Blocks while the node is hung. */
void call_wait_for_bus(const struct call *call);
/* Returns `result`. The bytes, if any, follow the text in hexadecimal. */
int call_log(const struct call *call, int result, const uint8_t *bytes, size_t length, size_t read_length,
	     const char *format, ...) PRINTF_LIKE(6, 7);

uint64_t kernel_now_ns(void);

/* Starts the thread that turns changes of the board file into edges, and keeps the glass files up to date. */
void watcher_start(void);
