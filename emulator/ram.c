/* The display memory, and which of it the host has written. */
#include <string.h>

#include "emulator/emu.h"

size_t emu_cell_size(const struct emu *emu)
{
	return emu->chip->format == EMU_COLOUR ? 3 : 1;
}

bool emu_is_written(const struct emu *emu, size_t cell)
{
	return emu->written[cell / 8] >> cell % 8 & 1;
}

void emu_store(struct emu *emu, size_t cell, const uint8_t *value)
{
	if (emu->update && memcmp(&emu->ram[cell * emu_cell_size(emu)], value, emu_cell_size(emu)) != 0)
		emu_look_before_change(emu, cell);
	if (emu->ram && emu_cell_size(emu) == 1)
		emu->ram[cell] = *value;
	else if (emu->ram)
		memcpy(&emu->ram[3 * cell], value, 3);

	if (!emu->writes_lost && !emu_is_written(emu, cell)) {
		emu->written[cell / 8] |= (uint8_t)(1U << cell % 8);
		emu->unwritten--;
	}
}

void emu_scramble(struct emu *emu)
{
	size_t size = emu->ram ? emu->cell_count * emu_cell_size(emu) : 0;

	emu->update = NULL;
	/* Every RAM is a multiple of four bytes. */
	for (size_t i = 0; i < size; i += sizeof(uint32_t)) {
		uint32_t noise = sim_random(&emu->noise);

		memcpy(&emu->ram[i], &noise, sizeof(noise));
	}
}

static void forget_writes(struct emu *emu)
{
	memset(emu->written, 0, emu->cell_count / 8);
	emu->unwritten = emu->cell_count;
}

void emu_lose_ram(struct emu *emu)
{
	emu_scramble(emu);
	forget_writes(emu);
}

void emu_doubt(struct emu *emu, const char *cause)
{
	if (emu_shows_ram(emu))
		emu_breach(emu, SIM_BREACH_TWO_READINGS, "%s", cause);
	else
		forget_writes(emu);
}
