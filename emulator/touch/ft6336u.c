/* The FocalTech FT6336U. Its registers show the present, and need no clearing. */
#include <string.h>

#include "emulator/touch/touch.h"

enum {
	REGISTER_MODE = 0x00,
	REGISTER_COUNT = 0x02,
	REGISTER_POINTS = 0x03,
	REGISTER_THRESHOLD = 0x80,
	REGISTER_ALLOW_MONITOR = 0x86,
	REGISTER_IDLE_SECONDS = 0x87,
	REGISTER_ACTIVE_RATE = 0x88,
	REGISTER_MONITOR_RATE = 0x89,
	REGISTER_CHIP = 0xa3,
	REGISTER_PULSES = 0xa4,
	REGISTER_POWER = 0xa5,
	REGISTER_FIRMWARE = 0xa6,
	REGISTER_VENDOR = 0xa8,
};

enum event {
	EVENT_DOWN,
	EVENT_UP,
	EVENT_STILL_DOWN,
};

#define FINGERS 2U
#define POINT_BYTES ((size_t)6)
#define POWER_MONITOR 1
#define POWER_HIBERNATE 3
#define START_UP (300 * SIM_MS)

static void reset(struct emu_touch *touch)
{
	uint8_t *registers = touch->registers;

	memset(registers, 0, sizeof(touch->registers));
	memset(&registers[REGISTER_POINTS], 0xff, FINGERS * POINT_BYTES);
	registers[REGISTER_THRESHOLD] = 22;
	registers[REGISTER_ALLOW_MONITOR] = 1;
	registers[REGISTER_IDLE_SECONDS] = 30;
	registers[REGISTER_ACTIVE_RATE] = 10;
	registers[REGISTER_MONITOR_RATE] = 40;
	registers[REGISTER_CHIP] = 0x64;
	registers[REGISTER_PULSES] = 1;
	registers[REGISTER_FIRMWARE] = 0x10;
	registers[REGISTER_VENDOR] = 0x11;
	touch->address = 0x38;
	touch->active_at = touch->now;
}

static bool is_monitoring(const struct emu_touch *touch)
{
	const uint8_t *registers = touch->registers;

	if (emu_touch_is_busy(touch))
		return false;
	return registers[REGISTER_POWER] == POWER_MONITOR ||
	       (registers[REGISTER_ALLOW_MONITOR] &&
		touch->now - touch->active_at > registers[REGISTER_IDLE_SECONDS] * SIM_SECOND);
}

static bool answers(const struct emu_touch *touch)
{
	return !is_monitoring(touch);
}

static bool is_scanning(const struct emu_touch *touch)
{
	return !touch->in_reset && !touch->asleep && touch->now - touch->reset_since >= START_UP;
}

static void signal_report(struct emu_touch *touch)
{
	emu_touch_set_interrupt(touch, false);
	if (touch->registers[REGISTER_PULSES] || !touch->fingers.down)
		emu_touch_set_interrupt(touch, true);
}

static void scan(struct emu_touch *touch)
{
	if (!is_scanning(touch))
		return;
	touch->registers[REGISTER_POWER] = 0;
	signal_report(touch);
}

static uint8_t *put_point(uint8_t *point, enum event event, unsigned finger, struct point at)
{
	point[0] = (uint8_t)((int)event << 6 | at.x >> 8);
	point[1] = (uint8_t)at.x;
	point[2] = (uint8_t)((int)finger << 4 | at.y >> 8);
	point[3] = (uint8_t)at.y;
	point[4] = point[5] = 0;
	return point + POINT_BYTES;
}

/* Fingers that are down come first. One that has just lifted follows them, uncounted. */
static void show_report(struct emu_touch *touch, unsigned was_down)
{
	const struct emu_report *report = &touch->shown;
	uint8_t *point = &touch->registers[REGISTER_POINTS];

	memset(point, 0xff, FINGERS * POINT_BYTES);
	for (unsigned finger = 0; finger < FINGERS; finger++)
		if (report->down >> finger & 1)
			point = put_point(point, was_down >> finger & 1 ? EVENT_STILL_DOWN : EVENT_DOWN, finger,
					  report->at[finger]);
	for (unsigned finger = 0; finger < FINGERS; finger++)
		if ((was_down & ~report->down) >> finger & 1)
			point = put_point(point, EVENT_UP, finger, report->at[finger]);
	touch->registers[REGISTER_COUNT] = (uint8_t)__builtin_popcount(report->down);
}

/* Reading the count takes the next report, so that the points stay whole for a host that reads byte by byte. */
static void before_read(struct emu_touch *touch, size_t length)
{
	unsigned was_down = touch->shown.down;

	if (touch->pointer > REGISTER_COUNT || touch->pointer + length <= REGISTER_COUNT || !is_scanning(touch))
		return;
	if (emu_touch_next_report(touch))
		touch->active_at = touch->now;
	else if (touch->holds_poke)
		return;
	else
		touch->shown = touch->fingers;

	show_report(touch, was_down);
	if (touch->queued)
		signal_report(touch);
}

static void write_register(struct emu_touch *touch, uint16_t address, uint8_t value)
{
	bool is_setting = address >= REGISTER_THRESHOLD && address <= REGISTER_MONITOR_RATE;

	if (!is_setting && address != REGISTER_MODE && address != REGISTER_PULSES && address != REGISTER_POWER) {
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_WRITE, "%02X is not a register to write", address);
		return;
	}
	touch->registers[address] = value;
	if (address != REGISTER_POWER || value != POWER_HIBERNATE)
		return;
	touch->asleep = true;
	if (!touch->reset_wired)
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_WRITE,
			       "only a reset ends hibernation, and RST is not wired");
}

static void poked(struct emu_touch *touch)
{
	touch->holds_poke = true;
	touch->active_at = touch->now;
	signal_report(touch);
}

const struct emu_touch_model emu_ft6336u = {
	.address_bytes = 1,
	.fingers = FINGERS,
	.reset_low = 5 * SIM_MS,
	.reset = reset,
	.answers = answers,
	.scan = scan,
	.before_read = before_read,
	.write = write_register,
	.poked = poked,
};
