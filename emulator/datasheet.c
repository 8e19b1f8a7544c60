#include "emulator/datasheet.h"

#include <string.h>

#include "emulator/basics.h"

#define ALL_BUSES (EMU_I2C | EMU_SPI | EMU_SPI3 | EMU_PARALLEL)

/* No datasheet was to be had for the SSD1303, SSD1307 and SSD1357. Their figures come from public drivers, and
 * failing that from the sequence that suits every other chip. */
/* clang-format off */
const struct emu_chip emu_chips[EMU_CHIP_COUNT] = {
	[EMU_SSD1303] = { "ssd1303", 132,  64, ALL_BUSES & ~EMU_SPI3,  4000000, 20 * SIM_MS,  10 * SIM_MS, 100 * SIM_MS, 0x80 },
	[EMU_SSD1305] = { "ssd1305", 132,  64, ALL_BUSES & ~EMU_SPI3,  4000000,           0,   3 * SIM_US,   3 * SIM_US, 0x80 },
	[EMU_SSD1306] = { "ssd1306", 128,  64, ALL_BUSES,             10000000,           0,   3 * SIM_US,   3 * SIM_US, 0x7f },
	[EMU_SSD1307] = { "ssd1307", 128,  39, ALL_BUSES,              8000000, 20 * SIM_MS,   4 * SIM_US, 100 * SIM_MS, 0x7f },
	[EMU_SSD1309] = { "ssd1309", 128,  64, ALL_BUSES,             10000000,           0,   3 * SIM_US,   3 * SIM_US, 0x7f },
	[EMU_SSD1315] = { "ssd1315", 128,  64, ALL_BUSES,             10000000, 20 * SIM_MS,   3 * SIM_US,   3 * SIM_US, 0x7f },
	[EMU_SH1106]  = { "sh1106",  132,  64, ALL_BUSES,              4000000,           0,  10 * SIM_US,   2 * SIM_US, 0x80 },
	[EMU_SH1107]  = { "sh1107",  128, 128, ALL_BUSES,              4000000,           0,  10 * SIM_US,   2 * SIM_US, 0x80 },
	[EMU_SSD1322] = { "ssd1322", 480, 128, ALL_BUSES & ~EMU_I2C,  10000000,      SIM_MS, 100 * SIM_US, 300 * SIM_MS, 0x7f },
	[EMU_SSD1327] = { "ssd1327", 128, 128, ALL_BUSES,              6250000,      SIM_MS, 100 * SIM_US, 300 * SIM_MS, 0x7f },
	[EMU_SSD1331] = { "ssd1331",  96,  64, EMU_SPI | EMU_PARALLEL, 6666667,           0,   3 * SIM_US,   3 * SIM_US, 0x80 },
	[EMU_SSD1351] = { "ssd1351", 128, 128, ALL_BUSES & ~EMU_I2C,  20000000,      SIM_MS,   2 * SIM_US,   2 * SIM_US, 0x8a },
	[EMU_SSD1357] = { "ssd1357", 128, 128, ALL_BUSES & ~EMU_SPI3, 10000000, 20 * SIM_MS,   5 * SIM_MS, 200 * SIM_MS, 0x7f },
};
/* clang-format on */

/* A run of opcodes, with a count of arguments for each chip of one family. */
struct opcodes {
	uint8_t first, last;
	int8_t counts[EMU_FIRST_RASTER_CHIP];
};

#define N EMU_NO_OPCODE

