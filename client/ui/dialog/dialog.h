/* A question to the person at the panel: a view, and what came of it. Like a view, it does no I/O and is told the time.
 *
 *   struct dialog *dialog = dialog_confirm(NULL, "Restart?", NULL, NULL);
 *   dialog_dress_surface(dialog, surface);
 *   view_set_panel(dialog->view, size, depth);
 *   ... dialog_input() for each input, and dialog_advance() in place of view_advance() ...
 *   until dialog->state != DIALOG_OPEN
 *
 * All texts are copied. A title may be NULL or empty. */
#pragma once

#include "client/ui/dialog/keyboard.h"
#include "client/ui/dialog/stepper.h"
#include "client/ui/view.h"

enum dialog_state {
	DIALOG_OPEN,
	DIALOG_ANSWERED,
	DIALOG_CANCELLED, /* No is this too */
};

struct dialog {
	struct view *view; /* `font` and `colour` go on its root */
	enum dialog_state state;
	/* For menu_selected(), stepper_text() or keyboard_text(); otherwise the button that agrees. */
	struct widget *control;
	bool has_moved; /* a number has changed; for the owner to clear */

	struct widget *message; /* of a confirmation or an alert */
	struct widget *refusal; /* the button that says No */
	bool is_secret;
	struct input finger; /* as it landed */
	int travel;	     /* sideways, since then */
	int repeats;
	uint64_t repeat_at; /* of a finger that is held, or NEVER */
};

/* Items count from 0. */
struct dialog *dialog_menu(const char *title, const char *const *items, int count, int selected);
/* NULL gives the usual words. No comes first, and is selected. */
struct dialog *dialog_confirm(const char *title, const char *question, const char *yes, const char *no);
/* For the alert layer. A tap anywhere acknowledges it, and no input cancels it. It is red until it is given a colour.
 */
struct dialog *dialog_alert(const char *title, const char *text, const char *acknowledge);
/* These two give NULL, and the cause, for settings that disagree. */
struct dialog *dialog_number(const char *title, const struct stepper_range *range, struct error *error);
struct dialog *dialog_text(const char *title, const struct keyboard_entry *entry, struct error *error);
/* For one that ends unanswered: a number goes back to its start. Returns whether that moved it. */
bool dialog_revert(struct dialog *dialog);
void dialog_destroy(struct dialog *dialog);

/* Asks for its keys and touch, keeps a secret, and suits the dialog to the input that the surface's panel has. */
void dialog_dress_surface(struct dialog *dialog, struct oled_surface *surface);
/* The last part of that. */
void dialog_suit(struct dialog *dialog, struct controls controls);

void dialog_input(struct dialog *dialog, const struct input *input);
struct view_step dialog_advance(struct dialog *dialog, uint64_t now);
