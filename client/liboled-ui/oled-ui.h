/* liboled-ui: the text, widgets, dialogs and screen files of oledctl, on liboled's surfaces. Build with
 * `pkg-config --cflags --libs oled-ui`; liboled-ui(3) is the manual.
 *
 * Failures are reported as in liboled, and oled_get_error() has a sentence for people. A connection, surface or ui may
 * be NULL: such a call does nothing, or fails with EINVAL. The library never prints or exits, but like Pango, which it
 * uses, it starts threads and aborts when memory runs out. All of it is for one thread at a time.
 *
 * It needs no loop of its own. Whenever oled_get_fd() is readable, oled_dispatch() draws, takes input and calls the
 * handlers, which may call anything but oled_dispatch() and oled_disconnect(). */
#ifndef OLED_UI_H
#define OLED_UI_H

#include <oled.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Properties are names and values in turn, and then NULL. They are spelt as the keys of oledd-screen(5), but are only
 * ever text: braces mean nothing. NULL is no properties. In C, this writes such a list in place:
 *
 *   OLED_UI_WITH("font", "12", "align", "left") */
#define OLED_UI_WITH(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* Text */

/* Sets text as `oledctl text` does: as large as fits the box, in cr's source. `style` has the properties of a
 * [message]. It needs no connection, so its failures have only an errno. */
int oled_ui_text(cairo_t *cr, int x, int y, int width, int height, const char *text, const char *const *style);

/* Widgets and screens */

/* What draws one surface and takes its input. It is freed with the surface, which the program must no longer begin or
 * commit itself, and whose events the program's handler no longer gets. */
struct oled_ui;

/* An empty one, with the properties of a [screen], for oled_ui_add(). */
struct oled_ui *oled_ui_new(struct oled_surface *surface, const char *const *properties);

/* One from a screen file: a path, which has a '/' or a '.', or the name of an installed screen. */
struct oled_ui *oled_ui_load(struct oled_surface *surface, const char *file);
/* The same from a file's text. */
struct oled_ui *oled_ui_parse(struct oled_surface *surface, const char *text);

/* Adds a widget to the row or column named `parent`, or with NULL to the bottom of the screen. `name` may be NULL for
 * one that takes no input. After a failure nothing has been added. */
int oled_ui_add(struct oled_ui *ui, const char *parent, const char *type, const char *name,
		const char *const *properties);

/* Changes a widget that was added. Its `when` and `alert` are yes or no. */
int oled_ui_set(struct oled_ui *ui, const char *name, const char *property, const char *text);

/* The {name} of a screen file. Of a widget that was added, it is the value, or else the text; a graph gains a column.
 */
int oled_ui_set_value(struct oled_ui *ui, const char *name, const char *text);
/* Valid until the next call on the connection or the ui. Fails with ENOENT for a wrong name, and ENODATA while unset.
 */
const char *oled_ui_get_value(struct oled_ui *ui, const char *name);

/* The person has worked the widget of this name. `value` is NULL for a button. Both last for the call. */
typedef void (*oled_ui_action_handler)(const char *name, const char *value, void *data);
void oled_ui_set_action_handler(struct oled_ui *ui, oled_ui_action_handler handler, void *data);

/* Tells of what goes wrong while it runs, such as a source that fails or a surface that has been cleared. */
typedef void (*oled_ui_warning_handler)(const char *message, void *data);
void oled_ui_set_warning_handler(struct oled_ui *ui, oled_ui_warning_handler handler, void *data);

/* Dialogs */

/* Values never change. Later versions may add more, so ignore those that you do not know. */
enum oled_ui_result {
	OLED_UI_ANSWERED = 0,
	OLED_UI_CANCELLED = 1, /* or answered No, cleared or replaced */
	OLED_UI_TIMED_OUT = 2,
	OLED_UI_CHANGED = 3 /* only for a number with "follow", which stays open */
};

/* `answer` is what the command would print, and lasts for the call. It is NULL when cancelled or timed out. */
typedef void (*oled_ui_answer_handler)(enum oled_ui_result result, const char *answer, void *data);

/* Opens a "menu", "confirm", "number", "input" or "alert", with the options of that command, and returns at once. Its
 * surface is freed just before the handler hears of its end. Free it sooner to withdraw the question unanswered. */
struct oled_surface *oled_ui_ask(struct oled *oled, const char *type, const char *const *options,
				 oled_ui_answer_handler handler, void *data);

#ifdef __cplusplus
}
#endif

#endif
