#include "client/oledctl/manage/raster.h"

#include <endian.h>
#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "protocol/memfd.h"

/* Room for any panel, since a reload can change one at any moment. Pages that are not touched cost nothing. */
#define CAPACITY_BYTES ((size_t)LIMIT_SURFACE_SIDE * LIMIT_SURFACE_SIDE * sizeof(uint32_t))

void raster_release(struct raster *raster)
{
	if (raster->values) {
		munmap(raster->values, CAPACITY_BYTES);
		close(raster->fd);
	}
	*raster = (struct raster){ 0 };
}

static int allocate(struct raster *raster)
{
	const int fd = memfd_create_sealed(CAPACITY_BYTES);

	if (fd < 0)
		return fd;

	void *values = mmap(NULL, CAPACITY_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (values == MAP_FAILED) {
		close(fd);
		return -ENOMEM;
	}
	*raster = (struct raster){ .values = values, .fd = fd };
	return 0;
}

static void keep_reply(const struct message *message, void *data)
{
	*(struct message *)data = *message;
}

static int fetch(struct raster *raster, const struct session *session, struct message *request, struct message *reply)
{
	int r = raster->values ? 0 : allocate(raster);

	if (r < 0)
		return request_fail(session->oled, r, "cannot share memory with oledd");
	r = request_call(session->oled, request, raster->fd, keep_reply, reply);
	if (r < 0)
		return r;

	const struct size size = reply->type == MESSAGE_WEAR
					 ? (struct size){ reply->wear.width, reply->wear.height }
					 : (struct size){ reply->picture.width, reply->picture.height };

	if (MIN(size.width, size.height) < 1 || MAX(size.width, size.height) > LIMIT_SURFACE_SIDE)
		return request_fail(session->oled, -EPROTO, "cannot understand oledd's answer");
	raster->size = size;
	return 0;
}

int raster_fetch_glass(struct raster *raster, const struct session *session, bool unrotated)
{
	struct message request = { .type = MESSAGE_SCREENSHOT, .screenshot.unrotated = unrotated };
	struct message reply = { 0 };

	manage_address(session, request.screenshot.panel);
	return fetch(raster, session, &request, &reply);
}

int raster_fetch_wear(struct raster *raster, const struct session *session, struct wear_message *wear)
{
	struct message request = { .type = MESSAGE_GET_WEAR };
	struct message reply = { 0 };

	manage_address(session, request.on_panel.panel);

	const int r = fetch(raster, session, &request, &reply);

	if (r < 0)
		return r;
	*wear = reply.wear;
	for (int i = 0; i < raster->size.width * raster->size.height; i++)
		raster->values[i] = le32toh(raster->values[i]);
	return 0;
}
