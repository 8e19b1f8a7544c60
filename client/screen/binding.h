/* One section of a screen file as a widget, and the {values} that its properties follow. */
#pragma once

#include "client/screen/condition.h"
#include "client/ui/widget.h"

/* A property whose text has values in it. */
struct link {
	const struct property *property;
	struct template *template;
	bool printed; /* its text shows, rather than only its number */
};

/* What follows when the person has worked a widget. */
struct job {
	enum {
		JOB_IDLE,
		JOB_ACTING,
		JOB_SETTLING,
	} stage;
	uint64_t due;
	pid_t pid;
	char *wanted, *tried, *standing; /* values: yet to be run, being run, and in force */
	bool has_source;
};

/* The `owner` of a widget. */
struct binding {
	struct widget *widget;
	const struct ini_section *section;
	struct condition when, alert;
	uint64_t alerted; /* when the alert last held; 0 if it never has */
	GArray *links;
	uint64_t version; /* of the values, when it last followed them */
	struct job job;
	struct template *question; /* its `confirm`, or NULL */

	/* Of the column that holds what `each` repeats. */
	const struct node *repeated;
	struct template *length;
	int item_count;
	bool has_complained;
};

struct parser {
	struct values *values;
	const char *directory; /* of the file, with its last slash */
	struct error *error;
};

#define BINDING_FOR_LINKS(link, binding)                                                                               \
	for (struct link * (link) = (struct link *)(void *)(binding)->links->data;                                     \
	     (link) < (struct link *)(void *)(binding)->links->data + (binding)->links->len; (link)++)

/* Every key of such a section, and then NULL. */
GPtrArray *binding_keys(const struct widget_type *type);

/* The widget stays the caller's. */
struct binding *binding_create(struct widget *widget, const struct ini_section *section);
void binding_destroy(void *data);

int binding_parse(struct binding *binding, const struct parser *parser);
int binding_set(struct binding *binding, const struct property *property, const struct ini_entry *entry,
		const struct parser *parser);
/* Reads its files. `warn` is optional. */
int binding_open(struct binding *binding, void (*warn)(const char *message), struct error *error);

/* Gives the widget the values that have changed. */
void binding_follow(struct binding *binding, uint64_t version);
void binding_follow_link(const struct link *link, struct widget *widget);

/* NULL if that property has no values in it. */
const struct template *binding_template(const struct binding *binding, const char *name);
