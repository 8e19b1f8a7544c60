/* oledd.conf: a refusal names its line, and what is accepted is in range and means the same however it is spelt. */
#include "daemon/config/config.h"

#include <unistd.h>

#include "tests/fuzz/typed_file.h"

DECLARE_WRAP(access);

/* A model may be a path. None is there, so only the profiles that are found by name get read. */
int WRAP(access)(const char *path, int mode)
{
	if (mode != R_OK)
		return REAL(access)(path, mode);
	errno = ENOENT;
	return -1;
}

static int parse(const char *text, size_t length, struct config *config, struct error *error)
{
	struct ini *ini;
	int r = ini_parse(TYPED_FILE_PATH, text, length, &ini, error);

	if (r < 0)
		return r;
	r = config_read(ini, config, error);
	ini_destroy(ini);
	return r;
}

static void require_usable(const struct display_settings *display)
{
	const struct panel_settings *panel = &display->hardware.panel;
	const struct input_settings *input = &display->hardware.input;

	REQUIRE(*panel->name && utf8_is_plain(panel->name) && !strpbrk(panel->name, "/."));
	REQUIRE(display->brightness <= BRIGHTNESS_FULL && panel->rotation <= ROTATION_270);
	REQUIRE(choices_include(&panel->profile.buses, (int)panel->bus.kind));
	REQUIRE(choices_include(&panel->profile.depths, (int)panel->depth));
	REQUIRE(panel->bus.kind != BUS_I2C || (panel->bus.address >= 0x08 && panel->bus.address < 0x78));
	REQUIRE(panel->bus.speed_hz <= panel->profile.max_speed_hz);
	REQUIRE(!panel->keep_on_exit || (!line_is_wired(&panel->vdd) && !line_is_wired(&panel->vcc)));
	REQUIRE(input->button_count <= INPUT_MAX_BUTTONS && input->encoder_count <= INPUT_MAX_ENCODERS);
	/* A period of nothing would spin the loop. */
	REQUIRE(panel->refresh > 0 && display->page_interval > 0 && display->care.shift_every > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct config config, again;
	struct error error;
	size_t length;

	if (parse((const char *)data, size, &config, &error) < 0) {
		typed_file_require_blame(&error, data, size);
		return 0;
	}
	char *respelt = typed_file_respell(data, size, &length);

	REQUIRE(config.count >= 1 && config.count <= LIMIT_PANELS);
	REQUIRE(parse(respelt, length, &again, &error) == 0 && again.count == config.count);
	for (size_t i = 0; i < config.count; i++) {
		const struct display_settings *first = &config.displays[i], *second = &again.displays[i];

		require_usable(first);
		/* As a reload compares them. */
		REQUIRE(same_bytes(&first->hardware, &second->hardware, sizeof(first->hardware)));
		REQUIRE(first->brightness == second->brightness && first->page_interval == second->page_interval);
		REQUIRE(first->care.off_after == second->care.off_after &&
			first->care.nights[0].start == second->care.nights[0].start &&
			strcmp(first->care.saver_page, second->care.saver_page) == 0);
	}
	free(respelt);
	config_finish(&again);
	config_finish(&config);
	return 0;
}
