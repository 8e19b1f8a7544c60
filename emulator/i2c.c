/* The controllers' I2C port: control bytes on the way in, and the status or RAM on the way out. */
#include <string.h>

#include "emulator/emu.h"

#define CONTROL_ONE_BYTE 0x80
#define CONTROL_DATA 0x40
#define STATUS_DISPLAY_OFF 0x40

void emu_i2c_decode(struct emu *emu, const uint8_t *bytes, size_t length, emu_receiver *receive)
{
	for (size_t i = 0; i < length;) {
		uint8_t control = bytes[i++];
		size_t count = control & CONTROL_ONE_BYTE ? MIN(length - i, 1U) : length - i;

		if (control & ~(CONTROL_ONE_BYTE | CONTROL_DATA))
			sim_ledger_add(emu->ledger, SIM_BREACH_FRAMING, "%02X is not a control byte", control);
		emu->registers.data_selected = control & CONTROL_DATA;
		receive(emu, control & CONTROL_DATA, bytes + i, count);
		i += count;
	}
}

void emu_i2c_read(struct emu *emu, uint8_t *bytes, size_t length)
{
	uint8_t status = emu->module.status_id & (uint8_t)~STATUS_DISPLAY_OFF;

	if (length == 0)
		return;
	if (!emu->chip->gives_ram || !emu->registers.data_selected) {
		memset(bytes, emu->registers.display_on ? status : status | STATUS_DISPLAY_OFF, length);
		return;
	}

	/* The first byte is whatever the output latch held. */
	bytes[0] = (uint8_t)sim_random(&emu->noise);
	for (size_t i = 1; i < length; i++)
		bytes[i] = emu_read(emu);
}
