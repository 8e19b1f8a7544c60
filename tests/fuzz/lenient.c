/* Any I2C messages from a program under `oledctl run`, on any model: the picture fits its buffer, never changes
 * unannounced, and is right again after an ordinary start, unless it was taken for another chip's. */
#include "emulator/lenient.h"

#include "common/pixel.h"
#include "tests/fuzz/fuzz.h"

static struct emu_lenient lenient;
static uint32_t before[EMU_MAX_GLASS_PIXELS], after[EMU_MAX_GLASS_PIXELS];

static size_t look(uint32_t *pixels)
{
	const struct size size = lenient.emu.module.glass;

	REQUIRE(size.width > 0 && size.height > 0 && size.width * size.height <= EMU_MAX_GLASS_PIXELS);
	emu_lenient_picture(&lenient, pixels);
	return sizeof(*pixels) * (size_t)size.width * (size_t)size.height;
}

static void recovers(void)
{
	static const uint8_t start[] = { 0x00, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xa8, 0x3f, 0x40, 0xd6, 0x00,
					 0xa4, 0xa6, 0xaf, 0x20, 0x00, 0x21, 0x00, 0x7f, 0x22, 0x00, 0x07 };
	uint8_t frame[1 + 1024];

	memset(frame, 0xff, sizeof(frame));
	frame[0] = 0x40;
	emu_lenient_write(&lenient, start, sizeof(start));
	emu_lenient_write(&lenient, frame, sizeof(frame));
	if (lenient.is_other_chip)
		return;
	REQUIRE(emu_lenient_shows(&lenient) && look(after) == sizeof(*after) * 128 * 64);
	for (int i = 0; i < 128 * 64; i++)
		REQUIRE(after[i] == pixel_grey(255));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct fuzz_input input = { data, size };
	const size_t number = (size_t)choose(&input, 2 * (int)emu_chip_count);
	const struct emu_chip *chip = number < emu_chip_count ? NULL : &emu_chips[number - emu_chip_count];
	const char *model = chip ? chip->modules[choose(&input, (int)chip->module_count)].name : NULL;
	struct error error;

	memset(&lenient, 0, sizeof(lenient));
	if (emu_lenient_init(&lenient, model, &error) < 0) {
		require_printable(&error);
		return 0;
	}
	for (int looks = 0; input.length > 0;) {
		const int kind = choose(&input, 256);
		const size_t length = (size_t)choose(&input, 256);
		/* Looking costs more than all the rest. */
		const size_t seen = kind & 0x40 && looks++ < 4 && emu_lenient_shows(&lenient) ? look(before) : 0;
		uint8_t bytes[256];

		lenient.changed = false;
		choose_bytes(&input, bytes, kind & 0x80 ? 0 : length);
		if (kind & 0x80)
			emu_lenient_read(&lenient, bytes, length);
		for (int repeat = 0; !(kind & 0x80) && repeat <= (kind & 7); repeat++)
			emu_lenient_write(&lenient, bytes, length);
		REQUIRE(!seen || lenient.changed || (look(after) == seen && same_bytes(before, after, seen)));
	}
	look(after);
	if (!model)
		recovers();
	emu_lenient_finish(&lenient);
	return 0;
}
