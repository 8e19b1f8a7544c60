#include "doctor/wishes.h"

#include <string.h>
#include <strings.h>

#include "daemon/config/boards.h"
#include "daemon/profile/profile.h"
#include "doctor/catalogue.h"

#define GROUP "panel"

void wishes_set(struct wishes *wishes, const char *key, const char *value)
{
	if (value)
		g_key_file_set_value(wishes->keys, GROUP, key, value);
	else
		g_key_file_remove_key(wishes->keys, GROUP, key, NULL);
}

bool wishes_have(const struct wishes *wishes, const char *key)
{
	return g_key_file_has_key(wishes->keys, GROUP, key, NULL);
}

char *wishes_get(const struct wishes *wishes, const char *key)
{
	return g_key_file_get_value(wishes->keys, GROUP, key, NULL);
}

char **wishes_list(const struct wishes *wishes)
{
	char **keys = g_key_file_get_keys(wishes->keys, GROUP, NULL, NULL);

	return keys ? keys : g_new0(char *, 1);
}

static bool names_a_model(const struct wishes *wishes)
{
	g_autofree char *model = wishes_get(wishes, "model");

	return model && strcasecmp(model, "auto") != 0;
}

bool wishes_name_the_chip(const struct wishes *wishes)
{
	return wishes_have(wishes, "board") || names_a_model(wishes);
}

int wishes_check(struct wishes *wishes, struct error *error)
{
	g_autofree char *board = wishes_get(wishes, "board"), *model = wishes_get(wishes, "model");
	struct profile profile;
	struct ini *file;

	wishes->touch[0] = '\0';
	wishes->on_i2c = true;
	wishes->on_spi = !model;
	if (names_a_model(wishes)) {
		if (profile_load(model, NULL, &profile, error) < 0)
			return -EINVAL;
		memcpy(wishes->touch, profile.touch, sizeof(wishes->touch));
		wishes->on_i2c = choices_include(&profile.buses, BUS_I2C);
		wishes->on_spi = choices_include(&profile.buses, BUS_SPI);
	}
	if (board) {
		if (lookup_load(&board_files, board, NULL, &file, error) < 0)
			return -EINVAL;
		wishes->on_i2c = strcasecmp(catalogue_value(file, "panel", "bus"), "i2c") == 0;
		wishes->on_spi = false;
		ini_destroy(file);
	}
	wishes->on_i2c &= !wishes_have(wishes, "bus");
	return 0;
}
