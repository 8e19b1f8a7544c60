#include "daemon/host/i2cdev.h"

#include <endian.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/utf8.h"
#include "daemon/host/node.h"

#define SYSFS_I2C "/sys/bus/i2c/devices"
#define DEEPEST_MUX 8

struct i2cdev {
	struct host_i2c i2c;
	int fd;
	uint8_t address;
};

static struct i2cdev *i2cdev_from(struct host_i2c *i2c)
{
	return CONTAINER_OF(i2c, struct i2cdev, i2c);
}

static int i2cdev_transfer(struct host_i2c *i2c, const uint8_t *out, size_t out_length,
			   uint8_t *in, // NOLINT(readability-non-const-parameter): the kernel fills it
			   size_t in_length)
{
	struct i2cdev *i2cdev = i2cdev_from(i2c);
	struct i2c_msg messages[2];
	struct i2c_rdwr_ioctl_data request = { .msgs = messages };
	int done;

	if (out_length > UINT16_MAX || in_length > UINT16_MAX)
		return -EINVAL;
	if (out_length > 0)
		messages[request.nmsgs++] =
			(struct i2c_msg){ i2cdev->address, 0, (uint16_t)out_length, (uint8_t *)out };
	if (in_length > 0)
		messages[request.nmsgs++] = (struct i2c_msg){ i2cdev->address, I2C_M_RD, (uint16_t)in_length, in };
	done = ioctl(i2cdev->fd, I2C_RDWR, &request);
	if (done < 0)
		return -errno;
	return (unsigned)done < request.nmsgs ? -EIO : 0;
}

static int smbus_call(struct host_i2c *i2c, uint8_t direction, unsigned protocol, uint8_t command,
		      union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data request = { direction, command, protocol, data };

	return ioctl(i2cdev_from(i2c)->fd, I2C_SMBUS, &request) < 0 ? -errno : 0;
}

/* Where the bytes go: after the count in a block, else first. NULL if the protocol cannot carry that many. */
static uint8_t *smbus_bytes(union i2c_smbus_data *data, unsigned protocol, size_t length)
{
	memset(data, 0, sizeof(*data));
	if (protocol != I2C_SMBUS_I2C_BLOCK_DATA)
		return length <= 1 ? &data->byte : NULL;
	data->block[0] = (uint8_t)length;
	return length <= I2C_SMBUS_BLOCK_MAX ? data->block + 1 : NULL;
}

static int i2cdev_smbus_write(struct host_i2c *i2c, unsigned protocol, uint8_t command, const uint8_t *out,
			      size_t length)
{
	union i2c_smbus_data data;
	uint8_t *bytes = smbus_bytes(&data, protocol, length);

	if (!bytes)
		return -EINVAL;
	if (length > 0)
		memcpy(bytes, out, length);
	return smbus_call(i2c, I2C_SMBUS_WRITE, protocol, command, &data);
}

static int i2cdev_smbus_read(struct host_i2c *i2c, unsigned protocol, uint8_t command, uint8_t *in, size_t length)
{
	union i2c_smbus_data data;
	const uint8_t *bytes = smbus_bytes(&data, protocol, length);
	int r = bytes ? smbus_call(i2c, I2C_SMBUS_READ, protocol, command, &data) : -EINVAL;

	if (bytes && r == 0)
		memcpy(in, bytes, length);
	return r;
}

static void i2cdev_close(struct host_i2c *i2c)
{
	close(i2cdev_from(i2c)->fd);
	free(i2cdev_from(i2c));
}

/* Taken from the node itself, since its path may be a link with any name. */
static int adapter_number(int fd)
{
	struct stat status;

	return fstat(fd, &status) < 0 ? -1 : (int)minor(status.st_rdev);
}

static void read_name(int adapter, char *name, size_t size)
{
	node_read_attribute(name, size, SYSFS_I2C "/i2c-%d/name", adapter);
	name[strcspn(name, "\n")] = '\0';
	utf8_make_plain(name);
}

