// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* /dev/spidev0.0, with the panel; and /dev/i2c-1, with the panel and both touch chips. */
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "board.h"

/* Plain memory behind a register pointer. The tests supply the behaviour. */
struct touch_chip {
	const char *name;
	u16 address;
	int pointer_bytes;
	u16 pointer;
};

static struct touch_chip touch_chips[] = {
	{ .name = "gt911", .address = 0x5d, .pointer_bytes = 2 },
	{ .name = "ft6336u", .address = 0x38, .pointer_bytes = 1 },
};
static u8 registers[ARRAY_SIZE(touch_chips)][SZ_64K];
static DEFINE_MUTEX(registers_lock);
static bool unplugged;

/* Dark until its first command. The low bits are an SSD1306's. */
static enum {
	STATUS_LIT = 0x06,
	STATUS_DARK = 0x46
} panel_status = STATUS_DARK;

static int spi_send(struct spi_controller *controller, struct spi_device *device, struct spi_transfer *transfer)
{
	/* The controllers sample on the rising edge, most significant bit first. */
	if (!transfer->tx_buf || (device->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST)) != SPI_MODE_0)
		return -EINVAL;
	traffic_add((struct record){ .kind = RECORD_SPI, .length = transfer->len, .speed_hz = transfer->speed_hz },
		    transfer->tx_buf);
	return 0;
}

static int spi_init(struct device *parent)
{
	/* spidev binds only to the names that it lists. */
	struct spi_board_info panel = { .modalias = "dh2228fv", .max_speed_hz = 50000000, .mode = SPI_MODE_1 };
	struct spi_controller *controller = __spi_alloc_controller(parent, 0, false);

	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_MODE_X_MASK | SPI_LSB_FIRST;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->transfer_one = spi_send;
	return spi_register_controller(controller) ?: (spi_new_device(controller, &panel) ? 0 : -ENODEV);
}

static void touch_message(struct touch_chip *chip, u8 *memory, struct i2c_msg *message)
{
	for (int i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD)
			message->buf[i] = memory[chip->pointer++];
		else if (i < chip->pointer_bytes)
			chip->pointer = (i ? chip->pointer << 8 : 0) | message->buf[i];
		else
			memory[chip->pointer++] = message->buf[i];
	}
}

static int i2c_message(struct i2c_msg *message)
{
	if (message->addr == BOARD_PANEL_ADDRESS && !unplugged) {
		if (message->flags & I2C_M_RD) {
			memset(message->buf, panel_status, message->len);
		} else {
			traffic_add((struct record){ .kind = RECORD_I2C, .length = message->len }, message->buf);
			if (message->len > 1)
				panel_status = STATUS_LIT;
		}
		return 0;
	}
	for (int i = 0; i < ARRAY_SIZE(touch_chips); i++) {
		if (message->addr == touch_chips[i].address) {
			touch_message(&touch_chips[i], registers[i], message);
			return 0;
		}
	}
	return -ENXIO;
}

static int i2c_messages(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int r = 0;

	mutex_lock(&registers_lock);
	for (int i = 0; i < count && r == 0; i++)
		r = i2c_message(&messages[i]);
	mutex_unlock(&registers_lock);
	return r ?: count;
}

static u32 i2c_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = { .master_xfer = i2c_messages, .functionality = i2c_functions };
static struct i2c_adapter adapter = { .name = "testboard", .nr = 1, .algo = &algorithm };

static ssize_t registers_read(struct file *file, char __user *to, size_t count, loff_t *at)
{
	return simple_read_from_buffer(to, count, at, file->private_data, SZ_64K);
}

/* One write is one report: no transfer sees half of it. */
static ssize_t registers_write(struct file *file, const char __user *from, size_t count, loff_t *at)
{
	ssize_t written;

	mutex_lock(&registers_lock);
	written = simple_write_to_buffer(file->private_data, SZ_64K, at, from, count);
	mutex_unlock(&registers_lock);
	return written;
}

static const struct file_operations registers_file = {
	.open = simple_open,
	.read = registers_read,
	.write = registers_write,
	.llseek = default_llseek,
};

int buses_init(struct device *parent, struct dentry *folder)
{
	for (int i = 0; i < ARRAY_SIZE(touch_chips); i++)
		debugfs_create_file_size(touch_chips[i].name, 0600, folder, registers[i], &registers_file, SZ_64K);
	debugfs_create_bool("unplugged", 0600, folder, &unplugged);
	adapter.dev.parent = parent;
	return spi_init(parent) ?: i2c_add_numbered_adapter(&adapter);
}
