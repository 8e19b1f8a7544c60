/* The [pages] and [screensaver] sections. A key that is absent leaves its setting as it was. */
#pragma once

#include "common/ini.h"
#include "daemon/care/settings.h"

extern const char *const pages_section_keys[], *const screensaver_section_keys[];

int pages_section_read(const struct ini_section *section, uint64_t *interval, struct error *error);
int screensaver_section_read(const struct ini_section *section, struct care_settings *settings, struct error *error);
