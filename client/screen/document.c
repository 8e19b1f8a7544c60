#include "client/screen/document.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

#include "client/screen/period.h"
#include "common/suggest.h"

#define MOST_TYPES 16
#define WIDEST_MARGIN 64

/* Leaves `out` NULL for a [source]. */
static int find_type(const struct ini_section *section, const struct widget_type **out, struct error *error)
{
	const char *names[MOST_TYPES] = { 0 };
	int count = 0, index = 0;

	for (; widget_types[count]; count++)
		names[count] = widget_types[count]->name;
	names[count] = "source";
	if (ini_section_type(section, names, &index, error) < 0)
		return -EINVAL;
	*out = widget_types[index];
	return 0;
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

	int r = widget_create(&screen_widget, screen, parser, &document->widgets[document->count++]);

	document->root = document->widgets[0];
	if (r < 0 || period_parse(screen, "every", &document->values.every, parser->error) < 0)
		return -EINVAL;
	return ini_int(screen, "margin", 0, WIDEST_MARGIN, &document->margin, parser->error);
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
		if (document->count > SCREEN_MAX_WIDGETS)
			return ini_section_fail(section, parser->error, "a screen may have at most %d widgets",
						SCREEN_MAX_WIDGETS);
		if (widget_create(type, section, parser, &document->widgets[document->count++]) < 0)
			return -EINVAL;
	}
	return 0;
}

static struct widget *find_member(const struct document *document, const struct ini_entry *entry, const char *name,
				  struct error *error)
{
	const char *names[SCREEN_MAX_WIDGETS + 1] = { 0 };
	struct widget *found = NULL;
	size_t named = 0;

	for (size_t i = 1; i < document->count; i++) {
		struct widget *widget = document->widgets[i];

		if (*widget->section->name)
			names[named++] = widget->section->name;
		if (strcasecmp(widget->section->name, name) != 0)
			continue;
		if (found) {
			ini_fail(entry, error, "the widgets on lines %u and %u are both named '%s'; rename one",
				 found->section->line, widget->section->line, name);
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

static void adopt(struct widget *parent, struct widget *child)
{
	struct widget **end = &parent->first_child;

	while (*end)
		end = &(*end)->next;
	*end = child;
	child->parent = parent;
}

static int add_member(struct widget *group, struct widget *member, const struct ini_entry *entry, struct error *error)
{
	const char *name = member->section->name;

	if (member->parent)
		return ini_fail(entry, error, "'%s' is in the %s on line %u already; a widget has one place", name,
				member->parent->type->name, member->parent->section->line);
	if (member->floats)
		return ini_fail(entry, error, "'%s' is placed by its own 'at'; remove that, or leave it out here",
				name);
	for (const struct widget *holder = group; holder; holder = holder->parent)
		if (holder == member)
			return ini_fail(entry, error, "'%s' would be inside itself; leave it out here", name);
	adopt(group, member);
	return 0;
}

static int fill_group(const struct document *document, struct widget *group, struct error *error)
{
	const struct ini_entry *entry = ini_find(group->section, "widgets");

	if (ini_require(group->section, "widgets", "cpu, memory", error) < 0)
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
	for (size_t i = 1; i < document->count; i++)
		if (document->widgets[i]->type->holds_widgets && fill_group(document, document->widgets[i], error) < 0)
			return -EINVAL;
	for (size_t i = 1; i < document->count; i++) {
		int depth = 0;

		for (const struct widget *holder = document->widgets[i]->parent; holder; holder = holder->parent)
			depth++;
		if (depth > SCREEN_MAX_DEPTH)
			return ini_section_fail(document->widgets[i]->section, error,
						"rows and columns may be at most %d deep", SCREEN_MAX_DEPTH);
	}
	for (size_t i = 1; i < document->count; i++)
		if (!document->widgets[i]->parent && !document->widgets[i]->floats)
			adopt(document->root, document->widgets[i]);
	return 0;
}

int document_parse(struct document *document, struct ini *ini, struct error *error)
{
	const char *slash = strrchr(ini->path, '/');
	g_autofree char *directory = g_strndup(ini->path, slash ? (size_t)(slash - ini->path) + 1 : 0);
	const struct parser parser = { &document->values, directory, error };

	document->ini = ini;
	document->margin = -1;
	document->values.every = SECOND;
	document->values.version = 1;
	document->values.done_fd = -1;
	if (parse_screen(document, &parser) < 0 || parse_sections(document, &parser, true) < 0 ||
	    parse_sections(document, &parser, false) < 0)
		return -EINVAL;
	if (document->count == 1)
		return ini_section_fail(document->root->section, error,
					"there is nothing to show; add a widget, such as [text] with text = Hello");
	return build_tree(document, error);
}

void document_finish(struct document *document)
{
	for (size_t i = 0; i < document->count; i++)
		widget_destroy(document->widgets[i]);
	values_finish(&document->values);
	ini_destroy(document->ini);
}
