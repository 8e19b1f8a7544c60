/* Answers a program's trapped calls, on threads of its own, so that nothing the daemon does can stall the program. */
#pragma once

#include <stdatomic.h>

#include "client/oledctl/run/capture.h"

#define TRAP_PATH_SIZE 128
#define TRAP_SPI_ADVICE "a Python program for SPI can draw through the package python3-oledd instead"

struct trap_file;

/* Starts zeroed, apart from the first two. It lasts as long as the process, as its threads do. */
struct trap {
	struct capture *capture;
	const char *device; /* the one I2C bus to stand in for; NULL for all */

	atomic_bool opened_spi; /* some other SPI device */
	atomic_bool met_foreign;

	int listener, copies;
	atomic_int threads, idle_threads;
	pthread_mutex_t lock; /* of what follows */
	char panel_spi[TRAP_PATH_SIZE];
	struct trap_file *files;
};

int trap_start(struct trap *trap, int listener);

/* The device that the program must not open; "" for none. */
void trap_set_panel_spi(struct trap *trap, const char *path);

/* After the program's end: takes in what it has written to copies of its descriptors. */
void trap_drain(struct trap *trap);
