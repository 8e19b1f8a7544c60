#include "client/oledctl/core/canvas.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "client/lib/request.h"
#include "client/oledctl/core/listing.h"
#include "client/oledctl/core/words.h"
#include "common/clock.h"
#include "common/utf8.h"
#include "protocol/limits.h"

#define NOTIFICATION_TTL (3 * SECOND)

static enum exit_status read_name(const char *text, struct canvas *canvas)
{
	const char *slash = strchr(text, '/');
	const char *name = slash ? slash + 1 : text;

	if (!name[0] || strlen(name) > LIMIT_NAME_BYTES || !utf8_is_plain(text) || strchr(name, '/') || slash == text)
		return complain(EXIT_USAGE,
				"--name: '%.80s' cannot name a surface; use 1 to %d bytes of text with no '/'", text,
				LIMIT_NAME_BYTES);

	const enum exit_status status = listing_read_name(text, &canvas->displaced_owner, canvas->name);

	if (status != EXIT_DONE)
		return status;
	canvas->displaces = slash && canvas->displaced_owner != geteuid();
	if (canvas->displaces && geteuid() != 0)
		return complain(EXIT_FAILED,
				"only root can replace another user's surface; for your own, use --name '%s'", name);
	return EXIT_DONE;
}

static enum exit_status read_options(const struct invocation *invocation, const struct canvas_defaults *defaults,
				     struct canvas *canvas)
{
	int layer = (int)defaults->layer;

	*canvas = (struct canvas){ .at_given = option_given(invocation, "at"),
				   .size_given = option_given(invocation, "size"),
				   .wake = defaults->wake || option_given(invocation, "wake") };
	if (!option_keyword(invocation, "layer", layer_words, &layer) || !option_point(invocation, "at", &canvas->at) ||
	    !option_size(invocation, "size", LIMIT_SURFACE_SIDE, &canvas->size))
		return EXIT_USAGE;
	canvas->layer = (enum oled_layer)layer;
	canvas->ttl = canvas->layer == OLED_LAYER_NOTIFICATION ? NOTIFICATION_TTL : NEVER;
	if (!option_duration(invocation, "ttl", &canvas->ttl))
		return EXIT_USAGE;
	if (canvas->ttl < MILLISECOND)
		return complain(EXIT_USAGE, "--ttl: a picture needs time to be seen; use a time such as 5s, or never");
	return option_given(invocation, "name") ? read_name(option_text(invocation, "name"), canvas) : EXIT_DONE;
}

static void apply_rectangle(const struct canvas *canvas)
{
	oled_surface_set_position(canvas->surface, canvas->at.x, canvas->at.y);
	oled_surface_set_size(canvas->surface, canvas->size.width, canvas->size.height);
}

void canvas_place(struct canvas *canvas, struct point at, struct size size)
{
	if (!canvas->at_given)
		canvas->at = at;
	if (!canvas->size_given)
		canvas->size = (struct size){ clamp_int(size.width, 1, LIMIT_SURFACE_SIDE),
					      clamp_int(size.height, 1, LIMIT_SURFACE_SIDE) };
	apply_rectangle(canvas);
}

void canvas_follow_panel(struct canvas *canvas)
{
	const struct oled_panel *panel = canvas->session.panel;
	const struct point at = canvas->at_given ? canvas->at : (struct point){ 0, 0 };

	canvas->panel_size = (struct size){ oled_panel_get_width(panel), oled_panel_get_height(panel) };
	canvas->depth = oled_panel_get_depth(panel);
	/* A picture that starts off the panel's edge keeps its size, and slides. */
	canvas_place(
		canvas, at,
		(struct size){ canvas->panel_size.width - MAX(at.x, 0), canvas->panel_size.height - MAX(at.y, 0) });
}

static enum exit_status create_surface(const struct invocation *invocation, const struct canvas_defaults *defaults,
				       struct canvas *canvas)
{
	const char *name = canvas->name[0] ? canvas->name : defaults->name;
	struct oled_surface *surface = oled_surface_new(canvas->session.oled, name);

