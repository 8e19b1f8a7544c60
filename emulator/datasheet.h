/* What each controller's datasheet allows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emulator/settings.h"

enum emu_chip_id {
	/* One bit a pixel, in pages of eight rows. */
	EMU_SSD1303,
	EMU_SSD1305,
	EMU_SSD1306,
	EMU_SSD1307,
	EMU_SSD1309,
	EMU_SSD1315,
	EMU_SH1106,
	EMU_SH1107,
	/* Grey and colour, row by row. */
	EMU_SSD1322,
	EMU_SSD1327,
	EMU_SSD1331,
	EMU_SSD1351,
	EMU_SSD1357,

	EMU_CHIP_COUNT,
};

#define EMU_FIRST_RASTER_CHIP EMU_SSD1322
#define EMU_MAX_ARGUMENTS 63
#define EMU_NO_OPCODE (-1)

#define EMU_BUS(wire) (1U << (wire))
#define EMU_I2C EMU_BUS(SIM_WIRE_I2C)
#define EMU_SPI EMU_BUS(SIM_WIRE_SPI)
#define EMU_SPI3 EMU_BUS(SIM_WIRE_SPI3)
#define EMU_PARALLEL (EMU_BUS(SIM_WIRE_8080) | EMU_BUS(SIM_WIRE_6800))

struct emu_chip {
	const char *name;
	int segments, lines; /* RAM, in pixels */
	unsigned buses;
	uint32_t max_spi_hz;
	int64_t before_reset, reset_low, after_reset;
	uint8_t contrast; /* after reset */
};

extern const struct emu_chip emu_chips[EMU_CHIP_COUNT];

static inline bool emu_chip_has_pages(enum emu_chip_id chip)
{
	return chip < EMU_FIRST_RASTER_CHIP;
}

/* These take arguments with D/C high, want 5C before pixels, and show RAM on A6. */
static inline bool emu_chip_takes_data_arguments(enum emu_chip_id chip)
{
	return chip == EMU_SSD1322 || chip == EMU_SSD1351 || chip == EMU_SSD1357;
}

/* How many arguments each opcode takes, or EMU_NO_OPCODE. */
void emu_list_opcodes(enum emu_chip_id chip, int8_t counts[256]);

bool emu_value_is_documented(enum emu_chip_id chip, uint8_t opcode, size_t index, uint8_t value);
