/* The thin layer over the kernel: one call here is one system call there, with the kernel's limits and errnos.
 * The simulator is a second implementation. A host may be used from several threads; each handle from one at a time. */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"

#define HOST_PATH_SIZE 128
#define HOST_LINE_NAME_SIZE 64
#define HOST_MAX_OUTPUTS 16

/* A GPIO line as the configuration names it. The host applies active-low: above it, true always means active. */
struct line_spec {
	char name[HOST_LINE_NAME_SIZE]; /* "GPIO24", "gpiochip0:24" or "pinctrl-rp1:24"; "" if not wired */
	bool active_low;
};

static inline bool line_is_wired(const struct line_spec *line)
{
	return line->name[0] != '\0';
}

enum line_bias {
	LINE_BIAS_NONE,
	LINE_BIAS_PULL_UP,
	LINE_BIAS_PULL_DOWN,
};

struct line_edge {
	uint64_t time_ns; /* comparable only with other edges */
	bool active;
};

/* Mode 0, eight bits a word, most significant bit first. */
struct host_spi {
	size_t max_message; /* spidev's bufsiz */
	int (*write)(struct host_spi *spi, const uint8_t *bytes, size_t length);
	void (*close)(struct host_spi *spi);
};

/* One address on one adapter. */
struct host_i2c {
	unsigned long functions; /* I2C_FUNC_* */
	uint32_t clock_hz;	 /* 0 if the kernel does not tell */
	/* One I2C_RDWR: a write, a read, or a write and then a read after a repeated start. A length of 0 omits that
	 * message. */
	int (*transfer)(struct host_i2c *i2c, const uint8_t *out, size_t out_length, uint8_t *in, size_t in_length);
	/* One I2C_SMBUS. `protocol` is I2C_SMBUS_BYTE, I2C_SMBUS_BYTE_DATA or I2C_SMBUS_I2C_BLOCK_DATA. */
	int (*smbus_write)(struct host_i2c *i2c, unsigned protocol, uint8_t command, const uint8_t *out, size_t length);
	int (*smbus_read)(struct host_i2c *i2c, unsigned protocol, uint8_t command, uint8_t *in, size_t length);
	void (*close)(struct host_i2c *i2c);
};

/* Whether a transfer failed because nothing answered. Each adapter's driver has its own errno for that. */
static inline bool host_i2c_is_silence(int code)
{
	return code == -EREMOTEIO || code == -ENXIO || code == -EIO || code == -ETIMEDOUT;
}

/* Lines held together. Bit n of `active` is line n of the request. Lines of one chip change in one call. */
struct host_outputs {
	int (*set)(struct host_outputs *outputs, uint32_t active);
	void (*close)(struct host_outputs *outputs);
};

struct host_input {
	int edge_fd; /* readable while edges wait; -1 for a line without an interrupt, which must be polled */
	int (*get)(struct host_input *input); /* 1 for active, 0, or a negative errno */
	/* Never blocks. Returns how many it read, oldest first, or a negative errno. */
	int (*read_edges)(struct host_input *input, struct line_edge *edges, size_t capacity);
	void (*close)(struct host_input *input);
};

/* A failure to open fills `error` with the cause and the cure. */
struct host {
	uint64_t (*now_ns)(struct host *host);
	void (*sleep_ns)(struct host *host, uint64_t at_least);
	int (*open_spi)(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out,
			struct error *error);
	int (*open_i2c)(struct host *host, const char *path, uint8_t address, struct host_i2c **out,
			struct error *error);
	int (*open_outputs)(struct host *host, const struct line_spec *lines, size_t count, uint32_t initially_active,
			    struct host_outputs **out, struct error *error);
	int (*open_input)(struct host *host, const struct line_spec *line, enum line_bias bias, struct host_input **out,
			  struct error *error);
};

/* The real kernel. It keeps no state, so there is nothing to free. */
struct host *host_linux(void);
