/* A value for each pixel of a panel, fetched from the daemon through shared memory. */
#pragma once

#include "client/oledctl/manage/manage.h"

/* Starts zeroed, and can be fetched into again and again. */
struct raster {
	struct size size;
	uint32_t *values; /* row after row, with no padding */
	int fd;
};

void raster_release(struct raster *raster);

/* Both return what a library call would. The values are opaque pixels, or seconds at full brightness. */
int raster_fetch_glass(struct raster *raster, const struct session *session, bool unrotated);
int raster_fetch_wear(struct raster *raster, const struct session *session, struct wear_message *wear);
