/* All that a person can see of a panel, apart from the pictures: the order of every surface, the front page, sleep and
 * power. It is small, and changes far less often than they do. Its times hold for one boot. */
#pragma once

#include "daemon/care/care.h"
#include "daemon/state/surfaces_file.h"

struct scene_destination {
	struct scene *scene;
	struct care *care;
	sd_id128_t boot;
	uint64_t now;
};

extern const struct record_format scene_format;

int scene_encode(const struct scene *scene, const struct care *care, sd_id128_t boot, uint64_t now,
		 struct record *record);

/* For record_load(), with a struct scene_destination. A file from another boot restores nothing. */
int scene_decode(const struct record *record, void *destination, struct error *error);
