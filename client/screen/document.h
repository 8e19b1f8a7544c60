/* A screen file, read into a tree of widgets and the values that they use. */
#pragma once

#include "client/screen/binding.h"
#include "client/ui/view.h"

struct document {
	struct ini *ini;
	struct ini_section implied_screen; /* stands in when the file has no [screen] */
	struct values values;
	struct view *view;
	GPtrArray *bindings; /* the [screen], then the rest in the file's order */
};

static inline struct binding *document_binding(const struct document *document, size_t index)
{
	return document->bindings->pdata[index];
}

/* Takes `ini` over. Opens no file and starts nothing. Finish the document even after a failure. */
int document_parse(struct document *document, struct ini *ini, struct error *error);
void document_finish(struct document *document);
