#include "client/screen/binding.h"

#include <ctype.h>
#include <math.h>

static void add_keys(GPtrArray *keys, const char *const *more)
{
	while (*more)
		g_ptr_array_add(keys, (void *)*more++);
}

GPtrArray *binding_keys(const struct widget_type *type)
{
	GPtrArray *keys = widget_property_names(type);

	if (type == &screen_widget)
		add_keys(keys, (const char *[]){ "when", "every", "layer", "keep-awake", "come-forward", NULL });
	else
		add_keys(keys,
			 (const char *[]){ "when", "alert", "each", type->holds_widgets ? "widgets" : NULL, NULL });
	if (type->input)
		add_keys(keys, (const char *[]){ "run", "confirm", NULL });
	g_ptr_array_add(keys, NULL);
	return keys;
}

struct binding *binding_create(struct widget *widget, const struct ini_section *section)
{
	struct binding *binding = widget->owner = g_new0(struct binding, 1);

	binding->widget = widget;
	binding->section = section;
	binding->links = g_array_sized_new(FALSE, FALSE, sizeof(struct link), 1);
	return binding;
}

void binding_destroy(void *data)
{
	struct binding *binding = data;

	BINDING_FOR_LINKS(link, binding)
		template_destroy(link->template);
	g_array_unref(binding->links);
	condition_finish(&binding->when);
	condition_finish(&binding->alert);
	template_destroy(binding->length);
	template_destroy(binding->question);
	g_free(binding->job.wanted);
	g_free(binding->job.tried);
	g_free(binding->job.standing);
	g_free(binding);
}

static bool holds_words(const char *key)
{
	return strcmp(key, "text") == 0 || strcmp(key, "label") == 0 || strcmp(key, "confirm") == 0;
}

/* Words on show may hold a bare '#' or ';', as in "Track #1" and ";)". Other keys take any comment. */
static const char *text_of(const struct ini_entry *entry)
{
	size_t length = strlen(entry->value);

	if (!holds_words(entry->key))
		return entry->value;
	if (strncmp(entry->prose, entry->value, length) != 0)
		return entry->prose;

	const char *rest = entry->prose + length + strspn(entry->prose + length, " \t");

	return rest[0] == ';' && isblank((unsigned char)rest[1]) ? entry->value : entry->prose;
}

void binding_follow_link(const struct link *link, struct widget *widget)
{
	char text[SCREEN_MAX_TEXT_BYTES + 1], sample[SCREEN_MAX_TEXT_BYTES + 1];
	const struct value *lone = template_lone_value(link->template);
	struct content content = { .text = text,
				   .sample = sample,
				   .unit = lone ? lone->unit : NULL,
				   .varies = true,
				   .partial = !template_is_complete(link->template) };

	template_expand(link->template, text);
	template_sample(link->template, sample);
	if (!template_figure(link->template, &content.number))
		content.number = NAN;
	property_set_content(link->property, widget, &content);
	widget->unread = true;
}

int binding_set(struct binding *binding, const struct property *property, const struct ini_entry *entry,
		const struct parser *parser)
{
	const char *text = text_of(entry);
	bool is_path = property->kind == PROPERTY_PATH || (strcmp(entry->key, "font") == 0 && text_font_is_file(text));
	g_autofree char *whole = g_strconcat(is_path && *text != '/' ? parser->directory : "", text, NULL);
	char constant[SCREEN_MAX_TEXT_BYTES + 1];
	struct link link = { .property = property };

	if (property->required && !*text)
		return ini_fail(entry, parser->error, "it is empty; try %s", property->required);
	if (property->kind == PROPERTY_CONTENT) {
		if (template_parse(parser->values, entry, text, &link.template, parser->error) < 0)
			return -EINVAL;
		if (!template_is_constant(link.template)) {
			link.printed = holds_words(entry->key) ||
				       (strcmp(entry->key, "value") == 0 && !binding->widget->type->input &&
					!ini_find(binding->section, "text"));
			if (property->parse == property_check_number)
				template_needs_number(link.template);
			g_array_append_val(binding->links, link);
			binding_follow_link(&link, binding->widget);
			return 0;
		}
		template_expand(link.template, constant);
		template_destroy(link.template);
	}
	if (widget_set(binding->widget, entry->key, property->kind == PROPERTY_CONTENT ? constant : whole,
		       parser->error) < 0)
		return ini_fail(entry, parser->error, "%s", parser->error->message);
	return 0;
}

static int blame(const struct binding *binding, const char *key, struct error *error)
{
	const struct ini_entry *entry = ini_find(binding->section, key);

	return entry ? ini_fail(entry, error, "%s", error->message)
		     : ini_section_fail(binding->section, error, "%s", error->message);
}

int binding_parse(struct binding *binding, const struct parser *parser)
{
	const struct ini_section *section = binding->section;
	const struct widget_type *type = binding->widget->type;
	const struct ini_entry *when = ini_find(section, "when"), *alert = ini_find(section, "alert");
	const struct ini_entry *side = ini_find(section, ini_find(section, "width") ? "width" : "height");
	const struct ini_entry *confirm = ini_find(section, "confirm");
	const struct property *property;
	const char *blamed;

	if (confirm && !*text_of(confirm))
		return ini_fail(confirm, parser->error, "it is empty; try Are you sure?");
	if (confirm && template_parse(parser->values, confirm, text_of(confirm), &binding->question, parser->error) < 0)
		return -EINVAL;
	if (side && ini_find(section, "size"))
		return ini_fail(side, parser->error, "size gives this already; keep one of the two");
	for (size_t i = 0; (property = widget_property_at(type, i)); i++) {
		const struct ini_entry *entry = ini_find(section, property->name);

		if (entry ? binding_set(binding, property, entry, parser) < 0
			  : property->required &&
				    ini_require(section, property->name, property->required, parser->error) < 0)
			return -EINVAL;
	}
	if (type->check && type->check(binding->widget, &blamed, parser->error) < 0)
		return blame(binding, blamed, parser->error);
	if ((when && condition_parse(&binding->when, parser->values, when, parser->error) < 0) ||
	    (alert && condition_parse(&binding->alert, parser->values, alert, parser->error) < 0))
		return -EINVAL;
	binding->widget->warns = type != &screen_widget && condition_uses_values(&binding->when);
	return 0;
}

int binding_open(struct binding *binding, void (*warn)(const char *message), struct error *error)
{
	const char *blamed;
	int r = widget_open(binding->widget, &blamed, error);

	if (r < 0)
		blame(binding, blamed, error);
	if (r == -ENOENT && warn)
		warn(error->message);
	return r == -ENOENT ? 0 : r;
}

void binding_follow(struct binding *binding, uint64_t version)
{
	BINDING_FOR_LINKS(link, binding)
		if (template_changed_since(link->template, binding->version))
			binding_follow_link(link, binding->widget);
	binding->version = version;
}

const struct template *binding_template(const struct binding *binding, const char *name)
{
	BINDING_FOR_LINKS(link, binding)
		if (strcmp(link->property->name, name) == 0)
			return link->template;
	return NULL;
}
