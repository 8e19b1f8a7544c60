/* Commands and data to a display controller, over whichever wires it has. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "daemon/host/host.h"

#define BUS_PARALLEL_WIDTH 8

enum bus_kind {
	BUS_I2C,
	BUS_SPI,
	BUS_SPI3,
	BUS_8080,
	BUS_6800,
};

/* Indexed by enum bus_kind; ends with NULL. */
extern const char *const bus_kind_names[];

struct bus_settings {
	enum bus_kind kind;
	char device[HOST_PATH_SIZE];
	uint32_t speed_hz;  /* SPI */
	uint8_t address;    /* I2C */
	bool shared;	    /* I2C: a touch chip is on the same wires, so messages stay short */
	size_t max_message; /* I2C: the user's cap on one message, control byte included; 0 for 255 */
	uint8_t no_op;	    /* fills the last group of 3-wire words, and the first strobe of 8080 without CS# */
	/* For these, active means electrically high; active-low in the configuration stands for an inverter. */
	struct line_spec dc, strobe, cs, rd, data[BUS_PARALLEL_WIDTH];
};

/* The level of D/C#. */
enum bus_payload {
	BUS_COMMAND,
	BUS_DATA,
};

struct bus_run {
	enum bus_payload payload;
	const uint8_t *bytes;
	size_t length;
};

/* All that the cost of a transfer depends on. A plain value, so that planning needs no open bus. */
struct bus_model {
	enum bus_kind kind;
	uint32_t clock_hz;  /* units of bus_cost() in a second; a guess where the kernel does not tell */
	size_t max_payload; /* bytes in one message, besides an I2C control byte; at least 1 */
};

struct bus;

/* Opens the device and takes the lines, all low. Sends nothing, so the logic supply may be off. */
int bus_open(const struct bus_settings *settings, struct host *host, struct bus **out, struct error *error);
void bus_close(struct bus *bus);

/* With the logic supply on: raises the lines that idle high. */
int bus_raise_lines(struct bus *bus, struct error *error);
/* Before the logic supply goes off: every line low, with no edge that latches a byte. */
int bus_lower_lines(struct bus *bus, struct error *error);

/* One transfer: whole commands with their arguments, then perhaps pixels. The bus cuts it to fit the adapter, carries
 * short I2C commands in the data message, and pads 3-wire words only at its end. After a failure, any part of it may
 * have arrived. */
int bus_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);

enum bus_reading {
	BUS_READ_UNASKED, /* with nothing written first: whichever of the others was last chosen */
	BUS_READ_STATUS,
	BUS_READ_RAM,
};

/* I2C only. Only RAM comes in more than one byte. */
int bus_read(struct bus *bus, enum bus_reading what, uint8_t *bytes, size_t length, struct error *error);

/* Bytes handed to the kernel since the bus was opened. */
uint64_t bus_bytes_sent(const struct bus *bus);

/* As it is now: an adapter that refuses long messages shrinks it. */
struct bus_model bus_get_model(const struct bus *bus);

/* What bus_send() would spend on a transfer; `bytes` is not read. On I2C the unit is exact bus clocks, 9(n+1)+2 for a
 * message of n bytes. On SPI, system calls and D/C changes are counted in at their typical length in clocks, with D/C
 * taken to be high beforehand. On the parallel buses the unit is one GPIO call. */
uint32_t bus_cost(const struct bus_model *model, const struct bus_run *runs, size_t count);
