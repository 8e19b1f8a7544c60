/* A surface that is kept showing a view, a screen or a dialog, from inside oled_dispatch(). */
#pragma once

#include "client/liboled-ui/oled-ui.h"
#include "client/screen/screen.h"
#include "client/ui/view.h"

/* What differs between the three. */
struct page_kind {
	/* Brings the picture up to date, at the surface's size. */
	struct screen_step (*advance)(struct oled_ui *ui, struct size size, enum oled_depth depth, bool is_shown);
	/* Sets what the surface should ask for, and returns the picture. */
	cairo_surface_t *(*present)(struct oled_ui *ui);
	bool (*input)(struct oled_ui *ui, const struct input *input);
	void (*finish)(struct oled_ui *ui);
	/* A dialog has neither of these. The second says whether there is such a value. */
	int (*set_value)(struct oled_ui *ui, const char *name, const char *text, struct error *error);
	bool (*get_value)(struct oled_ui *ui, const char *name, const char **text);
	/* Only a dialog has this. It comes after the rest of the work, and may free the surface. */
	void (*conclude)(struct oled_ui *ui);
};

struct oled_ui {
	const struct page_kind *kind;
	struct oled_surface *surface;
	void *state; /* the kind's own */

	oled_ui_action_handler on_action;
	oled_ui_warning_handler on_warning;
	void *action_data, *warning_data;
	GQueue notices; /* for the handlers, which are called only where they may free the surface */

	int timer;
	uint64_t deadline;
	bool is_laid_out, is_hidden, owes_frame, is_urgent, awaits_outcome;
	bool was_removed, has_gone; /* for now, and for good */
};

/* NULL, with errno set, if the surface cannot have it. */
struct oled_ui *page_create(struct oled_surface *surface, const struct page_kind *kind);

/* Something has changed: the next oled_dispatch() draws it. */
void page_stir(struct oled_ui *ui);

/* Both are told later. An action's value may be NULL. */
void page_note_action(const char *name, const char *value, struct oled_ui *ui);
void page_note_warning(struct oled_ui *ui, const char *message);

/* Makes it the connection's last error. Both set errno, and return the code or NULL. */
int page_fail(const struct oled_surface *surface, int code, const struct error *error);
void *page_refuse(const struct oled_surface *surface, int code, const struct error *error);

/* widgets.c. A font that is not installed is no failure: the default stands in. */
int widgets_set_properties(struct widget *widget, const char *const *properties, struct error *error);
