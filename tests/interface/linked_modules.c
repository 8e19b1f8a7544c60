/* Stands in for common/module.c where the modules are linked in, so that the spy sees their calls. */
#include <dlfcn.h>

#include "common/module.h"

void *module_find(const char *module UNUSED, const char *symbol, struct error *error)
{
	error_set(error, -1, "%s is not linked in", symbol);
	return dlsym(RTLD_DEFAULT, symbol);
}
