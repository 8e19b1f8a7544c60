#include "daemon/state/surfaces_file.h"

#include <errno.h>
#include <string.h>

#include "common/bytes.h"
#include "common/clock.h"
#include "common/utf8.h"

#define HEAD_BYTES (sizeof(sd_id128_t) + FRONT_PAGE_BYTES)
#define SURFACE_HEAD_BYTES (NAME_SIZE + 4 + 1 + 2 + 4 * 2 + 8)
#define SAVED_FLAGS (SURFACE_TRANSPARENT | SURFACE_STAY | SURFACE_KEEP_AWAKE | SURFACE_HIDDEN | SURFACE_UNNAMED)

const struct record_format surfaces_format = { "OLEDSURF", 1, 8 * LIMIT_PIXEL_BYTES_PER_USER, .one_boot = true };

static uint8_t *put_surface(uint8_t *next, const struct surface *surface)
{
	const struct surface_properties *properties = &surface->properties;

	next = mempcpy(next, surface->name, NAME_SIZE);
	next = bytes_put(next, 4, surface->account->user);
	next = bytes_put(next, 1, properties->layer);
	next = bytes_put(next, 2, (properties->flags & SAVED_FLAGS) | (surface->unnamed ? SURFACE_UNNAMED : 0));
	next = bytes_put(next, 2, (uint16_t)properties->position.x);
	next = bytes_put(next, 2, (uint16_t)properties->position.y);
	next = bytes_put(next, 2, (uint16_t)surface->size.width);
	next = bytes_put(next, 2, (uint16_t)surface->size.height);
	next = bytes_put(next, 8, surface->expires_at);
	/* In the machine's byte order: the file does not outlive the boot, let alone the machine. */
	return mempcpy(next, surface->pixels, surface_bytes(surface->size));
}

uint8_t *front_page_put(uint8_t *next, struct front_page front)
{
	return bytes_put(bytes_put(mempcpy(next, front.name, NAME_SIZE), 4, front.user), 1, front.held);
}

static bool is_saved(const struct surface *surface)
{
	return (surface->properties.flags & (SURFACE_STAY | SURFACE_SECRET)) == SURFACE_STAY;
}

int surfaces_encode(const struct scene *scene, sd_id128_t boot, struct record *record)
{
	size_t length = HEAD_BYTES;

	*record = (struct record){ 0 };
	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			if (is_saved(surface))
				length += SURFACE_HEAD_BYTES + surface_bytes(surface->size);
	if (length == HEAD_BYTES)
		return 0;
	const int r = record_create(&surfaces_format, length, record);

	if (r < 0)
		return r;
	uint8_t *next = front_page_put(mempcpy(record->payload, boot.bytes, sizeof(boot)), scene_front_page(scene));

	for (size_t layer = 0; layer < LAYER_COUNT; layer++)
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link)
			if (is_saved(surface))
				next = put_surface(next, surface);
	return 0;
}

struct saved_surface {
	char name[NAME_SIZE];
	uint32_t user;
	struct surface_properties properties;
	struct size size;
	uint64_t expires_at;
	const uint8_t *pixels;
};

bool name_take(const uint8_t **next, char name[static NAME_SIZE])
{
	const char *text = (const char *)*next;

	if (!memchr(text, '\0', NAME_SIZE) || !utf8_is_plain(text))
		return false;
	memset(name, 0, NAME_SIZE);
	utf8_copy(name, NAME_SIZE, text);
	*next += NAME_SIZE;
	return true;
}

bool front_page_take(const uint8_t **next, struct front_page *front)
{
	if (!name_take(next, front->name))
		return false;
	front->user = (uint32_t)bytes_take(next, 4);
	front->held = bytes_take(next, 1) != 0;
	return true;
}

static bool take_surface(const uint8_t **next, const uint8_t *end, struct saved_surface *saved)
{
	if (end - *next < SURFACE_HEAD_BYTES || !name_take(next, saved->name))
		return false;
	saved->user = (uint32_t)bytes_take(next, 4);
	saved->properties.layer = (enum layer)bytes_take(next, 1);
	saved->properties.flags = (uint16_t)((bytes_take(next, 2) & SAVED_FLAGS) | SURFACE_STAY | SURFACE_RESTORED);
	saved->properties.position.x = (int16_t)bytes_take(next, 2);
	saved->properties.position.y = (int16_t)bytes_take(next, 2);
	saved->size.width = (int)bytes_take(next, 2);
	saved->size.height = (int)bytes_take(next, 2);
	saved->expires_at = bytes_take(next, 8);
	saved->pixels = *next;
	if (saved->properties.layer >= LAYER_COUNT || !surface_size_is_valid(saved->size) ||
	    (size_t)(end - *next) < surface_bytes(saved->size))
		return false;
	*next += surface_bytes(saved->size);
	return true;
}

static int restore(struct saved_surface *saved, const struct surfaces_destination *to)
{
	struct account *account = account_of(to->accounts, saved->user);
	struct surface *surface = account ? scene_add(to->scene, account, saved->name, saved->size) : NULL;

	if (!surface) {
		if (account)
			account_settle(account);
		return -ENOMEM;
	}
	memcpy(surface->pixels, saved->pixels, surface_bytes(saved->size));
	saved->properties.ttl = saved->expires_at == NEVER ? NEVER : saved->expires_at - to->now;
	scene_commit(to->scene, surface, &saved->properties, to->now);
	return 0;
}

int surfaces_decode(const struct record *record, void *destination, struct error *error)
{
	const struct surfaces_destination *to = destination;
	const uint8_t *const end = record->payload + record->payload_length;
	struct saved_surface saved = { 0 };
	struct front_page front;

	if (record->payload_length < HEAD_BYTES || memcmp(record->payload, to->boot.bytes, sizeof(to->boot)) != 0)
		return 0;
	const uint8_t *next = record->payload + sizeof(to->boot);

	if (!front_page_take(&next, &front))
		return error_set(error, -EBADMSG, "it names an impossible page");
	if (!*to->scene->awaited_page.name)
		to->scene->awaited_page = front;
	while (next < end) {
		if (!take_surface(&next, end, &saved))
			return error_set(error, -EBADMSG, "it describes an impossible surface");
		if (saved.expires_at > to->now && restore(&saved, to) < 0)
			return -ENOMEM;
	}
	return 0;
}
