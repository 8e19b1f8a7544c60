/* A scene's staying surfaces and front page, as they are saved. Expiry times are on the monotonic clock, so they hold
 * for one boot. */
#pragma once

#include <systemd/sd-id128.h>

#include "daemon/scene/scene.h"
#include "daemon/state/record.h"

#define FRONT_PAGE_BYTES (NAME_SIZE + 4 + 1)

struct surfaces_destination {
	struct scene *scene;
	struct list *accounts;
	sd_id128_t boot;
	uint64_t now;
};

extern const struct record_format surfaces_format;

/* With no staying surface, the record has no bytes. Secrets are left out. */
int surfaces_encode(const struct scene *scene, sd_id128_t boot, struct record *record);

/* For record_load(), with a struct surfaces_destination. A file from another boot restores nothing. Its front page
 * counts only if none is awaited yet. */
int surfaces_decode(const struct record *record, void *destination, struct error *error);

/* Fields that the scene's file has too. Taking fails on a name that is not plain. */
bool name_take(const uint8_t **next, char name[static NAME_SIZE]);
uint8_t *front_page_put(uint8_t *next, struct front_page front);
bool front_page_take(const uint8_t **next, struct front_page *front);
