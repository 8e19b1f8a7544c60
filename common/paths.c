#include "common/paths.h"

#include <stdlib.h>

const char *paths_data_directory(void)
{
	const char *chosen = secure_getenv("OLED_DATA_DIRECTORY");

	return chosen && *chosen ? chosen : OLEDD_DATA_DIRECTORY;
}

const char *paths_config_directory(void)
{
	return OLEDD_CONFIG_DIRECTORY;
}
