/* A screen file, read into a tree of widgets and the values that they use. */
#pragma once

#include "client/screen/widgets/widget.h"

struct document {
	struct ini *ini;
	struct ini_section implied_screen; /* stands in when the file has no [screen] */
	struct values values;
	int margin; /* -1 leaves it to the layout */

	struct widget *root; /* holds all that are neither in a group nor placed with `at` */
	size_t count;
	struct widget *widgets[SCREEN_MAX_WIDGETS + 1]; /* the root, then the rest in the file's order */
};

/* Takes `ini` over. Opens no file and starts nothing. Finish the document even after a failure. */
int document_parse(struct document *document, struct ini *ini, struct error *error);
void document_finish(struct document *document);
