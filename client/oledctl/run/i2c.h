/* i2c-dev for a trapped program. The display's messages go to the capture, and all others to the real bus. */
#pragma once

#include "client/oledctl/run/call.h"
#include "client/oledctl/run/capture.h"

#define I2C_LONGEST_MESSAGE 8192

/* One open of /dev/i2c-N. */
struct i2c_file {
	struct capture *capture;
	int bus;		  /* our descriptor for the real device, or the negative errno of opening it */
	_Atomic unsigned address; /* from I2C_SLAVE */
};

/* These return what the system call would, with errors as negative errnos. */
int i2c_transfer(const struct i2c_file *file, bool reading, uint8_t *bytes, size_t length);
int i2c_read_or_write(const struct i2c_file *file, const struct call *call, bool reading);
int i2c_ioctl(struct i2c_file *file, const struct call *call);

/* For an ioctl on a real descriptor, which the program got some other way: whether it could reach the display. */
bool i2c_ioctl_names_display(const struct capture *capture, const struct call *call);