/* clang-format off */
static const struct opcodes page_opcodes[] = {
	/*             1303  1305  1306  1307  1309  1315  1106  1107 */
	{ 0x00, 0x17, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0x18, 0x1f, {   0,    0,    0,    0,    0,    N,    0,    N } },
	{ 0x20, 0x20, {   N,    1,    1,    1,    1,    1,    N,    0 } },
	{ 0x21, 0x21, {   N,    2,    2,    2,    2,    2,    N,    0 } },
	{ 0x22, 0x22, {   N,    2,    2,    2,    2,    2,    N,    N } },
	{ 0x23, 0x23, {   N,    N,    1,    N,    N,    1,    N,    N } },
	{ 0x26, 0x26, {   4,    4,    6,    N,    7,    6,    N,    N } },
	{ 0x27, 0x27, {   N,    4,    6,    N,    7,    6,    N,    N } },
	{ 0x29, 0x2a, {   N,    5,    5,    N,    7,    7,    N,    N } },
	{ 0x2c, 0x2d, {   N,    N,    N,    N,    7,    6,    N,    N } },
	{ 0x2e, 0x2f, {   0,    0,    0,    0,    0,    0,    N,    N } },
	{ 0x30, 0x33, {   N,    N,    N,    N,    N,    N,    0,    N } },
	{ 0x40, 0x66, {   0,    0,    0,    0,    0,    0,    0,    N } },
	{ 0x67, 0x7f, {   0,    0,    0,    N,    0,    0,    0,    N } },
	{ 0x81, 0x81, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0x82, 0x82, {   1,    1,    N,    N,    N,    N,    N,    N } },
	{ 0x8d, 0x8d, {   N,    N,    1,    N,    N,    1,    N,    N } },
	{ 0x91, 0x93, {   4,    4,    N,    N,    N,    N,    N,    N } },
	{ 0xa0, 0xa1, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xa3, 0xa3, {   N,    2,    2,    N,    2,    2,    N,    N } },
	{ 0xa4, 0xa7, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xa8, 0xa8, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0xab, 0xab, {   N,    3,    N,    N,    N,    N,    N,    N } },
	{ 0xac, 0xac, {   N,    0,    N,    N,    N,    N,    N,    N } },
	{ 0xad, 0xad, {   1,    1,    1,    N,    N,    1,    1,    1 } }, /* later SSD1306s have it: 72x40 needs it */
	{ 0xae, 0xb4, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xb5, 0xb7, {   0,    0,    0,    N,    0,    0,    0,    0 } },
	{ 0xb8, 0xbf, {   N,    N,    N,    N,    N,    N,    N,    0 } },
	{ 0xc0, 0xc0, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xc8, 0xc8, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xd3, 0xd3, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0xd5, 0xd5, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0xd6, 0xd6, {   N,    N,    1,    N,    N,    1,    N,    N } },
	{ 0xd8, 0xd8, {   1,    1,    N,    N,    N,    N,    N,    N } },
	{ 0xd9, 0xd9, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0xda, 0xda, {   1,    1,    1,    1,    1,    1,    1,    N } },
	{ 0xdb, 0xdb, {   1,    1,    1,    1,    1,    1,    1,    1 } },
	{ 0xdc, 0xdc, {   N,    N,    N,    N,    1,    N,    N,    1 } },
	{ 0xe0, 0xe0, {   N,    0,    N,    N,    N,    N,    0,    0 } },
	{ 0xe3, 0xe3, {   0,    0,    0,    0,    0,    0,    0,    0 } },
	{ 0xee, 0xee, {   N,    0,    N,    N,    N,    N,    0,    0 } },
	{ 0xfd, 0xfd, {   N,    N,    N,    N,    1,    N,    N,    N } },
};

