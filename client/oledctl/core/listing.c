#include "client/oledctl/core/listing.h"

#include <errno.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "client/lib/request.h"
#include "common/utf8.h"

/* Nothing is printed before the last has come: a slow reader must not hold up the daemon's queue. */
static void collect(const struct message *message, void *data)
{
	struct listing *listing = data;

	if (message->type != MESSAGE_SURFACE)
		return;
	if (listing->count == listing->room) {
		struct surface_message *grown = reallocarray(listing->surfaces, 2 * listing->room + 1, sizeof(*grown));

		if (!grown) {
			listing->overflowed = true;
			return;
		}
		listing->surfaces = grown;
		listing->room = 2 * listing->room + 1;
	}
	listing->surfaces[listing->count++] = message->surface;
}

int listing_fetch(struct listing *listing, const struct session *session)
{
	struct message request = { .type = MESSAGE_LIST };

	utf8_copy(request.on_panel.panel, NAME_SIZE, oled_panel_get_name(session->panel));

	const int r = request_call(session->oled, &request, -1, collect, listing);

	return r == 0 && listing->overflowed ? request_fail(session->oled, -ENOMEM, "cannot list the surfaces") : r;
}

void listing_owner(const struct surface_message *surface, char name[static USER_SIZE])
{
	const struct passwd *user = getpwuid(surface->owner);

	if (user)
		snprintf(name, USER_SIZE, "%s", user->pw_name);
	else
		snprintf(name, USER_SIZE, "%u", (unsigned)surface->owner);
	utf8_make_plain(name);
}

static bool user_id(const char *name, uint32_t *id)
{
	const struct passwd *user = getpwnam(name);
	char *end;
	const unsigned long long number = strtoull(name, &end, 10);

	*id = user ? user->pw_uid : (uint32_t)number;
	return user || (name[0] >= '0' && name[0] <= '9' && *end == '\0' && number < OWNER_CALLER);
}

enum exit_status listing_read_name(const char *text, uint32_t *owner, char name[static NAME_SIZE])
{
	const char *slash = strchr(text, '/');
	const char *own_part = slash ? slash + 1 : text;
	char user[USER_SIZE];

	*owner = OWNER_CALLER;
	if (!text[0] || !utf8_is_plain(text) || strchr(own_part, '/') || !utf8_copy(name, NAME_SIZE, own_part))
		return complain(EXIT_USAGE, "'%.100s' cannot name a surface; 'oledctl list' shows the names", text);
	if (!slash)
		return EXIT_DONE;
	snprintf(user, sizeof(user), "%.*s", (int)(slash - text), text);
	if (!user_id(user, owner))
		return complain(EXIT_FAILED, "there is no user '%s'; 'oledctl list' shows the names", user);
	return EXIT_DONE;
}
