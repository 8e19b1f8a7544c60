/* A screen file, read into a tree of widgets and the values that they use. */
#pragma once

#include "client/screen/binding.h"
#include "client/ui/view.h"

/* A widget's section, and its place among the others. */
struct node {
	const struct ini_section *section;
	const struct widget_type *type;
	struct node *parent, *first_child, *next;
};

struct document {
	struct ini *ini;
	struct ini_section implied_screen; /* stands in when the file has no [screen] */
	struct values values;
	struct view *view;
	char *directory; /* of the file, with its last slash */
	int layer;	 /* enum oled_layer */
	bool may_keep_awake;
	struct condition keep_awake, come_forward;

	size_t node_count;
	struct node *nodes;  /* the [screen], then the rest in the file's order */
	GPtrArray *bindings; /* one for each widget */
};

static inline struct binding *document_binding(const struct document *document, size_t index)
{
	return document->bindings->pdata[index];
}

/* Takes `ini` over. Opens no file and starts nothing. Finish the document even after a failure. */
int document_parse(struct document *document, struct ini *ini, struct error *error);
void document_finish(struct document *document);

/* Gives the column of an `each` one more item. */
int document_add_item(struct document *document, struct binding *list, struct error *error);