static const struct opcodes raster_opcodes[] = {
	/*             1322  1327  1331  1351  1357 */
	{ 0x00, 0x00, {   0,    N,    N,    N,    N } },
	{ 0x15, 0x15, {   2,    2,    2,    2,    2 } },
	{ 0x21, 0x21, {   N,    N,    7,    N,    N } },
	{ 0x22, 0x22, {   N,    N,   10,    N,    N } },
	{ 0x23, 0x23, {   N,    N,    6,    N,    N } },
	{ 0x24, 0x25, {   N,    N,    4,    N,    N } },
	{ 0x26, 0x26, {   N,    7,    1,    N,    N } },
	{ 0x27, 0x27, {   N,    7,    5,    N,    N } },
	{ 0x2e, 0x2f, {   N,    0,    0,    N,    N } },
	{ 0x5c, 0x5d, {   0,    N,    N,    0,    0 } },
	{ 0x75, 0x75, {   2,    2,    2,    2,    2 } },
	{ 0x81, 0x81, {   N,    1,    1,    N,    N } },
	{ 0x82, 0x83, {   N,    N,    1,    N,    N } },
	{ 0x84, 0x86, {   N,    0,    N,    N,    N } },
	{ 0x87, 0x87, {   N,    N,    1,    N,    N } },
	{ 0x8a, 0x8c, {   N,    N,    1,    N,    N } },
	{ 0x96, 0x96, {   N,    N,    N,    5,    5 } },
	{ 0x9e, 0x9f, {   N,    N,    N,    0,    0 } },
	{ 0xa0, 0xa0, {   2,    1,    1,    1,    2 } },
	{ 0xa1, 0xa2, {   1,    1,    1,    1,    1 } },
	{ 0xa4, 0xa7, {   0,    0,    0,    0,    0 } },
	{ 0xa8, 0xa8, {   2,    1,    1,    N,    N } },
	{ 0xa9, 0xa9, {   0,    N,    N,    N,    N } },
	{ 0xab, 0xab, {   1,    1,    5,    1,    N } },
	{ 0xac, 0xac, {   N,    N,    0,    N,    N } },
	{ 0xad, 0xad, {   N,    N,    1,    0,    N } },
	{ 0xae, 0xaf, {   0,    0,    0,    0,    0 } },
	{ 0xb0, 0xb0, {   N,    N,    1,    0,    N } },
	{ 0xb1, 0xb1, {   1,    1,    1,    1,    1 } },
	{ 0xb2, 0xb2, {   N,    0,    N,    N,    N } },
	{ 0xb3, 0xb3, {   1,    1,    1,    1,    1 } },
	{ 0xb4, 0xb4, {   2,    N,    N,    3,    N } },
	{ 0xb5, 0xb5, {   1,    1,    N,    1,    N } },
	{ 0xb6, 0xb6, {   1,    1,    N,    1,    1 } },
	{ 0xb8, 0xb8, {  15,   15,   32,   63,   63 } },
	{ 0xb9, 0xb9, {   0,    0,    0,    0,    0 } },
	{ 0xbb, 0xbb, {   1,    0,    1,    1,    1 } },
	{ 0xbc, 0xbc, {   N,    1,    0,    N,   31 } },
	{ 0xbd, 0xbd, {   N,    N,    0,    N,   31 } },
	{ 0xbe, 0xbe, {   1,    1,    1,    1,    1 } },
	{ 0xc1, 0xc1, {   1,    N,    N,    3,    3 } },
	{ 0xc7, 0xc7, {   1,    N,    N,    1,    1 } },
	{ 0xca, 0xca, {   1,    N,    N,    1,    1 } },
	{ 0xd1, 0xd1, {   2,    N,    N,    0,    N } },
	{ 0xd5, 0xd5, {   N,    1,    N,    N,    N } },
	{ 0xe3, 0xe3, {   N,    N,    0,    0,    0 } },
	{ 0xfd, 0xfd, {   1,    1,    1,    1,    1 } },
};
/* clang-format on */

void emu_list_opcodes(enum emu_chip_id chip, int8_t counts[256])
{
	bool pages = emu_chip_has_pages(chip);
	const struct opcodes *table = pages ? page_opcodes : raster_opcodes;
	size_t length = pages ? ARRAY_LENGTH(page_opcodes) : ARRAY_LENGTH(raster_opcodes);
	size_t column = pages ? chip : chip - EMU_FIRST_RASTER_CHIP;

	memset(counts, EMU_NO_OPCODE, 256);
	for (size_t row = 0; row < length; row++)
		for (int opcode = table[row].first; opcode <= table[row].last; opcode++)
			counts[opcode] = table[row].counts[column];
}

/* An argument with no rule may be anything; one with several must pass one. Addresses are checked where they are
 * used, against the size of the RAM. */
struct value_rule {
	uint16_t chips;
	uint8_t opcode, index;
	uint8_t fixed_mask, fixed_bits;
	uint8_t lowest, highest;
};

#define CHIP(name) (1U << EMU_##name)
#define PAGE_CHIPS ((1U << EMU_FIRST_RASTER_CHIP) - 1)
#define ALL_CHIPS ((1U << EMU_CHIP_COUNT) - 1)
#define RANGE(lowest, highest) 0x00, 0x00, lowest, highest
#define BITS(mask, bits) mask, bits, 0x00, 0xff
#define ONLY(value) BITS(0xff, value)

