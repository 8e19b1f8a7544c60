/* What every widget has, and what each type must supply. A new type is a file in widgets/ and a line in its list. */
#pragma once

#include "client/ui/input.h"
#include "client/ui/parts/caption.h"
#include "client/ui/text/scroll.h"

#define UNBOUNDED (1 << 16)
#define NORMAL_PRIORITY 5
#define SHORTEST_CHARACTERS 5 /* of a body that can give way */
#define NO_COLOUR UINT32_MAX
#define WIDGET_MAX_PICTURE_BYTES ((size_t)16 * 1024 * 1024)

/* The length that something needs, and the most that it can use. */
struct span {
	int least, most;
};

/* In pixels, or in per cent of the parent. 0 leaves it to the layout. */
struct length {
	int amount;
	bool percent;
	bool snug; /* no more than it needs */
};

/* What a layout is being tried with. */
struct look {
	struct size panel;
	enum oled_depth depth;
	int split; /* as for view_set_split() */
	int gap;
	bool wraps_freely; /* a long line counts as the lines that it wraps into */
	bool squeezed;	   /* a text of many lines scrolls in one, to leave room for others */
	int strain;	   /* counts what had to be stacked, wrapped or squeezed */
};

/* What came of some input. */
enum action {
	ACTION_IGNORED,
	ACTION_TAKEN,
	ACTION_MOVED, /* its value has changed, and the person has not finished */
	ACTION_DONE,  /* pressed, chosen, or set to a new value */
};

/* The functions concern the body alone, without the caption. Only width() and height() are required. */
struct widget_type {
	const char *name;
	const struct property *properties;
	size_t size; /* of its struct, which begins with a struct widget */
	bool holds_widgets;
	bool has_caption;
	bool lines_up;	 /* its caption shares widths with its neighbours' */
	bool sets_font;	 /* `font` is for the body, and not for the caption */
	int roomy_lines; /* the caption moves above once that leaves the body this many lines; 0 for only when narrow */
	struct size padding; /* round the caption and the body. One that has it shows its states there */
	unsigned keys;	     /* that input() uses, as for input_ask_for() */

	/* Sets the defaults that are not zero. */
	void (*init)(struct widget *widget);
	/* Whether its properties agree; if not, it names the one to blame. */
	int (*check)(struct widget *widget, const char **blamed, struct error *error);
	/* Reads the files that it names. Nothing before this touches any. */
	int (*open)(struct widget *widget, const char **blamed, struct error *error);
	void (*finish)(struct widget *widget);
	/* After properties have been set. It tells widget_note() what has changed. */
	void (*refresh)(struct widget *widget);
	/* For one that records its `value`: at each of a screen's ticks, even while that is hidden. */
	void (*tick)(struct widget *widget, uint64_t wall);
	void (*draw)(struct widget *widget, const struct brush *brush);

	/* Before measuring, once it and its children have their typefaces. */
	void (*dress)(struct widget *widget, const struct look *look);
	struct span (*width)(struct widget *widget, const struct look *look);
	struct span (*height)(struct widget *widget, struct look *look, int width);
	void (*place)(struct widget *widget, struct look *look, struct box box);

	/* A type that has this can take the focus. It gets keys while it has that, and the touches that begin on it.
	 * Unless it ignores the input, it is refreshed and painted again. */
	enum action (*input)(struct widget *widget, const struct input *input);
	/* What the person has set it to, valid until it changes. A button has none. */
	const char *(*value)(const struct widget *widget);
};

#define SPEED_PROPERTY                                                                                                 \
	{                                                                                                              \
		PROPERTY("speed", INTEGER, struct widget, field.speed), .lowest = 1, .highest = SCROLL_FASTEST         \
	}

struct widget {
	const struct widget_type *type;
	struct widget *parent, *first_child, *last_child, *next;
	void *owner; /* for whoever made it */

	/* Properties. */
	int priority; /* 0 if none was given */
	bool floats;
	struct point at;
	struct length width, height;
	enum align align, valign;
	bool align_given, valign_given;
	const char *font; /* a description, unless it is `larger` or `smaller` */
	int font_size, font_step;
	struct content colour;
	bool invert;
	struct caption caption;

	/* Set by its owner. */
	bool hidden;   /* through widget_show() */
	bool alerting; /* through widget_alert(): it stands out, and is the last to be dropped */
	bool warns;    /* it shows only at times, so it outranks what is always there */
	bool is_item;  /* its siblings are like it, so they line up, and take turns before others do */
	bool busy;     /* what it started is still running */

