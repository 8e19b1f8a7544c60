#include "client/screen/document.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

#include "client/screen/period.h"
#include "common/suggest.h"

/* Leaves `out` NULL for a [source]. */
static int find_type(const struct ini_section *section, const struct widget_type **out, struct error *error)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new();
	int index = 0;

	while (widget_types[names->len])
		g_ptr_array_add(names, (void *)widget_types[names->len]->name);
	g_ptr_array_add(names, (void *)"source");
	g_ptr_array_add(names, NULL);
	if (ini_section_type(section, (const char *const *)names->pdata, &index, error) < 0)
		return -EINVAL;
	*out = widget_types[index];
	return 0;
}

static const struct ini_section *section_of(const struct widget *widget)
{
	return ((const struct binding *)widget->owner)->section;
}

static int bind(struct document *document, struct widget *widget, const struct ini_section *section,
		const struct parser *parser)
{
	g_ptr_array_add(document->bindings, binding_create(widget, section));
	return binding_parse(widget->owner, parser);
}

static int parse_screen(struct document *document, const struct parser *parser)
{
	const struct ini *ini = document->ini;
	const struct ini_section *screen = NULL;

	for (const struct ini_section *section = ini->sections; section < ini->sections + ini->section_count;
	     section++) {
		if (strcmp(section->type, screen_widget.name) != 0)
			continue;
		if (screen)
			return ini_section_fail(section, parser->error, "line %u has one already; join the two",
						screen->line);
		screen = section;
	}
	document->implied_screen = (struct ini_section){ .path = ini->path, .line = 1, .type = "screen", .name = "" };
	screen = screen ? screen : &document->implied_screen;
	if (bind(document, document->view->root, screen, parser) < 0)
		return -EINVAL;
	return period_parse(screen, "every", &document->values.every, parser->error);
}

/* Sources come first, so that one may be defined after its use, or take the name of a built-in value. */
static int parse_sections(struct document *document, const struct parser *parser, bool sources)
{
	const struct ini *ini = document->ini;

	for (const struct ini_section *section = ini->sections; section < ini->sections + ini->section_count;
	     section++) {
		const struct widget_type *type = NULL;

		if (find_type(section, &type, parser->error) < 0)
			return -EINVAL;
		if (sources && !type && values_define(parser->values, section, parser->directory, parser->error) < 0)
			return -EINVAL;
		if (sources || !type || type == &screen_widget)
			continue;
		if (document->bindings->len > SCREEN_MAX_WIDGETS)
			return ini_section_fail(section, parser->error, "a screen may have at most %d widgets",
						SCREEN_MAX_WIDGETS);
		if (bind(document, widget_create(type, NULL), section, parser) < 0)
			return -EINVAL;
	}
	return 0;
}

static struct widget *find_member(const struct document *document, const struct ini_entry *entry, const char *name,
				  struct error *error)
{
	g_autofree const char **names = g_new0(const char *, document->bindings->len);
	struct widget *found = NULL;
	size_t named = 0;

	for (size_t i = 1; i < document->bindings->len; i++) {
		struct widget *widget = document_binding(document, i)->widget;

		if (*section_of(widget)->name)
			names[named++] = section_of(widget)->name;
		if (strcasecmp(section_of(widget)->name, name) != 0)
			continue;
		if (found) {
			ini_fail(entry, error, "the widgets on lines %u and %u are both named '%s'; rename one",
				 section_of(found)->line, section_of(widget)->line, name);
			return NULL;
		}
		found = widget;
	}

	const char *nearest = found ? NULL : suggest_nearest(name, names);

	if (nearest)
		ini_fail(entry, error, "no widget is named '%s'; did you mean '%s'?", name, nearest);
	else if (!found)
		ini_fail(entry, error, "no widget is named '%s'; name one as in [text %s]", name, name);
	return found;
}

static int add_member(struct widget *group, struct widget *member, const struct ini_entry *entry, struct error *error)
{
	const char *name = section_of(member)->name;

	if (member->parent)
		return ini_fail(entry, error, "'%s' is in the %s on line %u already; a widget has one place", name,
				member->parent->type->name, section_of(member->parent)->line);
	if (member->floats)
		return ini_fail(entry, error, "'%s' is placed by its own 'at'; remove that, or leave it out here",
				name);
	if (widget_holds(member, group))
		return ini_fail(entry, error, "'%s' would be inside itself; leave it out here", name);
	widget_adopt(group, member);
	return 0;
}

static int fill_group(const struct document *document, struct widget *group, struct error *error)
{
	const struct ini_entry *entry = ini_find(section_of(group), "widgets");

	if (ini_require(section_of(group), "widgets", "cpu, memory", error) < 0)
		return -EINVAL;

	g_auto(GStrv) names = g_strsplit_set(entry->value, strchr(entry->value, ',') ? "," : " \t", -1);

	for (char **name = names; *name; name++) {
		if (!*g_strstrip(*name))
			continue;

		struct widget *member = find_member(document, entry, *name, error);

		if (!member || add_member(group, member, entry, error) < 0)
			return -EINVAL;
	}
	return group->first_child ? 0 : ini_fail(entry, error, "list the names of its widgets, as in: cpu, memory");
}

static int build_tree(struct document *document, struct error *error)
{
	for (size_t i = 1; i < document->bindings->len; i++)
		if (document_binding(document, i)->widget->type->holds_widgets &&
		    fill_group(document, document_binding(document, i)->widget, error) < 0)
			return -EINVAL;
	for (size_t i = 1; i < document->bindings->len; i++) {
		int depth = 0;

		for (const struct widget *holder = document_binding(document, i)->widget->parent; holder;
		     holder = holder->parent)
			depth++;
		if (depth > SCREEN_MAX_DEPTH)
			return ini_section_fail(document_binding(document, i)->section, error,
						"rows and columns may be at most %d deep", SCREEN_MAX_DEPTH);
	}
	for (size_t i = 1; i < document->bindings->len; i++)
		if (!document_binding(document, i)->widget->parent)
			widget_adopt(document->view->root, document_binding(document, i)->widget);
	return 0;
}

int document_parse(struct document *document, struct ini *ini, struct error *error)
{
	const char *slash = strrchr(ini->path, '/');
	g_autofree char *directory = g_strndup(ini->path, slash ? (size_t)(slash - ini->path) + 1 : 0);
	const struct parser parser = { &document->values, directory, error };

	document->ini = ini;
	document->view = view_create();
	document->bindings = g_ptr_array_new_with_free_func(binding_destroy);
	document->values.every = SECOND;
	document->values.version = 1;
	document->values.done_fd = -1;
	if (parse_screen(document, &parser) < 0 || parse_sections(document, &parser, true) < 0 ||
	    parse_sections(document, &parser, false) < 0)
		return -EINVAL;
	if (document->bindings->len == 1)
		return ini_section_fail(section_of(document->view->root), error,
					"there is nothing to show; add a widget, such as [text] with text = Hello");
	return build_tree(document, error);
}

void document_finish(struct document *document)
{
	/* After a failure, some have no place in the view. A child goes with its parent, so all are found first. */
	g_autoptr(GPtrArray) loose = g_ptr_array_new_with_free_func((GDestroyNotify)widget_destroy);

	for (size_t i = 1; i < document->bindings->len; i++)
		if (!document_binding(document, i)->widget->parent)
			g_ptr_array_add(loose, document_binding(document, i)->widget);
	g_ptr_array_unref(document->bindings);
	view_destroy(document->view);
	values_finish(&document->values);
	ini_destroy(document->ini);
}
