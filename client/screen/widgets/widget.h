/* What every widget has, and what each kind must supply. A new kind is one file here, and a line in widget_types[]. */
#pragma once

#include "client/screen/condition.h"
#include "client/screen/widgets/caption.h"

#define UNBOUNDED (1 << 16)
#define NORMAL_PRIORITY 5
#define WIDGET_MAX_TEMPLATES 10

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
	int gap;
	bool wraps_freely; /* a long line counts as the lines that it wraps into */
	int strain;	   /* counts what had to be stacked, wrapped or squeezed */
};

struct parser {
	struct values *values;
	const char *directory; /* of the file, with its last slash */
	struct error *error;
};

struct widget;

/* The functions concern the body alone, without the caption. Only width() and height() are required. */
struct widget_type {
	const char *name;
	const char *const *keys; /* besides widget_keys[] */
	size_t size;		 /* of its struct, which begins with a struct widget */
	bool holds_widgets;
	bool lines_up;	 /* its caption shares widths with its neighbours' */
	bool sets_font;	 /* `font` is for the body, and not for the caption */
	int roomy_lines; /* the caption moves above once that leaves the body this many lines; 0 for only when narrow */

	int (*parse)(struct widget *widget, const struct parser *parser);
	/* Reads the files that it names. Parsing touches nothing outside the text. */
	int (*open)(struct widget *widget, struct error *error);
	void (*finish)(struct widget *widget);
	/* After values have changed. Its field and caption are seen to already. */
	enum change (*refresh)(struct widget *widget);
	/* At each of the screen's ticks, even while that is hidden. */
	enum change (*tick)(struct widget *widget, struct moment now);
	void (*draw)(struct widget *widget, const struct brush *brush);

	struct span (*width)(struct widget *widget, const struct look *look);
	struct span (*height)(struct widget *widget, struct look *look, int width);
	void (*place)(struct widget *widget, struct look *look, struct box box);
};

struct widget {
	const struct widget_type *type;
	const struct ini_section *section;
	struct widget *parent, *first_child, *next;

	struct condition when;
	int priority; /* 0 if the file gives none */
	bool floats;
	struct point at;
	struct length width, height;
	enum align align, valign;
	bool align_given, valign_given;
	const char *font_name;
	int font_size, font_step;

	struct template *templates[WIDGET_MAX_TEMPLATES];
	size_t template_count;
	const struct template *recorded; /* what tick() needs */
	struct caption caption;
	struct field field; /* for a body that is text */

	bool wanted;  /* its own `when` holds */
	bool dropped; /* for lack of room */
	bool placed;
	bool stale;
	uint64_t version; /* of the values, when it last followed them; 0 if it never has */
	struct typeface typeface;
	enum align leaning; /* where its place in a row suggests that it stands */
	struct box box, body;
	uint64_t drawn_at;
};

/* Both end with NULL. */
extern const struct widget_type *const widget_types[];
extern const char *const widget_keys[];

extern const struct widget_type text_widget, number_widget, bar_widget, graph_widget, icon_widget, image_widget,
	rule_widget, row_widget, column_widget, screen_widget;

/* `out` is set even after a failure, for the caller to destroy. */
int widget_create(const struct widget_type *type, const struct ini_section *section, const struct parser *parser,
		  struct widget **out);
void widget_destroy(struct widget *widget);

/* For parse(). The widget owns the template; `out` is left alone if the key is absent or empty. */
int widget_template(struct widget *widget, const struct parser *parser, const char *key, const struct template **out);
/* The same for a text that stands in for an absent key; errors name `entry`. */
int widget_adopt(struct widget *widget, const struct parser *parser, const struct ini_entry *entry, const char *text,
		 const struct template **out);
/* The same for a key that must be there. */
int widget_require(struct widget *widget, const struct parser *parser, const char *key, const char *example,
		   const struct template **out);

enum change widget_refresh(struct widget *widget, uint64_t version);

/* Whether it takes part in the layout. A row or a column does only if something in it does. */
bool widget_shows(const struct widget *widget);

/* Its own `font`, applied to the one that it inherits. */
struct typeface widget_typeface(const struct widget *widget, struct typeface inherited);

/* Before measuring: passes the typeface down, and lines captions up. */
void widget_dress(struct widget *widget, struct typeface inherited);

/* With the caption, and with `width` and `height` obeyed; `whole` is what a percentage is of. */
struct span widget_width(struct widget *widget, const struct look *look, int whole);
struct span widget_height(struct widget *widget, struct look *look, int width);
void widget_place(struct widget *widget, struct look *look, struct box box);

/* All that it may paint: its box, and room above for accents. */
struct box widget_reach(const struct widget *widget);
void widget_draw(struct widget *widget, const struct brush *brush);
uint64_t widget_next_step(const struct widget *widget);
