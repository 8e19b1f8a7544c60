#include "doctor/probe.h"

#include <linux/i2c.h>
#include <string.h>

#include "common/utf8.h"
#include "daemon/bus/i2c_message.h"
#include "daemon/input/settings.h"
#include "daemon/profile/detect.h"

#define BUSY_ATTEMPTS 4
#define FT_CHIP_ID_REGISTER 0xa3

void adapter_init(struct adapter *adapter, const char *path)
{
	*adapter = (struct adapter){
		.info.parent = -1,
		.places = {
			{ .address = 0x3c, .kind = CHIP_DISPLAY },
			{ .address = 0x3d, .kind = CHIP_DISPLAY },
			{ .address = GT911_ADDRESS_INT_LOW, .kind = CHIP_GT911 },
			{ .address = GT911_ADDRESS_INT_HIGH, .kind = CHIP_GT911 },
			{ .address = FT6336U_ADDRESS, .kind = CHIP_FT6336U },
		},
	};
	for (size_t i = 0; i < PROBE_PLACES; i++)
		adapter->places[i].status = -1;
	utf8_copy(adapter->path, sizeof(adapter->path), path);
}

/* SMBus cannot write two bytes and then read, so a 16-bit register is chosen first and read a byte at a time. */
static int read_once(struct host_i2c *i2c, const uint8_t *reg, size_t reg_length, uint8_t *in, size_t length)
{
	int r = 0;

	if (i2c->functions & I2C_FUNC_I2C)
		return i2c->transfer(i2c, reg, reg_length, in, length);
	if (reg_length == 1)
		return i2c->smbus_read(i2c, I2C_SMBUS_BYTE_DATA, reg[0], in, length);
	if (reg_length == 2)
		r = i2c->smbus_write(i2c, I2C_SMBUS_BYTE_DATA, reg[0], reg + 1, 1);
	for (size_t i = 0; i < length && r == 0; i++)
		r = i2c->smbus_read(i2c, I2C_SMBUS_BYTE, 0, in + i, 1);
	return r;
}

/* With no register, nothing is written. */
static int read_bytes(struct host_i2c *i2c, const uint8_t *reg, size_t reg_length, uint8_t *in, size_t length)
{
	int r = -EAGAIN;

	for (int attempt = 0; attempt < BUSY_ATTEMPTS && r == -EAGAIN; attempt++)
		r = read_once(i2c, reg, reg_length, in, length);
	return r;
}

static enum presence judge_status(struct place *place, uint8_t status, bool asked)
{
	place->status = status;
	if (!detect_from_status(status))
		return PRESENCE_STRANGER;
	return asked ? PRESENCE_CONFIRMED : PRESENCE_LIKELY;
}

static enum presence identify(struct host_i2c *i2c, struct place *place)
{
	static const uint8_t control = I2C_CONTROL_COMMAND, product_id[] = { 0x81, 0x40 };
	/* The FT6206, FT6236 and FT6336U, which report touches alike. */
	static const uint8_t chip_id = FT_CHIP_ID_REGISTER, focaltech_ids[] = { 0x06, 0x36, 0x64 };
	uint8_t in[3];
	bool matches = false;

	switch (place->kind) {
	case CHIP_DISPLAY:
		return read_bytes(i2c, &control, 1, in, 1) == 0 ? judge_status(place, in[0], true) : place->presence;
	case CHIP_GT911:
		matches = read_bytes(i2c, product_id, 2, in, 3) == 0 && memcmp(in, "911", 3) == 0;
		break;
	case CHIP_FT6336U:
		matches =
			read_bytes(i2c, &chip_id, 1, in, 1) == 0 && memchr(focaltech_ids, in[0], sizeof(focaltech_ids));
		break;
	}
	return matches ? PRESENCE_CONFIRMED : PRESENCE_STRANGER;
}

/* Some display controllers acknowledge only writes. */
static bool takes_a_control_byte(struct host_i2c *i2c)
{
	static const uint8_t control = I2C_CONTROL_COMMAND;

	if (i2c->functions & I2C_FUNC_I2C)
		return i2c->transfer(i2c, &control, 1, NULL, 0) == 0;
	return i2c->smbus_write(i2c, I2C_SMBUS_BYTE, control, NULL, 0) == 0;
}

static int try_place(struct host_i2c *i2c, const char *path, struct place *place)
{
	if (place->manner == MANNER_ASK) {
		place->presence = identify(i2c, place);
		return 0;
	}

	uint8_t byte;
	int r = read_bytes(i2c, NULL, 0, &byte, 1);

	if (r < 0 && !host_i2c_is_silence(r))
		return error_set(&place->why, r, "cannot read from %s (%s); %s", path, strerror(-r),
				 r == -EAGAIN ? "look for a second master, or a wire that is held low"
					      : "name the panel in the configuration yourself");
	if (r == 0)
		place->presence = place->kind == CHIP_DISPLAY ? judge_status(place, byte, false) : PRESENCE_LIKELY;
	if (place->manner != MANNER_IDENTIFY)
		return 0;
	if (r == 0)
		place->presence = identify(i2c, place);
	else if (place->kind == CHIP_DISPLAY && takes_a_control_byte(i2c))
		place->presence = PRESENCE_LIKELY;
	return 0;
}

static void probe_place(const char *path, struct place *place)
{
	struct host_i2c *i2c;

	if (place->manner == MANNER_TRUST)
		return;
	place->failure = i2cdev_open(host_linux(), path, place->address, &i2c, &place->why);
	if (place->failure == 0) {
		place->failure = try_place(i2c, path, place);
		i2c->close(i2c);
	}
	if (place->failure < 0)
		place->presence = PRESENCE_FAILED;
}

void adapter_probe(struct adapter *adapter)
{
	size_t answers = 0;

	adapter->failure = i2cdev_describe(adapter->path, &adapter->info, &adapter->why);
	for (size_t i = 0; i < PROBE_PLACES && adapter->failure == 0; i++) {
		probe_place(adapter->path, &adapter->places[i]);
		answers += place_answers(&adapter->places[i]);
	}
	if (answers < PROBE_PLACES)
		return;
	adapter->failure = error_set(&adapter->why, -EIO,
				     "every address answers on %s, so none can be believed; if your panel is on this "
				     "bus, look for a short from SDA to ground",
				     adapter->path);
	for (size_t i = 0; i < PROBE_PLACES; i++)
		adapter->places[i].presence = PRESENCE_NONE;
}

const char *chip_kind_name(enum chip_kind kind)
{
	static const char *const names[] = {
		[CHIP_DISPLAY] = "display",
		[CHIP_GT911] = "gt911",
		[CHIP_FT6336U] = "ft6336u",
	};

	return names[kind];
}

const char *place_model(const struct place *place)
{
	return place->presence < PRESENCE_LIKELY || place->status < 0
		       ? NULL
		       : detect_from_status((uint8_t)place->status)->model;
}
