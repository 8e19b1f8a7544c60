/* A widget's life, and the properties that all have. geometry.c has its measuring and placing. */
#include "client/ui/widget.h"

#include <math.h>
#include <stdio.h>

#include "common/clock.h"
#include "common/suggest.h"
#include "common/value.h"
#include "protocol/limits.h"

#define FAILURE_SHOWS (3 * SECOND)

const struct widget_type *const widget_types[] = {
#define WIDGET_TYPE(name) &name##_widget,
#include "client/ui/widgets/list.h"
	NULL
};

GPtrArray *widget_type_names(void)
{
	GPtrArray *names = g_ptr_array_new();

	while (widget_types[names->len])
		g_ptr_array_add(names, (void *)widget_types[names->len]->name);
	return names;
}

static int parse_length(const char *text, struct length *out, struct error *error)
{
	struct length length = { .snug = strcasecmp(text, "fit") == 0, .percent = strchr(text, '%') };
	double percent = 0;

	if (length.percent ? value_percent(text, &percent, error) < 0
			   : !length.snug && value_int(text, 1, LIMIT_SURFACE_SIDE, &length.amount, error) < 0)
		return -EINVAL;
	if (length.percent)
		length.amount = MAX((int)percent, 1);
	*out = length;
	return 0;
}

static int parse_width(struct widget *widget, const char *text, struct error *error)
{
	return parse_length(text, &widget->width, error);
}

static int parse_height(struct widget *widget, const char *text, struct error *error)
{
	return parse_length(text, &widget->height, error);
}

static int parse_size(struct widget *widget, const char *text, struct error *error)
{
	struct size size;

	if (value_size(text, LIMIT_SURFACE_SIDE, &size, error) < 0)
		return -EINVAL;
	widget->width = (struct length){ .amount = size.width };
	widget->height = (struct length){ .amount = size.height };
	return 0;
}

static int parse_at(struct widget *widget, const char *text, struct error *error)
{
	struct point at;

	if (value_point(text, &at, error) < 0)
		return -EINVAL;
	if (abs(at.x) > LIMIT_SURFACE_SIDE || abs(at.y) > LIMIT_SURFACE_SIDE)
		return error_set(error, -EINVAL, "that is off any panel; count in pixels, as in 8,16");
	widget->at = at;
	widget->floats = true;
	return 0;
}

static int parse_font(struct widget *widget, const char *text, struct error *error)
{
	int step = (strcasecmp(text, "larger") == 0) - (strcasecmp(text, "smaller") == 0), size = 0;

	if (!text[strspn(text, "0123456789")] && value_int(text, FONT_LIMIT_LEAST, FONT_LIMIT_MOST, &size, error) < 0)
		return -EINVAL;
	widget->font = step ? NULL : g_intern_string(text);
	widget->font_size = size;
	widget->font_step = step;
	return 0;
}

static int check_colour(UNUSED struct widget *widget, const char *text, struct error *error)
{
	uint32_t colour;

	return *text ? colour_parse(text, &colour, error) : 0;
}

static const char *const across[] = { "left", "centre", "right", "start", NULL };
static const char *const down[] = { "top", "middle", "bottom", NULL };
static const char *const label_places[] = { "auto", "left", "top", NULL };

static const struct property caption_properties[] = {
	{ PROPERTY("label", CONTENT, struct widget, caption.words) },
	{ PROPERTY("icon", CONTENT, struct widget, caption.symbol.name), .parse = symbol_check },
	{ PROPERTY("level", CONTENT, struct widget, caption.symbol.level) },
	{ PROPERTY("label-at", WORD, struct widget, caption.label_at), .words = label_places },
	{ 0 },
};

static const struct property style_properties[] = {
	{ "font", PROPERTY_OTHER, .parse = parse_font },
	{ PROPERTY("valign", WORD, struct widget, valign), .words = down },
	{ PROPERTY("colour", CONTENT, struct widget, colour), .parse = check_colour },
	{ PROPERTY("invert", SWITCH, struct widget, invert) },
	{ 0 },
};

static const struct property place_properties[] = {
	{ PROPERTY("priority", INTEGER, struct widget, priority), .lowest = 1, .highest = 9 },
	{ "at", PROPERTY_OTHER, .parse = parse_at },
	{ "size", PROPERTY_OTHER, .parse = parse_size },
	{ "width", PROPERTY_OTHER, .parse = parse_width },
	{ "height", PROPERTY_OTHER, .parse = parse_height },
	{ PROPERTY("align", WORD, struct widget, align), .words = across },
	{ 0 },
};

const struct property *widget_property_at(const struct widget_type *type, size_t index)
{
	const struct property *const tables[] = { type->properties, type->has_caption ? caption_properties : NULL,
						  style_properties, type == &screen_widget ? NULL : place_properties };

	for (size_t i = 0; i < ARRAY_LENGTH(tables); i++)
		for (const struct property *property = tables[i]; property && property->name; property++)
			if (index-- == 0)
				return property;
	return NULL;
}