static const struct value_rule value_rules[] = {
	{ PAGE_CHIPS, 0x20, 0, RANGE(0, 2) },
	{ CHIP(SSD1306) | CHIP(SSD1315), 0x23, 0, BITS(0xf0, 0x00) },
	{ CHIP(SSD1306) | CHIP(SSD1315), 0x23, 0, BITS(0xe0, 0x20) },
	{ CHIP(SSD1315), 0x81, 0, RANGE(0x01, 0xff) },
	{ CHIP(SSD1331), 0x87, 0, RANGE(0, 15) },
	{ CHIP(SSD1306) | CHIP(SSD1315), 0x8d, 0, BITS(0xfb, 0x10) },
	{ CHIP(SSD1315), 0x8d, 0, RANGE(0x94, 0x95) },
	{ CHIP(SSD1322), 0xa0, 0, BITS(0xc8, 0x00) },
	{ CHIP(SSD1327), 0xa0, 0, BITS(0xa8, 0x00) },
	{ CHIP(SSD1351), 0xa0, 0, RANGE(0x40, 0xff) },
	{ CHIP(SSD1322), 0xa0, 1, BITS(0xef, 0x01) },
	{ CHIP(SSD1357), 0xa0, 1, BITS(0xef, 0x00) },
	{ CHIP(SSD1303) | CHIP(SSD1305) | CHIP(SSD1306) | CHIP(SSD1309) | CHIP(SSD1315) | CHIP(SSD1331), 0xa8, 0,
	  RANGE(0x0f, 0x3f) },
	{ CHIP(SSD1307), 0xa8, 0, RANGE(0, 38) },
	{ CHIP(SH1106), 0xa8, 0, RANGE(0, 0x3f) },
	{ CHIP(SH1107), 0xa8, 0, RANGE(0, 0x7f) },
	{ CHIP(SSD1327), 0xa8, 0, RANGE(0x0f, 0x7f) },
	{ CHIP(SSD1303) | CHIP(SH1106), 0xad, 0, RANGE(0x8a, 0x8b) },
	{ CHIP(SSD1305) | CHIP(SSD1331), 0xad, 0, ONLY(0x8e) },
	{ CHIP(SSD1306) | CHIP(SSD1315), 0xad, 0, ONLY(0x00) },
	{ CHIP(SSD1306) | CHIP(SSD1315), 0xad, 0, BITS(0xdf, 0x10) },
	{ CHIP(SH1107), 0xad, 0, RANGE(0x80, 0x8f) },
	{ CHIP(SSD1322) | CHIP(SSD1351) | CHIP(SSD1357), 0xbb, 0, RANGE(0, 0x1f) },
	{ CHIP(SSD1322) | CHIP(SSD1351) | CHIP(SSD1357), 0xbe, 0, RANGE(0, 7) },
	{ ALL_CHIPS, 0xc7, 0, RANGE(0, 15) },
	{ ALL_CHIPS, 0xca, 0, RANGE(0x0f, 0x7f) },
	{ PAGE_CHIPS, 0xd6, 0, RANGE(0, 1) },
	{ PAGE_CHIPS, 0xd8, 0, BITS(0xcf, 0x00) },
	{ PAGE_CHIPS, 0xd8, 0, BITS(0xcf, 0x05) },
	{ CHIP(SSD1303) | CHIP(SH1106), 0xda, 0, BITS(0xef, 0x02) },
	{ PAGE_CHIPS & ~(CHIP(SSD1303) | CHIP(SH1106)), 0xda, 0, BITS(0xcf, 0x02) },
	{ CHIP(SSD1303), 0xdb, 0, RANGE(0, 0x7f) },
	{ CHIP(SSD1305) | CHIP(SSD1309), 0xdb, 0, BITS(0xc3, 0x00) },
	{ CHIP(SSD1306), 0xdb, 0, ONLY(0x00) },
	{ CHIP(SSD1306), 0xdb, 0, BITS(0xef, 0x20) },
	{ CHIP(SSD1307) | CHIP(SSD1315), 0xdb, 0, BITS(0xcf, 0x00) },
	{ ALL_CHIPS, 0xfd, 0, BITS(0xfb, 0x12) },
	{ CHIP(SSD1351), 0xfd, 0, RANGE(0xb0, 0xb1) },
};

bool emu_value_is_documented(enum emu_chip_id chip, uint8_t opcode, size_t index, uint8_t value)
{
	bool has_rule = false;

	/* Neither pre-charge phase may last no time. */
	if (opcode == 0xd9)
		return (value & 0x0f) && (value & 0xf0);

	for (size_t i = 0; i < ARRAY_LENGTH(value_rules); i++) {
		const struct value_rule *rule = &value_rules[i];

		if (rule->opcode != opcode || rule->index != index || !(rule->chips & 1U << chip))
			continue;
		if ((value & rule->fixed_mask) == rule->fixed_bits && value >= rule->lowest && value <= rule->highest)
			return true;
		has_rule = true;
	}
	return !has_rule;
}
