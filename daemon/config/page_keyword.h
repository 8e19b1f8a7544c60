/* A keyword that may also be page:NAME. */
#pragma once

#include "common/ini.h"
#include "protocol/message.h"

#define PAGE_KEYWORD "page:NAME"

/* As ini_keyword(). The last of `words` is PAGE_KEYWORD. */
int page_keyword_read(const struct ini_section *section, const char *key, const char *const *words, int *out,
		      char page[static NAME_SIZE], struct error *error);