const struct property *widget_property(const struct widget_type *type, const char *name)
{
	const struct property *property;

	for (size_t i = 0; (property = widget_property_at(type, i)) && strcmp(property->name, name) != 0; i++)
		continue;
	return property;
}

GPtrArray *widget_property_names(const struct widget_type *type)
{
	GPtrArray *names = g_ptr_array_new();

	for (const struct property *property; (property = widget_property_at(type, names->len));)
		g_ptr_array_add(names, (void *)property->name);
	return names;
}

int widget_set(struct widget *widget, const char *name, const char *text, struct error *error)
{
	const struct property *property = widget_property(widget->type, name);

	if (!property) {
		g_autoptr(GPtrArray) names = widget_property_names(widget->type);

		g_ptr_array_add(names, NULL);
		suggest_choices(name, (const char *const *)names->pdata, error->message, sizeof(error->message));
		return error_prefix(error, -EINVAL, "a %s has no such property; ", widget->type->name);
	}
	if (property_set(property, widget, text, error) < 0)
		return -EINVAL;
	widget->align_given |= property->words == across;
	widget->valign_given |= property->words == down;
	widget->moved |= property->kind != PROPERTY_CONTENT;
	widget->unread = true;
	return 0;
}

void widget_give(struct widget *widget, const char *name, const char *text)
{
	struct error error;

	if (text && widget_set(widget, name, text, &error) < 0)
		g_error("%s: %s", name, error.message);
}

void widget_give_int(struct widget *widget, const char *name, int number)
{
	g_autofree char *text = g_strdup_printf("%d", number);

	widget_give(widget, name, text);
}

int widget_open(struct widget *widget, const char **blamed, struct error *error)
{
	if (widget->type->open && widget->type->open(widget, blamed, error) < 0)
		return -EINVAL;
	*blamed = "font";
	return widget->font && !widget->font_size ? text_open_font(&widget->font, error) : 0;
}

struct widget *widget_create(const struct widget_type *type, struct widget *parent)
{
	struct widget *widget = g_malloc0(type->size);

	widget->type = type;
	widget->unread = widget->moved = true;
	widget->caption.label = (struct field){ .overflow = OVERFLOW_CUT, .dim = true };
	widget->fraction = NAN;
	widget->motion.next = widget->until = NEVER;
	if (type->init)
		type->init(widget);
	if (parent)
		widget_adopt(parent, widget);
	return widget;
}

void widget_adopt(struct widget *parent, struct widget *child)
{
	*(parent->last_child ? &parent->last_child->next : &parent->first_child) = child;
	parent->last_child = child;
	child->parent = parent;
}

void widget_destroy(struct widget *widget)
{
	const struct property *property;

	for (struct widget *child; (child = widget->first_child); widget_destroy(child))
		widget->first_child = child->next;
	if (widget->type->finish)
		widget->type->finish(widget);
	for (size_t i = 0; (property = widget_property_at(widget->type, i)); i++)
		property_finish(property, widget);
	field_finish(&widget->field);
	field_finish(&widget->caption.label);
	field_finish(&widget->caption.text);
	g_free(widget);
}

struct widget *widget_walk(const struct widget *widget, const struct widget *top, bool enters)
{
	if (enters && widget->first_child)
		return widget->first_child;
	while (widget != top && !widget->next)
		widget = widget->parent;
	return widget == top ? NULL : widget->next;
}

bool widget_holds(const struct widget *holder, const struct widget *widget)
{
	return widget && (widget == holder || widget_holds(holder, widget->parent));
}

void widget_show(struct widget *widget, bool shown)
{
	widget->moved |= widget->hidden == shown;
	widget->hidden = !shown;
}

bool widget_is_shown(const struct widget *widget)
{
	return !widget || (!widget->hidden && widget_is_shown(widget->parent));
}

void widget_alert(struct widget *widget, bool alerting)
{
	widget->moved |= widget->alerting != alerting;
	widget->alerting = alerting;
}

void widget_fail(struct widget *widget, uint64_t now)
{
	widget->failed = widget->stale = true;
	widget->until = now + FAILURE_SHOWS;
}

void widget_note(struct widget *widget, enum change change)
{
	widget->stale |= change != CHANGE_NONE;
	widget->moved |= change == CHANGE_LAYOUT;
}

static void refresh_colour(struct widget *widget)
{
	uint32_t colour = NO_COLOUR;
	struct error error;

	if (content_if_any(&widget->colour))
		colour_parse(widget->colour.text, &colour, &error);
	widget->stale |= colour != widget->rgb || widget->caption.symbol.level.text;
	widget->rgb = colour;
}

void widget_refresh(struct widget *widget)
{
	widget->unread = false;
	if (widget->type->refresh)
		widget->type->refresh(widget);
	widget_note(widget, field_refresh(&widget->caption.label, content_if_any(&widget->caption.words)));
	widget_note(widget, symbol_refresh(&widget->caption.symbol, widget->fraction));
	refresh_colour(widget);
}
