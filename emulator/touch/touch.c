#include "emulator/touch/touch.h"

#include <string.h>

void emu_touch_init(struct emu_touch *touch, const struct sim_settings *settings, struct size glass)
{
	if (settings->touch == SIM_TOUCH_NONE)
		return;
	touch->model = settings->touch == SIM_TOUCH_GT911 ? &emu_gt911 : &emu_ft6336u;
	touch->glass = glass;
	touch->reset_wired = settings->touch_reset_wired;
	touch->powered = !settings->vdd_wired;
	touch->in_reset = !touch->powered;
	touch->interrupt_high = true;
	touch->reset_since = touch->drive_since = touch->reported_at = SIM_LONG_AGO;
	touch->model->reset(touch);
}

static void restart(struct emu_touch *touch)
{
	touch->asleep = touch->holds_poke = false;
	touch->shown.down = 0;
	touch->model->reset(touch);
	emu_touch_set_interrupt(touch, true);
}

void emu_touch_power_cut(struct emu_touch *touch)
{
	touch->fingers.down = 0;
	touch->queued = 0;
	restart(touch);
}

static void drop_oldest(struct emu_touch *touch)
{
	touch->queued--;
	memmove(touch->queue, touch->queue + 1, touch->queued * sizeof(touch->queue[0]));
}

static void queue_report(struct emu_touch *touch, bool only_moved)
{
	if (touch->asleep)
		return;
	/* Of several moves in a row, only the last matters. */
	if (only_moved && touch->queued && touch->queue[touch->queued - 1].only_moved)
		touch->queued--;
	if (touch->queued == EMU_QUEUED_REPORTS)
		drop_oldest(touch);

	touch->fingers.only_moved = only_moved;
	touch->queue[touch->queued++] = touch->fingers;
	touch->active_at = touch->now;
	touch->model->scan(touch);
}

void emu_touch_place(struct emu_touch *touch, unsigned finger, struct point at)
{
	if (finger >= touch->model->fingers)
		return;

	bool was_down = touch->fingers.down >> finger & 1;

	touch->fingers.down |= 1U << finger;
	touch->fingers.at[finger].x = clamp_int(at.x, 0, touch->glass.width - 1);
	touch->fingers.at[finger].y = clamp_int(at.y, 0, touch->glass.height - 1);
	queue_report(touch, was_down);
}

void emu_touch_lift(struct emu_touch *touch, unsigned finger)
{
	if (finger >= touch->model->fingers || !(touch->fingers.down >> finger & 1))
		return;
	touch->fingers.down &= ~(1U << finger);
	queue_report(touch, false);
}

bool emu_touch_is_busy(const struct emu_touch *touch)
{
	return !touch->asleep && (touch->queued || touch->fingers.down);
}

bool emu_touch_next_report(struct emu_touch *touch)
{
	if (!touch->queued)
		return false;
	touch->shown = touch->queue[0];
	touch->holds_poke = false;
	drop_oldest(touch);
	return true;
}

void emu_touch_require(struct emu_touch *touch, const char *what, int64_t since, int64_t least)
{
	if (touch->now - since < least)
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_TIMING, "%s took %.3f ms, not %.3f", what,
			       sim_milliseconds(touch->now - since), sim_milliseconds(least));
}

void emu_touch_set_pins(struct emu_touch *touch, bool powered, bool reset_high)
{
	bool in_reset = !powered || (touch->reset_wired && !reset_high);

	/* RST has to stay low for its time after the supply has come up. */
	if (powered && !touch->powered)
		touch->reset_since = touch->now;
	if (touch->in_reset && !in_reset) {
		if (touch->powered)
			emu_touch_require(touch, "the touch chip's reset", touch->reset_since, touch->model->reset_low);
		touch->resets++;
		restart(touch);
	}
	if (in_reset != touch->in_reset)
		touch->reset_since = touch->now;
	touch->in_reset = in_reset;
	touch->powered = powered;
}

void emu_touch_drive_interrupt(struct emu_touch *touch, enum emu_drive drive)
{
	if (drive == touch->drive)
		return;
	if (touch->model->interrupt_driven)
		touch->model->interrupt_driven(touch, drive);
	else if (drive != EMU_RELEASED)
		sim_ledger_add(touch->ledger, SIM_BREACH_TOUCH_WRITE,
			       "the host drives INT, which is the chip's output");
	touch->drive = drive;
	touch->drive_since = touch->now;
}

void emu_touch_set_interrupt(struct emu_touch *touch, bool high)
{
	if (high == touch->interrupt_high)
		return;
	touch->interrupt_high = high;
	touch->on_interrupt(touch);
}

bool emu_touch_answers(const struct emu_touch *touch)
{
	return !touch->in_reset && !touch->asleep && touch->model->answers(touch);
}

uint8_t *emu_touch_register(struct emu_touch *touch, uint16_t address)
{
	size_t count = touch->model->address_bytes == 1 ? 256 : sizeof(touch->registers);

	return &touch->registers[(uint16_t)(address - touch->model->first_register) % count];
}

void emu_touch_write(struct emu_touch *touch, const uint8_t *bytes, size_t length)
{
	size_t address_bytes = touch->model->address_bytes;

	if (length < address_bytes)
		return;
	touch->pointer = (uint16_t)(address_bytes == 1 ? bytes[0] : bytes[0] << 8 | bytes[1]);
	for (size_t i = address_bytes; i < length; i++)
		touch->model->write(touch, touch->pointer++, bytes[i]);
}

void emu_touch_read(struct emu_touch *touch, uint8_t *bytes, size_t length)
{
	if (length)
		touch->model->before_read(touch, length);
	for (size_t i = 0; i < length; i++)
		bytes[i] = *emu_touch_register(touch, touch->pointer++);
}
