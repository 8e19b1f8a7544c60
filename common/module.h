/* Parts of oledctl are modules, so that a command loads only the libraries that it uses. Loading them all takes several
 * times as long as most commands do. */
#pragma once

#include "common/error.h"

/* Loads the module, which then stays. NULL if that fails, or it has no such symbol. */
void *module_find(const char *module, const char *symbol, struct error *error);
