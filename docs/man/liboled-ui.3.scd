liboled-ui(3)

# NAME

liboled-ui - text, widgets, dialogs and screens on the OLED panels that oledd drives

# SYNOPSIS

*#include <oled-ui.h>*

Compile and link with *pkg-config --cflags --libs oled-ui*.

# DESCRIPTION

This is the toolkit of *oledctl*(1), for the surfaces of *liboled*(3). It needs no loop of its own: whenever
*oled_get_fd*() is readable, call *oled_dispatch*(), which draws, takes input and calls your handlers. A handler may
call anything but *oled_dispatch*() and *oled_disconnect*(). What a call changes reaches the panel at the next dispatch,
never faster than the panel takes frames, and is drawn again after a restart of the daemon.

Failures are reported as in *liboled*(3), and *oled_get_error*() names the cause. A connection, a surface or a ui may be
NULL: such a call does nothing, or fails with EINVAL.

The library never prints or exits, and leaves the program's fontconfig configuration alone. Like Pango, which it uses,
it starts threads, and aborts when memory runs out. All of it is for one thread at a time, even with several connections.

_Properties_ are names and values in turn, and then NULL; a NULL list is empty. They are spelt as the keys of
*oledd-screen*(5), but are only ever text: braces mean nothing. In C, *OLED_UI_WITH("font", "12", "align", "left")*
writes such a list in place. Every text is copied.

# EXAMPLE

```
#include <oled-ui.h>
#include <poll.h>

static void on_action(const char *name, const char *value, void *ui)
{
	(void)name;
	oled_ui_set_value(ui, "level", value);
}

int main(void)
{
	struct oled *oled = oled_connect(NULL);
	struct oled_ui *ui = oled_ui_new(oled_surface_new(oled, "fan"), NULL);
	struct pollfd work = { oled_get_fd(oled), POLLIN, 0 };

	oled_ui_add(ui, NULL, "number", "level", OLED_UI_WITH("value", "0", "unit", "%"));
	oled_ui_add(ui, NULL, "slider", "fan", OLED_UI_WITH("label", "Fan", "step", "10"));
	oled_ui_set_action_handler(ui, on_action, ui);
	while (ui && poll(&work, 1, -1) >= 0)
		oled_dispatch(oled);
	return 1;
}
```

# TEXT

```
int oled_ui_text(cairo_t *cr, int x, int y, int width, int height,
	const char *text, const char *const *style);
```

Sets _text_ as *oledctl text* does: as large as fits the box, wrapped if it must be, and with an ellipsis if it still
does not fit. It paints with the source of _cr_, unless _style_ has a *colour* or *invert*. _style_ has the properties of
a *[message]*. It works on any cairo context and needs no connection, so its only report of a failure is -EINVAL.

```
oled_ui_text(oled_surface_begin(page), 2, 2, 124, 60, "Grüße 日本", NULL);
oled_surface_commit(page);
```

# WIDGETS AND SCREENS

A *struct oled_ui* draws one surface and takes its input. It is freed with the surface. The program still sets that
surface's layer, size and other properties, but must no longer begin or commit it, and its event handler no longer gets
that surface's events.

```
struct oled_ui *oled_ui_load(struct oled_surface *surface, const char *file);
struct oled_ui *oled_ui_parse(struct oled_surface *surface, const char *text);
```

