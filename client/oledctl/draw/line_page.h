/* A page that follows the lines of standard input, as `log` and `progress -` do. */
#pragma once

#include "client/oledctl/core/canvas.h"

struct line_page_handlers {
	/* Returns whether the picture has changed. It may be called before the canvas is open. */
	bool (*line)(void *data, const char *text, size_t length);
	/* Optional. The canvas has opened, or its panel has changed. */
	void (*place)(void *data);
	void (*draw)(void *data, cairo_t *cr);
	bool follows_meter; /* each state that ends in a CR is a line */
};

/* Opens the canvas, follows the input to its end, and closes it. */
enum exit_status line_page_run(const struct invocation *invocation, struct canvas *canvas,
			       const struct line_page_handlers *handlers, void *data);
