/* struct host_i2c on /dev/i2c-*. */
#pragma once

#include "daemon/host/host.h"

struct i2c_adapter_info {
	char name[64];		 /* "" if the kernel does not tell */
	unsigned long functions; /* I2C_FUNC_* */
	uint32_t clock_hz;	 /* 0 if the kernel does not tell */
	int parent;		 /* the bus that a multiplexer's child hangs from, or -1 */
};

/* -EBUSY when a kernel driver holds the address. Puts nothing on the wire. */
int i2cdev_open(struct host *host, const char *path, uint8_t address, struct host_i2c **out, struct error *error);

/* Puts nothing on the wire. */
int i2cdev_describe(const char *path, struct i2c_adapter_info *info, struct error *error);
