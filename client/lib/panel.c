#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "client/lib/private.h"
#include "common/suggest.h"
#include "common/utf8.h"

#define PER_CENT (BRIGHTNESS_FULL / 100.0)

const char *panel_default_name(void)
{
	const char *name = secure_getenv("OLED_PANEL");

	return name ? name : "";
}

struct oled_panel *panel_lookup(const struct oled *oled, const char *name)
{
	for (int i = 0; i < oled->panel_count; i++)
		if (name[0] == '\0' || strcmp(oled->panels[i]->info.name, name) == 0)
			return oled->panels[i];
	return NULL;
}

/* A panel that goes and returns is the same object, since the program may still point to it. */
static struct oled_panel *remember(struct oled *oled, const struct panel_message *info)
{
	struct oled_panel *panel = oled->known_panels;

	while (panel && strcmp(panel->info.name, info->name) != 0)
		panel = panel->next_known;
	if (!panel) {
		panel = calloc(1, sizeof(*panel));
		if (!panel)
			return NULL;
		panel->oled = oled;
		panel->next_known = oled->known_panels;
		oled->known_panels = panel;
	}
	panel->info = *info;
	return panel;
}

static bool is_drawable(const struct panel_message *info)
{
	return info->width >= 1 && info->width <= LIMIT_SURFACE_SIDE && info->height >= 1 &&
	       info->height <= LIMIT_SURFACE_SIDE;
}

void panel_receive(struct oled *oled, const struct message *message)
{
	struct oled_panel *panel = is_drawable(&message->panel) ? remember(oled, &message->panel) : NULL;

	if (message->serial == 0) {
		/* A reload. Only a fresh list tells which panels have gone, and which is now the first. */
		surface_follow_panels(oled);
		link_send(oled, &(struct message){ .type = MESSAGE_GET_PANELS }, -1);
		return;
	}
	if (message->serial != oled->listing_serial)
		oled->panels_listed = 0;
	oled->listing_serial = message->serial;
	if (panel && oled->panels_listed < LIMIT_PANELS)
		oled->listing[oled->panels_listed++] = panel;
}

void panel_end_listing(struct oled *oled, uint32_t serial)
{
	if (serial == 0 || serial != oled->listing_serial)
		return;
	memcpy(oled->panels, oled->listing, sizeof(oled->panels));
	oled->panel_count = oled->panels_listed;
	surface_follow_panels(oled);
}

void panel_free_all(struct oled *oled)
{
	while (oled->known_panels) {
		struct oled_panel *panel = oled->known_panels;

		oled->known_panels = panel->next_known;
		free(panel);
	}
}

int oled_get_panel_count(const struct oled *oled)
{
	return oled ? oled->panel_count : 0;
}

struct oled_panel *oled_get_panel(struct oled *oled, int index)
{
	if (oled && index >= 0 && index < oled->panel_count)
		return oled->panels[index];
	errno = oled ? -error_set(&oled->error, -ENODEV, "there is no panel number %d", index) : EINVAL;
	return NULL;
}

static void explain_missing_panel(struct oled *oled, const char *name)
{
	const char *names[LIMIT_PANELS + 1] = { 0 };
	char choices[sizeof(oled->error.message)];

	for (int i = 0; i < oled->panel_count; i++)
		names[i] = oled->panels[i]->info.name;
	if (oled->panel_count > 0) {
		suggest_choices(name, names, choices, sizeof(choices));
		error_set(&oled->error, -ENODEV, "there is no panel '%s'; %s", name, choices);
	} else if (oled->state == LINK_UP) {
		error_set(&oled->error, -ENODEV,
			  "oledd has no panel; 'oledctl doctor' finds one and says how to add it");
	} else {
		link_absent(oled);
	}
}

struct oled_panel *oled_find_panel(struct oled *oled, const char *name)
{
	if (!oled) {
		errno = EINVAL;
		return NULL;
	}
	if (!name)
		name = panel_default_name();

	struct oled_panel *panel = panel_lookup(oled, name);

	if (!panel) {
		explain_missing_panel(oled, name);
		errno = ENODEV;
	}
	return panel;
}

