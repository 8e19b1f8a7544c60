/* The Goodix GT911. A report stays in its registers until the host clears the status. */
#include <string.h>

#include "emulator/touch/touch.h"

enum {
	REGISTER_COMMAND = 0x8040,
	REGISTER_CONFIG_FIRST = 0x8047,
	REGISTER_RANGE = 0x8048,
	REGISTER_MOST_POINTS = 0x804c,
	REGISTER_SIGNAL = 0x804d,
	REGISTER_CHECKSUM = 0x80ff,
	REGISTER_CONFIG_APPLY = 0x8100,
	REGISTER_PRODUCT = 0x8140,
	REGISTER_RESOLUTION = 0x8146,
	REGISTER_STATUS = 0x814e,
	REGISTER_POINTS = 0x814f,
};

enum interrupt_signal {
	SIGNAL_RISING,
	SIGNAL_FALLING,
	SIGNAL_LOW,
	SIGNAL_HIGH,
};

#define STATUS_READY 0x80
#define COMMAND_SLEEP 0x05
#define STEPS_PER_PIXEL 2
#define START_UP (50 * SIM_MS)

static void put_pair(struct emu_touch *touch, int address, int x, int y)
{
	const uint8_t bytes[] = { (uint8_t)x, (uint8_t)(x >> 8), (uint8_t)y, (uint8_t)(y >> 8) };

	memcpy(emu_touch_register(touch, (uint16_t)address), bytes, sizeof(bytes));
}

static void load_registers(struct emu_touch *touch)
{
	static const uint8_t product[] = { '9', '1', '1', 0, 0x60, 0x10 };
	int width = touch->glass.width * STEPS_PER_PIXEL, height = touch->glass.height * STEPS_PER_PIXEL;
	uint8_t checksum = 0;

	memset(touch->registers, 0, sizeof(touch->registers));
	memcpy(emu_touch_register(touch, REGISTER_PRODUCT), product, sizeof(product));
	put_pair(touch, REGISTER_RANGE, width, height);
	put_pair(touch, REGISTER_RESOLUTION, width, height);
	*emu_touch_register(touch, REGISTER_CONFIG_FIRST) = 'A';
	*emu_touch_register(touch, REGISTER_MOST_POINTS) = EMU_FINGERS;
	*emu_touch_register(touch, REGISTER_SIGNAL) = 0x0c | SIGNAL_FALLING;
	for (int address = REGISTER_CONFIG_FIRST; address < REGISTER_CHECKSUM; address++)
		checksum = (uint8_t)(checksum - *emu_touch_register(touch, (uint16_t)address));
	*emu_touch_register(touch, REGISTER_CHECKSUM) = checksum;
}

static void reset(struct emu_touch *touch)
{
	load_registers(touch);
	if (touch->in_reset && touch->drive != EMU_RELEASED) {
		emu_touch_require(touch, "INT to the end of reset", touch->drive_since, 100 * SIM_US);
		touch->address = touch->drive == EMU_DRIVEN_HIGH ? 0x14 : 0x5d;
	} else if (!touch->address) {
		touch->address = 0x5d;
	}
}

static bool answers(const struct emu_touch *touch)
{
	return touch->now - touch->reset_since >= START_UP;
}

static bool holds_report(struct emu_touch *touch)
{
	return *emu_touch_register(touch, REGISTER_STATUS) & STATUS_READY;
}

static void signal_status(struct emu_touch *touch)
{
	enum interrupt_signal signal = *emu_touch_register(touch, REGISTER_SIGNAL) & 3;
	bool active_high = signal == SIGNAL_RISING || signal == SIGNAL_HIGH;

	emu_touch_set_interrupt(touch, !active_high);
	if (!holds_report(touch))
		return;
	emu_touch_set_interrupt(touch, active_high);
	if (signal == SIGNAL_RISING || signal == SIGNAL_FALLING)
		emu_touch_set_interrupt(touch, !active_high);
}

static void show_report(struct emu_touch *touch)
{
	int count = 0;

	for (uint8_t finger = 0; finger < EMU_FINGERS; finger++) {
		struct point at = touch->shown.at[finger];
		int point = REGISTER_POINTS + 8 * count;

		if (!(touch->shown.down >> finger & 1))
			continue;
		*emu_touch_register(touch, (uint16_t)point) = finger;
		put_pair(touch, point + 1, at.x * STEPS_PER_PIXEL, at.y * STEPS_PER_PIXEL);
		*emu_touch_register(touch, (uint16_t)(point + 5)) = 24; /* the contact's size */
		count++;
	}
	*emu_touch_register(touch, REGISTER_STATUS) = (uint8_t)(STATUS_READY | count);
	touch->reported_at = touch->now;
}

/* A finger that rests is reported again in every period. */
static bool make_report(struct emu_touch *touch)
{
	if (holds_report(touch))
		return false;
	if (!emu_touch_next_report(touch)) {
		if (!touch->fingers.down || touch->now - touch->reported_at < EMU_REPORT_PERIOD)
			return false;
		touch->shown = touch->fingers;
	}
	show_report(touch);
	return true;
}

static void scan(struct emu_touch *touch)
{
	if (!emu_touch_answers(touch))
		return;
	make_report(touch);
	signal_status(touch);
}

static void before_read(struct emu_touch *touch, size_t length UNUSED)
{
	if (touch->pointer == REGISTER_STATUS)
		make_report(touch);
}

static void write_register(struct emu_touch *touch, uint16_t address, uint8_t value)
{
	if (address == REGISTER_STATUS) {
		*emu_touch_register(touch, address) = value;
		if (touch->queued)
			make_report(touch);
		signal_status(touch);
	} else if (address == REGISTER_COMMAND && value == COMMAND_SLEEP) {
		if (touch->drive != EMU_DRIVEN_LOW)
			sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_TIMING, "INT must be driven low before sleep");
		touch->asleep = true;
		touch->asleep_since = touch->now;
	} else if (address >= REGISTER_CONFIG_FIRST && address <= REGISTER_CONFIG_APPLY) {
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_WRITE,
			       "%04X is configuration, which the GT911 keeps for good", address);
	} else if (address != REGISTER_COMMAND) {
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_WRITE, "%04X is not a register to write", address);
	}
}

static void interrupt_driven(struct emu_touch *touch, enum emu_drive drive)
{
	if (touch->in_reset)
		return;
	if (touch->asleep && drive == EMU_DRIVEN_HIGH) {
		emu_touch_require(touch, "sleep to waking", touch->asleep_since, 58 * SIM_MS);
	} else if (touch->asleep && touch->drive == EMU_DRIVEN_HIGH) {
		emu_touch_require(touch, "the waking pulse", touch->drive_since, 2 * SIM_MS);
		touch->asleep = false;
	} else if (touch->drive == EMU_DRIVEN_HIGH) {
		emu_touch_require(touch, "INT's hold after reset", touch->reset_since, 5 * SIM_MS);
	} else if (touch->drive == EMU_DRIVEN_LOW && !touch->asleep) {
		emu_touch_require(touch, "INT low after reset", MAX(touch->reset_since, touch->drive_since), START_UP);
	}
}

const struct emu_touch_model emu_gt911 = {
	.first_register = 0x8000,
	.address_bytes = 2,
	.fingers = EMU_FINGERS,
	.reset_low = 10 * SIM_MS,
	.reset = reset,
	.answers = answers,
	.scan = scan,
	.before_read = before_read,
	.write = write_register,
	.interrupt_driven = interrupt_driven,
	.poked = signal_status,
};
