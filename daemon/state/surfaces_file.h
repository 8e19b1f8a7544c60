/* A scene's staying surfaces and front page, as they are saved. Expiry times are on the monotonic clock, so they hold
 * for one boot. */
#pragma once

#include <systemd/sd-id128.h>

#include "daemon/scene/scene.h"
#include "daemon/state/record.h"

struct surfaces_destination {
	struct scene *scene;
	struct list *accounts;
	sd_id128_t boot;
	uint64_t now;
};

extern const struct record_format surfaces_format;

/* With no staying surface and no page, the record has no bytes. */
int surfaces_encode(const struct scene *scene, sd_id128_t boot, struct record *record);

/* For record_load(), with a struct surfaces_destination. A file from another boot restores nothing. */
int surfaces_decode(const struct record *record, void *destination, struct error *error);
