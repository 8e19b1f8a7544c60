/* A widget's `confirm`: a question that shows in place of its screen, before what the person did counts. */
#pragma once

#include "client/screen/binding.h"
#include "client/ui/dialog/dialog.h"

/* Starts zeroed. */
struct confirmation {
	struct dialog *dialog; /* NULL while nothing is asked */
	struct binding *binding;
	char *value; /* that the widget was set to; NULL for a button */
	uint64_t opened_at, last_input;
};

void confirmation_open(struct confirmation *confirmation, struct binding *binding, uint64_t now);
void confirmation_close(struct confirmation *confirmation);

/* As KEY_BIT()s. */
#define CONFIRMATION_KEYS (KEYS_ARROWS | KEY_BIT(KEY_IS_ENTER) | KEY_BIT(KEY_IS_BACK))
void confirmation_input(struct confirmation *confirmation, const struct input *input);

/* Paints it for the panel of `view`. Left alone, or once its widget is hidden, it is cancelled. */
struct view_step confirmation_advance(struct confirmation *confirmation, const struct view *view, uint64_t now);
