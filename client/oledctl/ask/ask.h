/* Runs a dialog on the panel, under the options that every question has. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/ui/dialog/dialog.h"

/* What is printed. */
typedef void (*ask_printer)(const struct dialog *dialog, const void *data);

struct question {
	enum oled_layer layer;
	ask_printer print; /* optional */
	const void *data;
	bool follows; /* it also prints at each change */
};

/* Destroys the dialog. EXIT_DONE means that a person answered. */
enum exit_status ask(const struct invocation *invocation, struct dialog *dialog, const struct question *question);
