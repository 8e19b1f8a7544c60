/* What each kind of bus gives to bus.c. Private to this folder. */
#pragma once

#include "daemon/bus/bus.h"
#include "daemon/bus/cursor.h"

/* The first member of each driver's own struct, which bus.c allocates zeroed. */
struct bus {
	const struct bus_driver *driver;
	struct bus_settings settings;
	struct host *host;
	struct bus_model model;
	uint64_t bytes_sent;
};

struct bus_driver {
	size_t size;
	uint64_t (*cost)(const struct bus_model *model, struct cursor at);
	int (*open)(struct bus *bus, struct error *error); /* sets the model */
	void (*close)(struct bus *bus);			   /* also after a failed open */
	int (*send)(struct bus *bus, struct cursor at, struct error *error);
	/* NULL where there is nothing to do. */
	int (*raise_lines)(struct bus *bus, struct error *error);
	int (*lower_lines)(struct bus *bus, struct error *error);
	int (*read)(struct bus *bus, enum bus_reading what, uint8_t *bytes, size_t length, struct error *error);
};

extern const struct bus_driver bus_i2c_driver, bus_spi_driver, bus_spi3_driver, bus_parallel_driver;

/* Explains a failure to drive `line` or the lines held with it, and returns `code`. */
int bus_line_failure(const struct line_spec *line, int code, struct error *error);

static inline size_t divide_up(size_t dividend, size_t divisor)
{
	return (dividend + divisor - 1) / divisor;
}