int oled_update_panels(struct oled *oled)
{
	return oled ? request_call(oled, &(struct message){ .type = MESSAGE_GET_PANELS }, -1, NULL, NULL) : -EINVAL;
}

/* What a NULL panel reads as. */
static const struct panel_message no_panel = { .state = PANEL_STATE_OFFLINE };

const struct panel_message *request_panel_info(const struct oled_panel *panel)
{
	return panel ? &panel->info : &no_panel;
}

const char *oled_panel_get_name(const struct oled_panel *panel)
{
	return request_panel_info(panel)->name;
}

const char *oled_panel_get_model(const struct oled_panel *panel)
{
	return request_panel_info(panel)->model;
}

int oled_panel_get_width(const struct oled_panel *panel)
{
	return request_panel_info(panel)->width;
}

int oled_panel_get_height(const struct oled_panel *panel)
{
	return request_panel_info(panel)->height;
}

enum oled_depth oled_panel_get_depth(const struct oled_panel *panel)
{
	return (enum oled_depth)request_panel_info(panel)->depth;
}

enum oled_state oled_panel_get_state(const struct oled_panel *panel)
{
	return (enum oled_state)request_panel_info(panel)->state;
}

double oled_panel_get_brightness(const struct oled_panel *panel)
{
	return request_panel_info(panel)->brightness / PER_CENT;
}

bool oled_panel_has_touch(const struct oled_panel *panel)
{
	return request_panel_info(panel)->flags & PANEL_HAS_TOUCH;
}

int oled_panel_count_arrows(const struct oled_panel *panel)
{
	return request_panel_info(panel)->arrows;
}

bool oled_panel_has_keys(const struct oled_panel *panel)
{
	return request_panel_info(panel)->flags & PANEL_HAS_KEYS;
}

void request_mark_changed(struct oled_panel *panel)
{
	if (panel)
		panel->unsynced = true;
}

/* `name_field` is the request's own. */
static int change(struct oled_panel *panel, struct message *request, char *name_field)
{
	memcpy(name_field, panel->info.name, NAME_SIZE);
	request_mark_changed(panel);
	return request_call(panel->oled, request, -1, NULL, NULL);
}

int oled_panel_set_brightness(struct oled_panel *panel, double percent)
{
	struct message request = { .type = MESSAGE_BRIGHTNESS };

	if (!panel)
		return -EINVAL;
	if (!(percent >= 0 && percent <= 100))
		return error_set(&panel->oled->error, -EINVAL, "brightness must be from 0 to 100 per cent");
	request.brightness.brightness = (uint16_t)lround(percent * PER_CENT);

	const int r = change(panel, &request, request.brightness.panel);

	if (r == 0)
		panel->info.brightness = request.brightness.brightness;
	return r;
}

int oled_panel_set_power(struct oled_panel *panel, enum oled_power power)
{
	struct message request = { .type = MESSAGE_POWER, .power.power = (uint8_t)power };

	if (!panel)
		return -EINVAL;
	if ((unsigned)power > OLED_POWER_CYCLE)
		return error_set(&panel->oled->error, -EINVAL, "power must be one of enum oled_power");
	return change(panel, &request, request.power.panel);
}

int oled_panel_wake(struct oled_panel *panel)
{
	struct message request = { .type = MESSAGE_WAKE };

	return panel ? change(panel, &request, request.on_panel.panel) : -EINVAL;
}

int oled_panel_turn_page(struct oled_panel *panel, bool forwards)
{
	struct message request = { .type = MESSAGE_PAGE, .page.turn = forwards ? PAGE_NEXT : PAGE_PREVIOUS };

	return panel ? change(panel, &request, request.page.panel) : -EINVAL;
}

int oled_panel_show_page(struct oled_panel *panel, const char *name)
{
	struct message request = { .type = MESSAGE_PAGE, .page = { .turn = PAGE_NAMED, .owner = OWNER_CALLER } };
	const int r = panel && name ? surface_check_name(panel->oled, "page", name) : -EINVAL;

	if (r < 0)
		return r;
	utf8_copy(request.page.name, sizeof(request.page.name), name);
	return change(panel, &request, request.page.panel);
}
