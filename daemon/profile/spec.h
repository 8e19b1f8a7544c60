/* A profile's file with the configuration's overrides laid over it. Private to this folder. */
#pragma once

#include "common/ini.h"
#include "daemon/profile/profile.h"

struct profile_spec {
	const struct ini_section *file;
	const struct ini_section *init;	     /* the file's [init], or NULL */
	const struct ini_section *overrides; /* or NULL */
	bool resized, other_controller;	     /* by the overrides */
};

static inline bool spec_overrides(const struct profile_spec *spec, const char *key)
{
	return spec->overrides && ini_find(spec->overrides, key);
}

/* The section to read `key` from. */
static inline const struct ini_section *spec_section(const struct profile_spec *spec, const char *key)
{
	return spec_overrides(spec, key) ? spec->overrides : spec->file;
}

static inline const struct ini_entry *spec_find(const struct profile_spec *spec, const char *key)
{
	return ini_find(spec_section(spec, key), key);
}

/* Fills the offset, registers, contrast, dim steps and pump of a profile whose controller and glass are known. */
int registers_read(const struct profile_spec *spec, struct profile *profile, struct error *error);
