/* Puts screens on the panel, and feeds them standard input. */
#pragma once

#include "client/oledctl/core/presenter.h"
#include "client/screen/locate.h"
#include "client/screen/screen.h"

/* The caller sets the first two; the rest starts zeroed. */
struct show {
	struct screen *screen; /* destroyed as soon as it has left the panel */
	struct screen_file file;

	struct showing *showing;
	struct canvas canvas;
	struct presenter presenter;
	struct presenter_handlers handlers;
	struct task task;
	uint64_t sized_at; /* when the panel became known, or 0 */
	bool has_opened;   /* its first frame has been asked for */
	bool has_new_lines;
};

/* `reads_input` is false when standard input held a screen's file. */
enum exit_status screen_show(struct show *shows, size_t count, const struct invocation *invocation, bool reads_input);
