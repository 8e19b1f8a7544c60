/* Reading the keys that all widgets share, and a widget's life. geometry.c has its measuring and placing. */
#include "client/screen/widgets/widget.h"

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/limits.h"

#define MOST_KEYS 32

const struct widget_type *const widget_types[] = {
	&text_widget, &number_widget, &bar_widget,    &graph_widget,  &icon_widget, &image_widget,
	&rule_widget, &row_widget,    &column_widget, &screen_widget, NULL,
};

const char *const widget_keys[] = {
	"when", "priority", "at", "size", "width", "height", "align", "valign", "font", NULL
};

static int check_keys(const struct widget *widget, struct error *error)
{
	const char *keys[MOST_KEYS] = { 0 };
	size_t count = 0;

	for (const char *const *key = widget->type->keys; *key; key++)
		keys[count++] = *key;
	for (const char *const *key = widget_keys; *key && widget->type != &screen_widget; key++)
		keys[count++] = *key;
	return ini_check_keys(widget->section, keys, error);
}

static int parse_length(const struct ini_section *section, const char *key, struct length *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	double percent = 0;

	if (!entry)
		return 0;
	if (out->amount)
		return ini_fail(entry, error, "size gives this already; keep one of the two");
	out->snug = strcasecmp(entry->value, "fit") == 0;
	if (out->snug)
		return 0;
	out->percent = strchr(entry->value, '%');
	if (!out->percent)
		return ini_int(section, key, 1, LIMIT_SURFACE_SIDE, &out->amount, error);
	if (ini_percent(section, key, &percent, error) < 0)
		return -EINVAL;
	out->amount = MAX((int)percent, 1);
	return 0;
}

static int parse_align(const struct ini_section *section, const char *key, const char *const *words, enum align *out,
		       struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	int index = ALIGN_CENTRE;

	if (!entry)
		return 0;
	if (strcasecmp(entry->value, "center") != 0 && strcasecmp(entry->value, "centre") != 0 &&
	    ini_keyword(section, key, words, &index, error) < 0)
		return -EINVAL;
	*out = (enum align)index;
	return 0;
}

static int parse_font(struct widget *widget, struct error *error)
{
	const struct ini_entry *entry = ini_find(widget->section, "font");

	if (!entry)
		return 0;
	widget->font_step = (strcasecmp(entry->value, "larger") == 0) - (strcasecmp(entry->value, "smaller") == 0);
	if (widget->font_step)
		return 0;
	if (!entry->value[strspn(entry->value, "0123456789")])
		return ini_int(widget->section, "font", FONT_SMALLEST, FONT_LARGEST, &widget->font_size, error);
	widget->font_name = entry->value;
	return 0;
}

static int parse_placement(struct widget *widget, struct error *error)
{
	static const char *const across[] = { "left", "centre", "right", NULL };
	static const char *const down[] = { "top", "middle", "bottom", NULL };
	const struct ini_section *section = widget->section;
	struct size size = { 0 };

	if (ini_point(section, "at", &widget->at, error) < 0 ||
	    ini_size(section, "size", LIMIT_SURFACE_SIDE, &size, error) < 0)
		return -EINVAL;
	if (abs(widget->at.x) > LIMIT_SURFACE_SIDE || abs(widget->at.y) > LIMIT_SURFACE_SIDE)
		return ini_fail(ini_find(section, "at"), error, "that is off any panel; count in pixels, as in 8,16");
	widget->floats = ini_find(section, "at");
	widget->align_given = ini_find(section, "align");
	widget->valign_given = ini_find(section, "valign");
	widget->width.amount = size.width;
	widget->height.amount = size.height;
	if (parse_length(section, "width", &widget->width, error) < 0 ||
	    parse_length(section, "height", &widget->height, error) < 0 ||
	    parse_align(section, "align", across, &widget->align, error) < 0 ||
	    parse_align(section, "valign", down, &widget->valign, error) < 0)
		return -EINVAL;
	return ini_int(section, "priority", 1, 9, &widget->priority, error);
}

static int parse_caption(struct widget *widget, const struct parser *parser)
{
	static const char *const positions[] = { "auto", "left", "top", NULL };
	struct caption *caption = &widget->caption;
	int position = LABEL_AUTO;

	if (widget->type == &icon_widget)
		return 0;
	if (widget_template(widget, parser, "label", &caption->label.template) < 0 ||
	    widget_template(widget, parser, "icon", &caption->symbol.name) < 0 ||
	    widget_template(widget, parser, "level", &caption->symbol.level) < 0 ||
	    symbol_check(&caption->symbol, ini_find(widget->section, "icon"), parser->error) < 0 ||
	    ini_keyword(widget->section, "label-at", positions, &position, parser->error) < 0)
		return -EINVAL;
	caption->label.overflow = OVERFLOW_CUT;
	caption->label.dim = true;
	caption->label_at = (enum label_at)position;
	return 0;
}

