/* The wear, brightness, surfaces and scene files. The input is tried as a whole file, and as a payload under a good
 * checksum. What loads is saved again unchanged, and a single flipped bit is always noticed. */
#include "common/clock.h"
#include "daemon/scene/compose.h"
#include "daemon/state/brightness_file.h"
#include "daemon/state/scene_file.h"
#include "daemon/state/wear_file.h"
#include "tests/fuzz/fuzz.h"

#define NOW HOUR

static void require_same_payload(const struct record *loaded, struct record saved)
{
	REQUIRE(saved.payload_length == loaded->payload_length);
	REQUIRE(memcmp(saved.payload, loaded->payload, saved.payload_length) == 0);
	free(saved.bytes);
}

static void load_wear(const struct record *record)
{
	static const uint32_t white[] = { UINT32_MAX, UINT32_MAX };
	struct record saved;
	struct error error;
	struct wear wear;

	REQUIRE(wear_init(&wear, (struct size){ 2, 1 }, NOW) == 0);
	if (wear_decode(record, &wear, &error) == 0) {
		REQUIRE(wear_encode(&wear, &saved) == 0);
		require_same_payload(record, saved);
		wear_sample(&wear, &(struct wear_picture){ .pixels = white, .light = 1 }, NOW + DAY);
	} else {
		require_printable(&error);
		REQUIRE(wear.tracked_seconds == 0 && wear.light_ms[0] == 0 && wear.light_ms[1] == 0);
	}
	wear_finish(&wear);
}

static void load_brightness(const struct record *record)
{
	struct saved_brightness brightness;
	struct record saved;
	struct error error;

	if (brightness_decode(record, &brightness, &error) < 0) {
		require_printable(&error);
		return;
	}
	REQUIRE(brightness.chosen <= BRIGHTNESS_FULL && brightness_encode(brightness, &saved) == 0);
	require_same_payload(record, saved);
}

/* Returns what the daemon would save next. */
static struct record restore_surfaces(const struct record *record)
{
	struct list accounts;
	struct record saved;
	struct error error;
	struct scene scene;
	struct surfaces_destination destination = { .scene = &scene, .accounts = &accounts, .now = NOW };

	list_init(&accounts);
	scene_init(&scene, NOW);
	REQUIRE(scene_resize(&scene, (struct size){ 16, 8 }) == 0);
	if (surfaces_decode(record, &destination, &error) < 0)
		require_printable(&error);
	scene_advance(&scene, NOW);
	compose_frame(&scene);
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene.layers[layer], link)
			REQUIRE(utf8_is_plain(surface->name) && surface->expires_at > NOW &&
				!(surface->properties.flags & (SURFACE_WANTS_TOUCH | SURFACE_WANTS_KEYS)));
	REQUIRE(surfaces_encode(&scene, destination.boot, &saved) == 0);
	scene_finish(&scene);
	REQUIRE(list_is_empty(&accounts));
	return saved;
}

static void load_surfaces(const struct record *record)
{
	const struct record saved = restore_surfaces(record);

	if (saved.bytes)
		require_same_payload(&saved, restore_surfaces(&saved));
	free(saved.bytes);
}

static void load_scene(const struct record *record)
{
	const struct care_settings settings = care_default_settings(true);
	struct record saved;
	struct error error;
	struct scene scene;
	struct care care;

	scene_init(&scene, NOW);
	care_init(&care, &settings, BRIGHTNESS_FULL, NOW);
	if (scene_decode(record, &(struct scene_destination){ &scene, &care, .now = NOW }, &error) < 0)
		require_printable(&error);
	REQUIRE(care.sleep.last_activity <= NOW && scene_encode(&scene, &care, SD_ID128_NULL, NOW, &saved) == 0);
	free(saved.bytes);
	scene_finish(&scene);
}

static void try_format(const struct record_format *format, void (*load)(const struct record *record),
		       struct fuzz_input input)
{
	uint8_t *file = malloc(input.length + 1);
	struct record made, opened;
	struct error error;

	REQUIRE(file);
	if (record_open(format, memcpy(file, input.next, input.length), input.length, &opened, &error) == 0)
		load(&opened);
	else
		require_printable(&error);
	free(file);

	if (record_create(format, input.length, &made) < 0)
		return;
	memcpy(made.payload, input.next, input.length);
	record_seal(&made);
	REQUIRE(record_open(format, made.bytes, made.length, &opened, &error) == 0);
	load(&opened);
	made.bytes[made.bytes[made.length - 1] % made.length] ^= (uint8_t)(1 << input.length % 8);
	REQUIRE(record_open(format, made.bytes, made.length, &opened, &error) == -EBADMSG);
	free(made.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct fuzz_input input = { data, size };

	try_format(&wear_format, load_wear, input);
	try_format(&brightness_format, load_brightness, input);
	try_format(&scene_format, load_scene, input);
	try_format(&surfaces_format, load_surfaces, input);
	return 0;
}
