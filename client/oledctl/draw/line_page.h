/* A page that follows the lines of standard input, as `log` and `progress -` do. */
#pragma once

#include "client/oledctl/core/presenter.h"
#include "client/oledctl/core/reader.h"

/* A CR ends a line too, as a meter needs. Returns whether there was news. It may come before the panel is known. */
typedef bool (*line_page_handler)(void *data, const char *text, size_t length, enum line_end end);

/* Opens the canvas, follows the input to its end, and closes it. `last` is optional, and follows the last line. */
enum exit_status line_page_run(const struct invocation *invocation, struct canvas *canvas,
			       const struct presenter_handlers *handlers, line_page_handler line, loop_callback last,
			       void *data);
