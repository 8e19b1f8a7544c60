#include "common/paths.h"

#include <stdlib.h>

static const char *chosen_or(const char *variable, const char *installed)
{
	const char *chosen = secure_getenv(variable);

	return chosen && *chosen ? chosen : installed;
}

const char *paths_data_directory(void)
{
	return chosen_or("OLED_DATA_DIRECTORY", OLEDD_DATA_DIRECTORY);
}

const char *paths_module_directory(void)
{
	return chosen_or("OLED_MODULE_DIRECTORY", OLEDD_MODULE_DIRECTORY);
}

const char *paths_config_directory(void)
{
	return OLEDD_CONFIG_DIRECTORY;
}
