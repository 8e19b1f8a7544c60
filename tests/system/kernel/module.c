#include "tests/system/kernel/module.h"

#include <stdio.h>

#include "daemon/profile/profile.h"

int draw_noise(const char *panel, const char *model, enum depth depth, uint64_t seed)
{
	char path[NAME_SIZE + 16];
	struct profile profile;
	struct error error;

	assert_int_equal(profile_load(model, NULL, &profile, &error), 0);
	snprintf(path, sizeof(path), "%s-noise.ppm", panel);
	fake_write_picture(path, profile.glass, depth, seed);
	return shell("oledctl image --panel %s %s", panel, path);
}

void await_noise(const char *panel)
{
	eventually("cmp %s.ppm %s-noise.ppm", panel, panel);
}

void assert_shows(const char *panel, const char *model, enum depth depth, uint64_t seed)
{
	if (draw_noise(panel, model, depth, seed) != 0)
		fail_msg("%s: %s", model, shell_errors());
	await_noise(panel);
}

void await_state(const char *panel, const char *state)
{
	eventually("oledctl status --json --panel %s | grep '\"state\": \"%s\"'", panel, state);
}

void assert_dark(const char *panel)
{
	assert_string_equal(must("sed -n 2p %s.ppm; tail -n +5 %s.ppm | tr -d '\\0' | wc -c", panel, panel),
			    "# breaches 0\n0");
}