	/* Kept by the toolkit. */
	struct field field; /* for a body that is text */
	double fraction;    /* how full it is, for its icon and colour; NAN if that means nothing */
	uint32_t shade;	    /* its colour or the one that it inherits, as last drawn */
	uint32_t rgb;	    /* or NO_COLOUR */
	bool unread;	    /* properties have been set since refresh() */
	bool moved;	    /* so the view must be laid out again */
	bool stale;	    /* so it must be painted again */
	bool dropped;	    /* for lack of room */
	bool in_band;	    /* it has the narrow part of two-colour glass to itself */
	bool placed;
	bool crowded; /* the next widget is only a row away */
	bool focused; /* and the focus is on show */
	bool pressed;
	bool editing;
	bool failed;
	uint64_t until; /* when those three end, or NEVER */
	struct typeface typeface;
	int shared_width;   /* of its column in a list, or 0 */
	enum align leaning; /* where its place in a row suggests that it stands */
	struct span span;   /* along its parent, and what it was given of that */
	int length;
	struct box box, body;
	uint64_t drawn_at;
	struct motion motion;
};

#define WIDGET_TYPE(name) extern const struct widget_type name##_widget;
#include "client/ui/widgets/list.h"
#undef WIDGET_TYPE

/* Ends with NULL. */
extern const struct widget_type *const widget_types[];
GPtrArray *widget_type_names(void);

/* The last child of `parent`, if that is not NULL. Like GLib, the toolkit aborts when memory runs out. */
struct widget *widget_create(const struct widget_type *type, struct widget *parent);
void widget_adopt(struct widget *parent, struct widget *child);
/* With its children. Only for one without a parent. */
void widget_destroy(struct widget *widget);

/* The widget after this one in the tree of `top`, parents first; NULL at the end. Unless it `enters`, the
 * widget's own children are passed over. */
struct widget *widget_walk(const struct widget *widget, const struct widget *top, bool enters);
#define WIDGET_FOR_EACH(each, top) for (struct widget * (each) = (top); (each); (each) = widget_walk(each, top, true))
/* For the work of every frame: most of a ready screen is hidden, being meant for other panels. */
#define WIDGET_FOR_SHOWN(each, top)                                                                                    \
	for (struct widget * (each) = (top); (each); (each) = widget_walk(each, top, !(each)->hidden))
bool widget_holds(const struct widget *holder, const struct widget *widget);

/* A type's own properties, then those of its caption and of every widget; NULL past the end. */
const struct property *widget_property_at(const struct widget_type *type, size_t index);
const struct property *widget_property(const struct widget_type *type, const char *name);
GPtrArray *widget_property_names(const struct widget_type *type);

/* Sets a property from text, as a screen file spells it. The text is copied, and is never read for {values}. */
int widget_set(struct widget *widget, const char *name, const char *text, struct error *error);
/* The same for text that cannot be wrong, such as a label or the program's own keyword. NULL sets nothing. */
void widget_give(struct widget *widget, const char *name, const char *text);
void widget_give_int(struct widget *widget, const char *name, int number);

/* Once its properties are set. Reads its font file and its picture; -ENOENT for a font that is not installed, which
 * deserves only a warning. */
int widget_open(struct widget *widget, const char **blamed, struct error *error);

void widget_show(struct widget *widget, bool shown);
/* Whether neither it nor anything that holds it is hidden. */
bool widget_is_shown(const struct widget *widget);
void widget_alert(struct widget *widget, bool alerting);
/* Shows for a few seconds that what it started has failed. */
void widget_fail(struct widget *widget, uint64_t now);

/* The rest is for the layout, the view and the types. */

/* Follows the properties that have been set. */
void widget_refresh(struct widget *widget);
void widget_note(struct widget *widget, enum change change);

/* Whether it takes part in the layout. A row or a column does only if something in it does. */
bool widget_shows(const struct widget *widget);
/* The first of `child` and those after it that shows in its parent's stack. */
struct widget *widget_member(struct widget *child);
#define WIDGET_FOR_MEMBERS(child, parent)                                                                              \
	for (struct widget * (child) = widget_member((parent)->first_child); (child);                                  \
	     (child) = widget_member((child)->next))

/* Its own `font`, applied to the one that it inherits. */
struct typeface widget_typeface(const struct widget *widget, struct typeface inherited);

/* What a [screen] leaves for its widgets. With `spare`, the rows above and below that it may give up. */
struct box screen_widget_room(const struct widget *widget, struct size panel, int *spare);
bool screen_widget_is_framed(const struct widget *widget);

/* Before measuring: passes the typeface down. */
void widget_dress(struct widget *widget, struct typeface inherited, const struct look *look);

/* For a widget_type whose body stretches to whatever room there is. */
struct span widget_any_width(struct widget *widget, const struct look *look);

/* With the caption, and with `width` and `height` obeyed; `whole` is what a percentage is of. */
struct span widget_width(struct widget *widget, const struct look *look, int whole);
struct span widget_height(struct widget *widget, struct look *look, int width);
void widget_place(struct widget *widget, struct look *look, struct box box);

/* All that it may paint: its box, a plate round that, and room above for accents. */
struct box widget_reach(const struct widget *widget);
/* With its children. */
void widget_draw(struct widget *widget, const struct brush *brush);
