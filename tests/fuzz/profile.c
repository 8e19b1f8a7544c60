/* Profiles: a refusal names its line, and an accepted module fits its controller and keeps under its contrast. */
#include "daemon/profile/profile.h"

#include "daemon/panel/brightness.h"
#include "daemon/panel/packing.h"
#include "tests/fuzz/typed_file.h"

/* The buffers have the exact size, so that ASan sees any overrun. */
static void require_fits_ram(const struct profile *profile, enum depth depth)
{
	struct packing packing;

	packing_init(&packing, profile, depth, ROTATION_0);
	REQUIRE(packing.frame.width >= 1 && packing.frame.width <= packing.ram.width);
	REQUIRE(packing.first_column >= 0 && packing.first_column < packing.ram.width);
	/* Only a sideways controller's columns wrap round. */
	REQUIRE(profile->controller->sideways || packing.first_column + packing.frame.width <= packing.ram.width);
	REQUIRE(packing.ram.width <= PACKING_MAX_COLUMNS && packing.ram.height <= PACKING_MAX_ROWS);
	uint8_t *frame = calloc(1, packing_frame_bytes(&packing)), *ram = calloc(1, packing_ram_bytes(&packing));

	REQUIRE(frame && ram);
	const struct damage all = damage_of(packing.frame);

	packing_place(&packing, frame, &all, packing.start_lines - 1, ram);
	free(ram);
	free(frame);
}

static void require_rising_brightness(const struct profile *profile)
{
	struct brightness_level last = { 0 };

	for (uint16_t brightness = 0; brightness <= BRIGHTNESS_FULL; brightness += BRIGHTNESS_FULL / 20) {
		const struct brightness_level level = brightness_level(profile, brightness);

		REQUIRE(level.contrast[0] >= last.contrast[0] && level.contrast[0] <= profile->contrast[0]);
		REQUIRE(level.dim_steps <= profile->dim.count);
		for (size_t i = 0; i < profile->registers.count; i++)
			brightness_register(profile, level, i);
		last = level;
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct profile profile, again;
	struct error error;
	size_t length;

	if (profile_parse(TYPED_FILE_PATH, (const char *)data, size, NULL, &profile, &error) < 0) {
		typed_file_require_blame(&error, data, size);
		return 0;
	}
	char *respelt = typed_file_respell(data, size, &length);

	REQUIRE(profile_parse(TYPED_FILE_PATH, respelt, length, NULL, &again, &error) == 0);
	REQUIRE(same_bytes(&profile, &again, sizeof(profile)));
	free(respelt);
	REQUIRE(profile.buses.count >= 1 && profile.supplies.count >= 1 && profile.depths.count >= 1);
	REQUIRE(profile.speed_hz >= 1 && profile.speed_hz <= profile.max_speed_hz);
	REQUIRE(profile.glass.width <= PACKING_MAX_WIDTH && profile.glass.height <= PACKING_MAX_ROWS);
	for (int i = 0; i < profile.depths.count; i++)
		require_fits_ram(&profile, (enum depth)profile.depths.values[i]);
	require_rising_brightness(&profile);
	return 0;
}
