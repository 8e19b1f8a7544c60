#include "client/screen/document.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

#include "client/screen/control.h"
#include "client/screen/period.h"
#include "common/suggest.h"

/* Leaves `out` NULL for a [source]. */
static int find_type(const struct ini_section *section, const struct widget_type **out, struct error *error)
{
	g_autoptr(GPtrArray) names = widget_type_names();
	int index = 0;

	g_ptr_array_add(names, (void *)"source");
	g_ptr_array_add(names, NULL);
	if (ini_section_type(section, (const char *const *)names->pdata, &index, error) < 0)
		return -EINVAL;
	*out = widget_types[index];
	return 0;
}

static int add_node(struct document *document, const struct ini_section *section, const struct widget_type *type,
		    struct error *error)
{
	g_autoptr(GPtrArray) keys = binding_keys(type);

	if (type == &screen_widget && document->nodes->section)
		return ini_section_fail(section, error, "line %u has one already; join the two",
					document->nodes->section->line);
	if (type != &screen_widget && document->node_count > SCREEN_MAX_WIDGETS)
		return ini_section_fail(section, error, "a screen may have at most %d widgets", SCREEN_MAX_WIDGETS);
	document->nodes[type == &screen_widget ? 0 : document->node_count++] =
		(struct node){ .section = section, .type = type };
	return ini_check_keys(section, (const char *const *)keys->pdata, error);
}

static int list_nodes(struct document *document, struct error *error)
{
	const struct ini *ini = document->ini;

	document->nodes = g_new0(struct node, ini->section_count + 1);
	document->node_count = 1;
	for (const struct ini_section *section = ini->sections; section < ini->sections + ini->section_count;
	     section++) {
		const struct widget_type *type = NULL;

		if (find_type(section, &type, error) < 0 || (type && add_node(document, section, type, error) < 0))
			return -EINVAL;
	}
	document->implied_screen = (struct ini_section){ .path = ini->path, .line = 1, .type = "screen", .name = "" };
	return document->nodes->section ? 0 : add_node(document, &document->implied_screen, &screen_widget, error);
}

static struct node *find_member(const struct document *document, const struct ini_entry *entry, const char *name,
				struct error *error)
{
	const char *names[SCREEN_MAX_WIDGETS + 1] = { 0 };
	struct node *found = NULL;
	size_t named = 0;

	for (struct node *node = document->nodes + 1; node < document->nodes + document->node_count; node++) {
		if (*node->section->name)
			names[named++] = node->section->name;
		if (strcasecmp(node->section->name, name) != 0)
			continue;
		if (found) {
			ini_fail(entry, error, "the widgets on lines %u and %u are both named '%s'; rename one",
				 found->section->line, node->section->line, name);
			return NULL;
		}
		found = node;
	}

	const char *nearest = found ? NULL : suggest_nearest(name, names);

	if (nearest)
		ini_fail(entry, error, "no widget is named '%s'; did you mean '%s'?", name, nearest);
	else if (!found)
		ini_fail(entry, error, "no widget is named '%s'; name one as in [text %s]", name, name);
	return found;
}

static void adopt(struct node *parent, struct node *child)
{
	struct node **end = &parent->first_child;

	while (*end)
		end = &(*end)->next;
	*end = child;
	child->parent = parent;
}

static int add_member(struct node *group, struct node *member, const struct ini_entry *entry, struct error *error)
{
	const char *name = member->section->name;

	if (member->parent)
		return ini_fail(entry, error, "'%s' is in the %s on line %u already; a widget has one place", name,
				member->parent->type->name, member->parent->section->line);
	if (ini_find(member->section, "at"))
		return ini_fail(entry, error, "'%s' is placed by its own 'at'; remove that, or leave it out here",
				name);
	for (const struct node *holder = group; holder; holder = holder->parent)
		if (holder == member)
			return ini_fail(entry, error, "'%s' would be inside itself; leave it out here", name);
	adopt(group, member);
	return 0;
}

static int fill_group(const struct document *document, struct node *group, struct error *error)
{
	const struct ini_entry *entry = ini_find(group->section, "widgets");

	if (ini_require(group->section, "widgets", "cpu, memory", error) < 0)
		return -EINVAL;

	g_auto(GStrv) names = g_strsplit_set(entry->value, strchr(entry->value, ',') ? "," : " \t", -1);

	for (char **name = names; *name; name++) {
		if (!*g_strstrip(*name))
			continue;

		struct node *member = find_member(document, entry, *name, error);

		if (!member || add_member(group, member, entry, error) < 0)
			return -EINVAL;
	}
	return group->first_child ? 0 : ini_fail(entry, error, "list the names of its widgets, as in: cpu, memory");
}

static int link_nodes(struct document *document, struct error *error)
{
	struct node *first = document->nodes + 1, *end = document->nodes + document->node_count;

	if (first == end)
		return ini_section_fail(document->nodes->section, error,
					"there is nothing to show; add a widget, such as [text] with text = Hello");
	for (struct node *node = first; node < end; node++)
		if (node->type->holds_widgets && fill_group(document, node, error) < 0)
			return -EINVAL;
	for (struct node *node = first; node < end; node++)
		if (!node->parent)
			adopt(document->nodes, node);
	return 0;
}

