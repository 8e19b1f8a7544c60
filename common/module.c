#include "common/module.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "common/paths.h"

void *module_find(const char *module, const char *symbol, struct error *error)
{
	char path[PATH_MAX];
	void *handle, *found;

	snprintf(path, sizeof(path), "%s/%s.so", paths_module_directory(), module);
	handle = dlopen(path, RTLD_LAZY);
	found = handle ? dlsym(handle, symbol) : NULL;
	if (!found)
		error_set(error, -ENOENT, "a part of oledctl cannot be loaded (%s); install oledd again", dlerror());
	return found;
}