	if (!surface)
		return session_check(&canvas->session, -errno);
	canvas->surface = surface;
	if (oled_surface_set_position(surface, canvas->at.x, canvas->at.y) < 0)
		return complain(EXIT_USAGE, "--at: %s", oled_get_error(canvas->session.oled));
	oled_surface_set_layer(surface, canvas->layer);
	oled_surface_set_transparent(surface, option_given(invocation, "transparent"));
	oled_surface_set_ttl(surface, canvas->ttl == NEVER ? 0 : canvas->ttl / MILLISECOND);
	oled_surface_set_wake(surface, canvas->wake);
	oled_surface_set_keep_awake(surface, option_given(invocation, "keep-awake"));
	return EXIT_DONE;
}

enum exit_status canvas_attach(struct canvas *canvas)
{
	const enum exit_status status = session_attach(&canvas->session);

	if (status != EXIT_DONE)
		return status;
	canvas->is_attached = true;
	oled_surface_set_panel(canvas->surface, oled_panel_get_name(canvas->session.panel));
	canvas_follow_panel(canvas);
	if (!canvas->size_given &&
	    (canvas->at.x >= canvas->panel_size.width || canvas->at.y >= canvas->panel_size.height))
		return complain(EXIT_USAGE, "--at: %d,%d is off the panel, which is %dx%d; the top left is 0,0",
				canvas->at.x, canvas->at.y, canvas->panel_size.width, canvas->panel_size.height);
	return EXIT_DONE;
}

enum exit_status canvas_open(const struct invocation *invocation, const struct canvas_defaults *defaults,
			     struct canvas *canvas)
{
	enum exit_status status = read_options(invocation, defaults, canvas);

	if (status == EXIT_DONE)
		status = session_start(invocation, defaults->patience, &canvas->session);
	if (status == EXIT_DONE)
		status = create_surface(invocation, defaults, canvas);
	if (status == EXIT_DONE &&
	    (!defaults->early || (defaults->patience && oled_is_connected(canvas->session.oled))))
		status = canvas_attach(canvas);
	if (status != EXIT_DONE)
		canvas_close(canvas);
	return status;
}

void canvas_close(struct canvas *canvas)
{
	session_close(&canvas->session);
	canvas->surface = NULL;
}

cairo_t *canvas_begin(struct canvas *canvas)
{
	return oled_surface_begin(canvas->surface);
}

int canvas_displace(struct canvas *canvas)
{
	struct message request = { .type = MESSAGE_CLEAR, .clear.owner = canvas->displaced_owner };

	if (!canvas->displaces)
		return 0;
	canvas->displaces = false;
	utf8_copy(request.clear.panel, NAME_SIZE, oled_panel_get_name(canvas->session.panel));
	utf8_copy(request.clear.name, NAME_SIZE, canvas->name);
	return request_call(canvas->session.oled, &request, -1, NULL, NULL);
}

enum exit_status canvas_show(struct canvas *canvas)
{
	const struct session *session = &canvas->session;

	oled_surface_set_stay(canvas->surface, true);
	oled_surface_set_wants_touch(canvas->surface, false);
	oled_surface_set_wants_keys(canvas->surface, false);

	int r = canvas_displace(canvas);

	if (r == 0)
		r = oled_surface_commit(canvas->surface);
	if (r == 0)
		r = oled_sync(session->oled);
	if (r == -ENOTCONN) {
		const enum exit_status status = session_wait(session);

		if (status != EXIT_DONE)
			return status;
		r = oled_sync(session->oled);
	}
	/* Only to a person: a loop's page is often behind another, and cron would mail every word. */
	if (r == 0 && !canvas->name[0] && canvas->layer == OLED_LAYER_PAGE && !oled_surface_is_shown(canvas->surface) &&
	    isatty(STDERR_FILENO))
		warn_user("drawn, but out of sight; --wake brings a page to the front, and 'oledctl list' shows what "
			  "is there");
	/* Being replaced is a picture's ordinary end, however soon it comes. */
	return session_check(session, r == -EIDRM ? 0 : r);
}