static struct binding *bind(struct document *document, struct widget *widget, const struct node *node)
{
	g_ptr_array_add(document->bindings, binding_create(widget, node->section));
	return widget->owner;
}

static int build(struct document *document, const struct node *node, struct widget *parent, struct error *error);

static int fill(struct document *document, const struct node *node, struct widget *widget, struct error *error)
{
	const struct parser parser = { &document->values, document->directory, error };
	struct binding *binding = bind(document, widget, node);

	if (binding_parse(binding, &parser) < 0 || (node->type->input && control_bind(binding, &parser) < 0))
		return -EINVAL;
	for (const struct node *child = node->first_child; child; child = child->next)
		if (build(document, child, widget, error) < 0)
			return -EINVAL;
	return 0;
}

/* The list may be written with braces or without. */
static char *name_within_list(const struct binding *list, const char *part)
{
	g_autofree char *name = g_strdelimit(g_strdup(ini_find(list->section, "each")->value), "{}", ' ');

	return g_strconcat(g_strstrip(name), ".", part, NULL);
}

int document_add_item(struct document *document, struct binding *list, struct error *error)
{
	g_autofree char *index = g_strdup_printf("%d", list->item_count), *item = name_within_list(list, index);
	struct widget *widget = widget_create(list->repeated->type, list->widget);

	widget->is_item = true;
	document->values.item = item;

	int r = fill(document, list->repeated, widget, error);

	document->values.item = NULL;
	list->item_count += r == 0;
	return r;
}

/* What `each` repeats stands in a column of its own. The first item is made at once, so that mistakes come to light. */
static int build(struct document *document, const struct node *node, struct widget *parent, struct error *error)
{
	const struct ini_entry *each = ini_find(node->section, "each");
	int depth = 0;

	for (const struct node *holder = node->parent; holder->parent; holder = holder->parent)
		depth++;
	if (depth > SCREEN_MAX_DEPTH)
		return ini_section_fail(node->section, error, "rows and columns may be at most %d deep",
					SCREEN_MAX_DEPTH);
	if (!each)
		return fill(document, node, widget_create(node->type, parent), error);
	if (document->values.item)
		return ini_fail(each, error, "it is inside a widget that is repeated already");
	if (ini_find(node->section, "at"))
		return ini_fail(each, error,
				"every item would be at the same place; put it in a column that has the 'at'");

	struct binding *list = bind(document, widget_create(&column_widget, parent), node);
	g_autofree char *count = name_within_list(list, "count"), *reference = g_strdup_printf("{%s}", count);

	if (*count == '.')
		return ini_fail(each, error, "name a list: disks, drives, interfaces, cores, or a JSON array");
	list->repeated = node;
	if (template_parse(&document->values, each, reference, &list->length, error) < 0)
		return -EINVAL;
	return document_add_item(document, list, error);
}

/* Sources come before widgets, so that one may be defined after its use, or take the name of a built-in value. */
static int parse_sources(struct document *document, struct error *error)
{
	const struct ini *ini = document->ini;

	if (period_parse(document->nodes->section, "every", &document->values.every, error) < 0)
		return -EINVAL;
	for (const struct ini_section *section = ini->sections; section < ini->sections + ini->section_count; section++)
		if (strcmp(section->type, "source") == 0 &&
		    values_define(&document->values, section, document->directory, error) < 0)
			return -EINVAL;
	return 0;
}

static int parse_surface(struct document *document, struct error *error)
{
	static const char *const layers[] = { "background", "page", "overlay", "notification", "alert", NULL };
	const struct ini_section *screen = document->nodes->section;
	const struct ini_entry *awake = ini_find(screen, "keep-awake"), *forward = ini_find(screen, "come-forward");

	document->layer = OLED_LAYER_PAGE;
	if (ini_keyword(screen, "layer", layers, &document->layer, error) < 0)
		return -EINVAL;
	if (forward && condition_parse(&document->come_forward, &document->values, forward, error) < 0)
		return -EINVAL;
	if (!awake || ini_bool(screen, "keep-awake", &document->may_keep_awake, error) == 0)
		return 0;
	document->may_keep_awake = true;
	return condition_parse(&document->keep_awake, &document->values, awake, error);
}

int document_parse(struct document *document, struct ini *ini, struct error *error)
{
	const char *slash = strrchr(ini->path, '/');

	document->directory = g_strndup(ini->path, slash ? (size_t)(slash - ini->path) + 1 : 0);
	document->ini = ini;
	document->view = view_create();
	document->bindings = g_ptr_array_new_with_free_func(binding_destroy);
	document->values.every = SECOND;
	document->values.version = 1;
	document->values.done_fd = -1;
	if (list_nodes(document, error) < 0 || parse_sources(document, error) < 0 ||
	    parse_surface(document, error) < 0 || link_nodes(document, error) < 0)
		return -EINVAL;
	return fill(document, document->nodes, document->view->root, error);
}

void document_finish(struct document *document)
{
	g_ptr_array_unref(document->bindings);
	view_destroy(document->view);
	condition_finish(&document->keep_awake);
	condition_finish(&document->come_forward);
	values_finish(&document->values);
	ini_destroy(document->ini);
	g_free(document->nodes);
	g_free(document->directory);
}
