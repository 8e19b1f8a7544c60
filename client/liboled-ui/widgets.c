/* Text and widgets that a program makes itself. */
#include "client/liboled-ui/page.h"
#include "common/value.h"
#include "protocol/limits.h"

/* A widget's `owner` is its name. */
struct widgets {
	struct view *view;
	GHashTable *by_name;
	unsigned keys; /* as last asked for */
	bool was_shown, comes_forward;
};

static int set_property(struct widget *widget, const char *name, const char *text, struct error *error)
{
	bool is_when = strcmp(name, "when") == 0, holds = false;
	int r;

	if (!text)
		r = error_set(error, -EINVAL, "it has no value; properties come in pairs");
	else if (is_when || strcmp(name, "alert") == 0)
		r = value_bool(text, &holds, error);
	else if (strcmp(name, "at") == 0 && widget->parent && widget->parent->parent)
		r = error_set(error, -EINVAL, "a widget in a row or a column is placed by that");
	else
		return widget_set(widget, name, text, error) < 0 ? error_prefix(error, -EINVAL, "%.40s: ", name) : 0;
	if (r < 0)
		return error_prefix(error, r, "%.40s: ", name);
	(is_when ? widget_show : widget_alert)(widget, holds);
	return 0;
}

int widgets_set_properties(struct widget *widget, const char *const *properties, struct error *error)
{
	const char *blamed = NULL;

	for (; properties && *properties; properties += 2)
		if (set_property(widget, properties[0], properties[1], error) < 0)
			return -EINVAL;
	if ((widget->type->check && widget->type->check(widget, &blamed, error) < 0) ||
	    widget_open(widget, &blamed, error) == -EINVAL)
		return error_prefix(error, -EINVAL, "%s: ", blamed);
	return 0;
}

int oled_ui_text(cairo_t *cr, int x, int y, int width, int height, const char *text, const char *const *style)
{
	VIEW_SCOPED struct view *view = view_create();
	struct widget *message = widget_create(&message_widget, view->root);
	struct error error;

	if (!cr || !text || MIN(width, height) < 1 || MAX(width, height) > LIMIT_SURFACE_SIDE ||
	    widgets_set_properties(message, style, &error) < 0)
		return -EINVAL;

	const bool has_colour = content_if_any(&message->colour);

	view->still = true;
	widget_give(view->root, "margin", "0");
	widget_give(message, "text", text);
	view_set_panel(view, (struct size){ width, height }, has_colour ? OLED_DEPTH_COLOUR : OLED_DEPTH_MONO);
	view_advance(view, 0);
	cairo_save(cr);
	if (has_colour || message->invert) {
		cairo_set_source_surface(cr, view->image, x, y);
		cairo_paint(cr);
	} else {
		cairo_mask_surface(cr, view->image, x, y);
	}
	cairo_restore(cr);
	return cairo_status(cr) == CAIRO_STATUS_SUCCESS ? 0 : -EINVAL;
}

static struct screen_step advance(struct oled_ui *ui, struct size size, enum oled_depth depth, bool is_shown)
{
	struct widgets *widgets = ui->state;
	struct view *view = widgets->view;
	const uint64_t now = clock_now();

	view_set_panel(view, size, depth);
	view_set_split(view, oled_surface_get_split_row(ui->surface));
	if (is_shown && !widgets->was_shown)
		view_restart(view, now);
	widgets->was_shown = is_shown;
	if (!is_shown && !widgets->comes_forward)
		return (struct screen_step){ .deadline = NEVER };

	const struct view_step step = view_advance(view, now);

	return (struct screen_step){ .changed =
					     step.changed || widgets->keys != view_keys(view) || widgets->comes_forward,
				     .urgent = widgets->comes_forward,
				     .deadline = is_shown ? step.deadline : NEVER };
}

static cairo_surface_t *present(struct oled_ui *ui)
{
	struct widgets *widgets = ui->state;

	widgets->keys = view_keys(widgets->view);
	input_ask_for(ui->surface, widgets->keys);
	oled_surface_set_dwell(ui->surface, view_round(widgets->view) / MILLISECOND);
	if (widgets->comes_forward)
		oled_surface_come_forward(ui->surface);
	widgets->comes_forward = false;
	return widgets->view->image;
}

static bool input(struct oled_ui *ui, const struct input *input)
{
	return view_input(((struct widgets *)ui->state)->view, input);
}

static void finish(struct oled_ui *ui)
{
	struct widgets *widgets = ui->state;

	view_destroy(widgets->view);
	g_hash_table_destroy(widgets->by_name);
	g_free(widgets);
}

static struct widget *find(const struct oled_ui *ui, const char *name, struct error *error)
{
	const struct widgets *widgets = ui->state;
	struct widget *widget = name ? g_hash_table_lookup(widgets->by_name, name) : NULL;

	if (!widget)
		error_set(error, -ENOENT, "no widget is named '%.60s'", name ? name : "");
	return widget;
}

/* Its value, or else the first of its properties, if that is a text. */
static const struct property *value_property(const struct widget *widget)
{
	const struct property *property = widget_property(widget->type, "value");

	property = property ? property : widget->type->properties;
	return property && property->kind == PROPERTY_CONTENT ? property : NULL;
}