int widget_create(const struct widget_type *type, const struct ini_section *section, const struct parser *parser,
		  struct widget **out)
{
	const struct ini_entry *when = ini_find(section, "when");
	struct widget *widget = *out = calloc(1, type->size);

	if (!widget)
		return error_no_memory(parser->error);
	widget->type = type;
	widget->section = section;
	if (check_keys(widget, parser->error) < 0 || parse_placement(widget, parser->error) < 0 ||
	    parse_font(widget, parser->error) < 0 || parse_caption(widget, parser) < 0 ||
	    (when && condition_parse(&widget->when, parser->values, when, parser->error) < 0))
		return -EINVAL;
	return type->parse ? type->parse(widget, parser) : 0;
}

void widget_destroy(struct widget *widget)
{
	if (!widget)
		return;
	if (widget->type->finish)
		widget->type->finish(widget);
	for (size_t i = 0; i < widget->template_count; i++)
		template_destroy(widget->templates[i]);
	condition_finish(&widget->when);
	field_finish(&widget->field);
	field_finish(&widget->caption.label);
	field_finish(&widget->caption.text);
	free(widget);
}

int widget_adopt(struct widget *widget, const struct parser *parser, const struct ini_entry *entry, const char *text,
		 const struct template **out)
{
	if (!*text)
		return 0;
	assert(widget->template_count < WIDGET_MAX_TEMPLATES);
	if (template_parse(parser->values, entry, text, &widget->templates[widget->template_count], parser->error) < 0)
		return -EINVAL;
	*out = widget->templates[widget->template_count++];
	return 0;
}

/* Words on show may hold a bare '#' or ';', as in "Track #1" and ";)". Other keys take any comment. */
static const char *text_of(const struct ini_entry *entry)
{
	size_t length = strlen(entry->value);

	if (strcmp(entry->key, "text") != 0 && strcmp(entry->key, "label") != 0)
		return entry->value;
	if (strncmp(entry->prose, entry->value, length) != 0)
		return entry->prose;

	const char *rest = entry->prose + length + strspn(entry->prose + length, " \t");

	return rest[0] == ';' && isblank((unsigned char)rest[1]) ? entry->value : entry->prose;
}

int widget_template(struct widget *widget, const struct parser *parser, const char *key, const struct template **out)
{
	const struct ini_entry *entry = ini_find(widget->section, key);

	return entry ? widget_adopt(widget, parser, entry, text_of(entry), out) : 0;
}

int widget_require(struct widget *widget, const struct parser *parser, const char *key, const char *example,
		   const struct template **out)
{
	if (ini_require(widget->section, key, example, parser->error) < 0 ||
	    widget_template(widget, parser, key, out) < 0)
		return -EINVAL;
	return *out ? 0 : ini_fail(ini_find(widget->section, key), parser->error, "it is empty; try %s", example);
}

static bool is_behind(const struct widget *widget)
{
	for (size_t i = 0; i < widget->template_count; i++)
		if (template_changed_since(widget->templates[i], widget->version))
			return true;
	return widget->version == 0;
}

enum change widget_refresh(struct widget *widget, uint64_t version)
{
	if (!is_behind(widget))
		return CHANGE_NONE;
	widget->version = version;

	const enum change changes[] = {
		field_refresh(&widget->field),
		field_refresh(&widget->caption.label),
		field_refresh(&widget->caption.text),
		symbol_refresh(&widget->caption.symbol),
		widget->type->refresh ? widget->type->refresh(widget) : CHANGE_NONE,
	};
	enum change most = CHANGE_NONE;

	for (size_t i = 0; i < ARRAY_LENGTH(changes); i++)
		most = MAX(most, changes[i]);
	return most;
}

void widget_draw(struct widget *widget, const struct brush *brush)
{
	caption_draw(&widget->caption, brush);
	field_draw(&widget->field, brush);
	if (widget->type->draw && !box_is_empty(widget->body))
		widget->type->draw(widget, brush);
}

uint64_t widget_next_step(const struct widget *widget)
{
	uint64_t body = field_next_step(&widget->field, widget->drawn_at);
	uint64_t text = field_next_step(&widget->caption.text, widget->drawn_at);

	return MIN(body, text);
}