Show a screen file, with its sources, conditions, alerts and *run* commands. _file_ is a path, which has a */* or a *.*,
or the name of an installed screen such as *system*. The error for a wrong file gives its line.

```
struct oled_ui *oled_ui_new(struct oled_surface *surface,
	const char *const *properties);
int oled_ui_add(struct oled_ui *ui, const char *parent, const char *type,
	const char *name, const char *const *properties);
int oled_ui_set(struct oled_ui *ui, const char *name, const char *property,
	const char *text);
```

Build a screen from C. *oled_ui_new*() takes the *margin*, *gap*, *frame*, *font*, *valign*, *colour* and *invert* of a
*[screen]*. *oled_ui_add*() adds a widget of a _type_ such as *bar* to the row or column named _parent_, or with NULL to
the bottom of the screen. A widget that takes input needs a _name_; for others it may be NULL. After a failure nothing
has been added. *oled_ui_set*() changes a property later.

Here *when* and *alert* are *yes* or *no*. The keys that only a file can have are *each*, *widgets*, *run* and *confirm*.

```
int oled_ui_set_value(struct oled_ui *ui, const char *name, const char *text);
const char *oled_ui_get_value(struct oled_ui *ui, const char *name);
```

In a screen file, these are of *{*_name_*}*. For a widget that was added they are of its *value*, or else its *text*, and
setting a graph's adds a column. The result lasts until the next call on the ui or its connection.

```
typedef void (*oled_ui_action_handler)(const char *name, const char *value,
	void *data);
void oled_ui_set_action_handler(struct oled_ui *ui,
	oled_ui_action_handler handler, void *data);
```

The handler is called when the person has worked a widget, with what *oledctl screen* would print. _value_ is NULL for a
button. Both texts last for the call.

```
typedef void (*oled_ui_warning_handler)(const char *message, void *data);
void oled_ui_set_warning_handler(struct oled_ui *ui,
	oled_ui_warning_handler handler, void *data);
```

The handler is told what goes wrong later, such as a source that fails. If the surface is cleared or replaced, the ui
says so here and stops drawing; free the surface then.

# DIALOGS

```
typedef void (*oled_ui_answer_handler)(enum oled_ui_result result,
	const char *answer, void *data);
struct oled_surface *oled_ui_ask(struct oled *oled, const char *type,
	const char *const *options, oled_ui_answer_handler handler, void *data);
```

Opens a dialog of *oledctl*(1) on a surface of its own, and returns at once. Until the next dispatch you may still set
that surface's panel or layer. It is freed just before the handler hears of the dialog's end, so the handler may ask the
next question, and no page flashes between the two. To withdraw a question, free its surface; the handler is then not
called. The handler may be NULL.

_options_ are written like properties, and are the command's. Every _type_ has *title*, *timeout*, *font* and *colour*.

*menu*
	*item*, once for each; or *items*, parted by newlines or else commas. Also *default* and *index*.

*confirm*
	*text*, *yes* and *no*.

*number*
	*min*, *max*, *step*, *default*, *unit* and *follow*.

*input*
	*default*, *characters* and *secret*. The library wipes its copies of the answer.

*alert*
	*text* and *ok*.

*index*, *follow* and *secret* are *yes* or *no*. _answer_ lasts for the call. The _result_ is one of:

OLED_UI_ANSWERED
	_answer_ is what the command would print; for *confirm* and *alert*, that is empty.

OLED_UI_CANCELLED
	Or answered No, cleared or replaced. _answer_ is NULL.

OLED_UI_TIMED_OUT
	_answer_ is NULL.

OLED_UI_CHANGED
	A number with *follow* has moved to _answer_, and is still open. One that ends unanswered first moves back to its start.

```
static void on_answer(enum oled_ui_result result, const char *answer, void *ui)
{
	if (result == OLED_UI_ANSWERED)
		oled_ui_set_value(ui, "target", answer);
}

oled_ui_ask(oled, "number", OLED_UI_WITH("title", "Target", "min", "10",
	"max", "30", "step", "0.5", "unit", "°C"), on_answer, ui);
```

# ERRORS

As in *liboled*(3), and:

EINVAL
	A wrong type, property, option, value or screen file.

ENOENT
	No widget, value or screen has that name.

EEXIST
	Another widget has that name.

EBUSY
	The surface has a ui already.

ENODATA
	The value is unset.

# SEE ALSO

*liboled*(3), *oledd-screen*(5), *oledctl*(1)
