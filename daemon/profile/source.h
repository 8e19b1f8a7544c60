/* A profile's file with the configuration's overrides laid over it. Private to this folder. */
#pragma once

#include "common/ini.h"
#include "daemon/profile/profile.h"

struct profile_source {
	const struct ini_section *file;
	const struct ini_section *init;	     /* the file's [init], or NULL */
	const struct ini_section *overrides; /* or NULL */
	bool resized, other_controller;	     /* by the overrides */
};

static inline bool source_overrides(const struct profile_source *source, const char *key)
{
	return source->overrides && ini_find(source->overrides, key);
}

/* The section to read `key` from. */
static inline const struct ini_section *source_section(const struct profile_source *source, const char *key)
{
	return source_overrides(source, key) ? source->overrides : source->file;
}

static inline const struct ini_entry *source_find(const struct profile_source *source, const char *key)
{
	return ini_find(source_section(source, key), key);
}

/* Fills the offset, registers, contrast, dim steps and pump of a profile whose controller and glass are known. */
int registers_read(const struct profile_source *source, struct profile *profile, struct error *error);