/* The kernel names a multiplexer's child "i2c-1-mux (chan_id 0)". */
static int parent_of(int adapter)
{
	char name[64], *end;
	long parent;

	read_name(adapter, name, sizeof(name));
	if (strncmp(name, "i2c-", 4) != 0)
		return -1;
	parent = strtol(name + 4, &end, 10);
	return strncmp(end, "-mux", 4) == 0 ? (int)parent : -1;
}

/* A child bus runs at the speed of the controller at its root. */
static uint32_t read_clock(int adapter)
{
	char bytes[8];
	uint32_t big_endian;

	for (int depth = 0, parent; depth < DEEPEST_MUX && (parent = parent_of(adapter)) >= 0; depth++)
		adapter = parent;
	if (node_read_attribute(bytes, sizeof(bytes), SYSFS_I2C "/i2c-%d/of_node/clock-frequency", adapter) !=
	    sizeof(big_endian))
		return 0;
	memcpy(&big_endian, bytes, sizeof(big_endian));
	return be32toh(big_endian);
}

/* An address is also taken when a driver holds it on a bus further up. */
static int explain_held(int adapter, const char *path, uint8_t address, struct error *error)
{
	for (int depth = 0; depth < DEEPEST_MUX && adapter >= 0; depth++, adapter = parent_of(adapter)) {
		char link[HOST_PATH_SIZE], target[PATH_MAX];
		ssize_t length;

		snprintf(link, sizeof(link), SYSFS_I2C "/%d-%04x/driver", adapter, address);
		length = readlink(link, target, sizeof(target) - 1);
		if (length < 0)
			continue;
		target[length] = '\0';
		return error_set(
			error, -EBUSY,
			"the kernel driver %s holds 0x%02x on %s; remove its device tree overlay, or run 'echo "
			"%d-%04x | sudo tee %s/unbind'",
			basename(target), address, path, adapter, address, link);
	}
	return error_set(error, -EBUSY, "a kernel driver holds 0x%02x on %s; remove its device tree overlay or module",
			 address, path);
}

static int open_adapter(const char *path, struct i2c_adapter_info *info, struct error *error)
{
	int fd = node_open(NODE_I2C, path, error);
	int adapter;

	if (fd < 0)
		return fd;
	if (ioctl(fd, I2C_FUNCS, &info->functions) < 0) {
		int r = -errno;

		close(fd);
		return node_explain(NODE_I2C, path, r, error);
	}
	adapter = adapter_number(fd);
	read_name(adapter, info->name, sizeof(info->name));
	info->parent = parent_of(adapter);
	info->clock_hz = read_clock(adapter);
	return fd;
}

int i2cdev_describe(const char *path, struct i2c_adapter_info *info, struct error *error)
{
	int fd = open_adapter(path, info, error);

	if (fd < 0)
		return fd;
	close(fd);
	return 0;
}

/* I2C_RDWR needs no I2C_SLAVE, but only this call notices a kernel driver. */
static int claim(int fd, const char *path, uint8_t address, struct error *error)
{
	if (ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0)
		return 0;
	if (errno == EBUSY)
		return explain_held(adapter_number(fd), path, address, error);
	return node_explain(NODE_I2C, path, -errno, error);
}

int i2cdev_open(struct host *host UNUSED, const char *path, uint8_t address, struct host_i2c **out, struct error *error)
{
	struct i2c_adapter_info info = { 0 };
	struct i2cdev *i2cdev;
	int fd = open_adapter(path, &info, error);
	int r;

	if (fd < 0)
		return fd;
	r = claim(fd, path, address, error);
	i2cdev = r < 0 ? NULL : malloc(sizeof(*i2cdev));
	if (!i2cdev) {
		close(fd);
		return r < 0 ? r : error_no_memory(error);
	}
	i2cdev->i2c = (struct host_i2c){
		.functions = info.functions,
		.clock_hz = info.clock_hz,
		.transfer = i2cdev_transfer,
		.smbus_write = i2cdev_smbus_write,
		.smbus_read = i2cdev_smbus_read,
		.close = i2cdev_close,
	};
	i2cdev->fd = fd;
	i2cdev->address = address;
	*out = &i2cdev->i2c;
	return 0;
}