/* It then keeps room for other values, as a {value} does, so that nothing moves when it changes. */
static void let_value_vary(struct widget *widget)
{
	struct content *content = value_property(widget) ? property_content(value_property(widget), widget) : NULL;

	if (content && content->text)
		content->varies = true;
}

static int set_value(struct oled_ui *ui, const char *name, const char *text, struct error *error)
{
	struct widget *widget = find(ui, name, error);

	if (!widget)
		return -ENOENT;
	if (!value_property(widget))
		return error_set(error, -EINVAL, "a %s has no value", widget->type->name);
	if (set_property(widget, value_property(widget)->name, text, error) < 0)
		return -EINVAL;
	let_value_vary(widget);
	if (widget->type->tick)
		widget->type->tick(widget, clock_read(CLOCK_REALTIME));
	return 0;
}

static bool get_value(struct oled_ui *ui, const char *name, const char **text)
{
	struct error error;
	struct widget *widget = find(ui, name, &error);

	if (!widget || !value_property(widget))
		return false;
	widget_refresh(widget);
	*text = widget->type->value ? widget->type->value(widget)
				    : property_content(value_property(widget), widget)->text;
	return true;
}

static const struct page_kind kind = { advance, present, input, finish, set_value, get_value, NULL };

static void on_action(struct widget *widget, enum action action, void *data)
{
	if (action == ACTION_DONE)
		page_note_action(widget->owner, widget->type->value ? widget->type->value(widget) : NULL, data);
}

struct oled_ui *oled_ui_new(struct oled_surface *surface, const char *const *properties)
{
	VIEW_SCOPED struct view *view = view_create();
	struct error error;

	if (!surface || widgets_set_properties(view->root, properties, &error) < 0)
		return page_refuse(surface, -EINVAL, &error);

	struct oled_ui *ui = page_create(surface, &kind);

	if (!ui)
		return NULL;

	struct widgets *widgets = ui->state = g_new0(struct widgets, 1);

	view->on_action = on_action;
	view->data = ui;
	widgets->view = g_steal_pointer(&view);
	widgets->by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	return ui;
}

static int check_kind(const struct oled_ui *ui, struct error *error)
{
	return ui->kind == &kind
		       ? 0
		       : error_set(error, -EINVAL, "the widgets of a screen file follow its values; set those");
}

static int add(struct oled_ui *ui, const char *parent_name, const char *type_name, const char *name,
	       const char *const *properties, struct error *error)
{
	struct widgets *widgets = ui->state;
	struct widget *parent = parent_name ? find(ui, parent_name, error) : widgets->view->root;
	g_autoptr(GPtrArray) names = widget_type_names();
	int index = 0, depth = 0;

	if (!parent)
		return -ENOENT;
	for (const struct widget *holder = parent; holder->parent; holder = holder->parent)
		depth++;
	if (!parent->type->holds_widgets || depth > SCREEN_MAX_DEPTH)
		return error_set(error, -EINVAL, "a parent must be a row or a column, at most %d deep",
				 SCREEN_MAX_DEPTH);
	/* The last is the screen itself. */
	names->pdata[names->len - 1] = NULL;
	if (value_keyword(type_name ? type_name : "", (const char *const *)names->pdata, &index, error) < 0)
		return -EINVAL;
	if (name ? g_hash_table_contains(widgets->by_name, name) : widget_types[index]->input != NULL)
		return error_set(error, name ? -EEXIST : -EINVAL, "a %s needs a name of its own",
				 widget_types[index]->name);

	struct widget *widget = widget_create(widget_types[index], NULL);

	widget->parent = parent;
	if (widgets_set_properties(widget, properties, error) < 0) {
		widget_destroy(widget);
		return -EINVAL;
	}
	widget_adopt(parent, widget);
	widget->owner = g_strdup(name);
	if (name) {
		g_hash_table_insert(widgets->by_name, widget->owner, widget);
		let_value_vary(widget);
	}
	return 0;
}

int oled_ui_add(struct oled_ui *ui, const char *parent, const char *type, const char *name,
		const char *const *properties)
{
	struct error error;

	if (!ui)
		return -EINVAL;

	int r = check_kind(ui, &error) < 0 ? -EINVAL : add(ui, parent, type, name, properties, &error);

	page_stir(ui);
	return r < 0 ? page_fail(ui->surface, r, &error) : 0;
}

int oled_ui_set(struct oled_ui *ui, const char *name, const char *property, const char *text)
{
	struct error error;

	if (!ui)
		return -EINVAL;
	if (check_kind(ui, &error) < 0 || (!property && error_set(&error, -EINVAL, "name a property")))
		return page_fail(ui->surface, -EINVAL, &error);

	struct widget *widget = find(ui, name, &error);

	if (!widget)
		return page_fail(ui->surface, -ENOENT, &error);

	const bool was_alerting = widget->alerting;
	int r = widgets_set_properties(widget, OLED_UI_WITH(property, text), &error);

	let_value_vary(widget);
	((struct widgets *)ui->state)->comes_forward |= widget->alerting && !was_alerting;
	page_stir(ui);
	return r < 0 ? page_fail(ui->surface, r, &error) : 0;
}
