#include "common/paths.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/utf8.h"

static char data_directory[PATH_MAX] = OLEDD_DATA_DIRECTORY;

/* Only a build tree has meson-info, and its conf/ mirrors the installed data. Test programs lie a level down. */
static void look_for_build_tree(void)
{
	char path[PATH_MAX - 16] = "", candidate[PATH_MAX];

	if (readlink("/proc/self/exe", path, sizeof(path) - 1) < 0)
		return;
	for (char *slash; (slash = strrchr(path, '/')) && slash != path;) {
		*slash = '\0';
		snprintf(candidate, sizeof(candidate), "%s/meson-info", path);
		if (access(candidate, F_OK) < 0)
			continue;
		snprintf(candidate, sizeof(candidate), "%s/conf", path);
		if (access(candidate, F_OK) == 0)
			utf8_copy(data_directory, sizeof(data_directory), candidate);
		return;
	}
}

const char *paths_data_directory(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, look_for_build_tree);
	return data_directory;
}

const char *paths_config_directory(void)
{
	return OLEDD_CONFIG_DIRECTORY;
}
