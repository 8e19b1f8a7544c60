/* Looks at the display and touch addresses of one I2C bus. Other chips live at the same addresses, and one written
 * byte can switch a relay, so nothing is written unless the user asks to identify them. */
#pragma once

#include "daemon/host/i2cdev.h"

#define PROBE_PLACES 5

enum chip_kind {
	CHIP_DISPLAY,
	CHIP_GT911,
	CHIP_FT6336U,
};

enum manner {
	MANNER_READ,
	MANNER_IDENTIFY, /* also writes a register's address, where something answers */
	MANNER_ASK,	 /* it is known to be a display: only asks for its status, which moves no pointer */
	MANNER_TRUST,	 /* the daemon has it working. Even a read can move a display's column pointer */
};

enum presence {
	PRESENCE_NONE,
	PRESENCE_FAILED,    /* it could not be tried */
	PRESENCE_STRANGER,  /* something answers, but not as that kind of chip would */
	PRESENCE_LIKELY,    /* something answers */
	PRESENCE_CONFIRMED, /* by what it says of itself, or by the daemon */
};

/* One address. */
struct place {
	uint8_t address;
	enum chip_kind kind;
	enum manner manner;
	enum presence presence;
	int status; /* the byte that a display gave, or -1 */
	int failure;
	struct error why;
};

struct adapter {
	char path[HOST_PATH_SIZE];
	int failure; /* of the whole bus, which then has nothing in its places */
	struct error why;
	struct i2c_adapter_info info;
	struct place places[PROBE_PLACES];
};

/* Every place is to be read. */
void adapter_init(struct adapter *adapter, const char *path);
void adapter_probe(struct adapter *adapter);

/* As the configuration spells it. */
const char *chip_kind_name(enum chip_kind kind);

/* The shipped profile that a display's status suggests, or NULL. */
const char *place_model(const struct place *place);

static inline bool place_answers(const struct place *place)
{
	return place->presence >= PRESENCE_STRANGER;
}
