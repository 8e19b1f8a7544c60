/* [menu]: rows with a frame round the selected one, and a scroll bar when they do not all fit. */
#include "client/ui/widgets/menu.h"

#include "client/ui/parts/wrap.h"
#include "client/ui/text/clean.h"

#define WANTED_ROWS 4
#define ITEMS_MEASURED 32 /* to choose the font; a list may have thousands */
#define MOST_STRETCH 4	  /* spare height goes to the rows, which makes them easier to hit */
#define NARROW_WIDTH 48	  /* below this, every pixel of a row is needed for text */
#define SHORTEST_THUMB 3
#define MOST_LINES 3

struct tried {
	int size, width;
	bool cut;
};

struct menu {
	struct widget widget;
	struct content list, value;
	char *list_taken;
	char **items; /* each on one line */
	int count;
	bool other_script; /* some item is legible only at FONT_FOR_ANY_SCRIPT */

	struct tried tried; /* the last measuring of the items */
	int selected, top, rows;
	struct text_style style;
	struct box area, scroll_bar;
	int pitch; /* a frame is one pixel higher: neighbours share a line, since only one of them is ever drawn */
	struct scroller selected_text;
};

static const struct property properties[] = {
	{ PROPERTY("items", CONTENT, struct menu, list), .required = "Play, Pause, Stop" },
	{ PROPERTY("value", CONTENT, struct menu, value) },
	{ 0 },
};

static struct menu *menu_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct menu, widget);
}

static int clamp_top(const struct menu *menu, int top)
{
	return clamp_int(top, 0, MAX(menu->count - menu->rows, 0));
}

/* One more row shows beyond it, where there is room. */
void menu_select(struct widget *widget, int item)
{
	struct menu *menu = menu_of(widget);
	int context = menu->rows >= 3;

	menu->selected = item = clamp_int(item, 0, menu->count - 1);
	if (menu->rows > 0)
		menu->top = clamp_top(menu, clamp_int(menu->top, item + context - (menu->rows - 1), item - context));
	widget->stale = true;
}

int menu_selected(const struct widget *widget)
{
	return menu_of(widget)->selected;
}

void menu_set_items(struct widget *widget, const char *const *texts, int count)
{
	const struct text_style smallest = { .largest = FONT_SMALLEST };
	struct menu *menu = menu_of(widget);

	g_strfreev(menu->items);
	menu->items = g_new0(char *, (size_t)count + 1);
	menu->count = count;
	menu->other_script = false;
	menu->tried.size = 0;
	for (int i = 0, measured = 0; i < count; i++) {
		menu->items[i] = g_strdelimit(text_clean(texts[i], strlen(texts[i])), "\n", ' ');
		if (!g_str_is_ascii(menu->items[i]) && !menu->other_script && measured++ < ITEMS_MEASURED)
			menu->other_script =
				!text_measure(menu->items[i], &smallest, (struct size){ BOUNDLESS, BOUNDLESS }).crisp;
	}
	widget->moved = true;
}

/* A value that is set selects its item, once. */
static void refresh(struct widget *widget)
{
	struct menu *menu = menu_of(widget);

	if (g_strcmp0(menu->list.text, menu->list_taken) != 0) {
		g_auto(GStrv) items = content_items(&menu->list);

		menu_set_items(widget, (const char *const *)items, (int)g_strv_length(items));
		g_free(menu->list_taken);
		menu->list_taken = g_strdup(menu->list.text);
		menu_select(widget, menu->selected);
	}
	for (int i = 0; menu->value.text && i < menu->count; i++) {
		if (strcmp(menu->items[i], menu->value.text) == 0) {
			menu_select(widget, i);
			g_clear_pointer(&menu->value.text, g_free);
		}
	}
}

static const char *value(const struct widget *widget)
{
	return menu_of(widget)->count ? menu_of(widget)->items[menu_selected(widget)] : "";
}

static void finish(struct widget *widget)
{
	g_free(menu_of(widget)->list_taken);
	g_strfreev(menu_of(widget)->items);
	text_destroy(menu_of(widget)->selected_text.text);
}

/* Chooses the style. Returns the least pitch, which has room for the frame's line and a gap. */
static int dress_rows(struct menu *menu, const struct look *look, int lines)
{
	const struct typeface *typeface = &menu->widget.typeface;
	bool full = menu->other_script && look->panel.height > FONT_FOR_ANY_SCRIPT + 2 + 2 * SHIFT_MARGIN;
	int size = MAX(typeface->metrics->size, full ? FONT_FOR_ANY_SCRIPT : 0);
	int height = full ? size : typeface->metrics->cap_height + typeface->metrics->descent;

	menu->style = (struct text_style){ .font = typeface->name,
					   .largest = size,
					   .smallest = size,
					   .smooth = typeface->smooth,
					   .align = ALIGN_NATURAL,
					   .vertical = ALIGN_CENTRE,
					   .overflow = lines > 1 ? TEXT_WRAP : TEXT_ELLIPSIS };
	if (typeface->name)
		height = MAX(height,
			     text_measure("Hg", &menu->style, (struct size){ BOUNDLESS, BOUNDLESS }).block.height);
	return height + (lines - 1) * (size + (size > FONT_SMALLEST)) + 2;
}

static int indent(const struct menu *menu)
{
	return menu->area.width < NARROW_WIDTH ? 0 : 4;
}

static struct box frame_of(const struct menu *menu, int row)
{
	return (struct box){ menu->area.x, menu->area.y + row * menu->pitch, menu->area.width, menu->pitch + 1 };
}

/* Returns how many items are cut short. */
static int arrange(struct menu *menu, struct box box, int least_pitch)
{
	int bar = box.width < NARROW_WIDTH ? 1 : 3, cut = 0;

	menu->rows = clamp_int((box.height - 1) / least_pitch, 1, MAX(menu->count, 1));
	menu->pitch = clamp_int((box.height - 1) / menu->rows, 1, least_pitch + MOST_STRETCH);

	int spare = box.height - 1 - menu->rows * menu->pitch;

	menu->area = (struct box){ box.x, box.y + MIN(spare / 2, 2), box.width, box.height - spare };
	menu->scroll_bar = (struct box){ box.x + box.width - bar, menu->area.y, bar, menu->area.height };
	if (menu->rows < menu->count)
		menu->area.width -= bar + MIN(bar, 2);
	for (int i = 0; i < MIN(menu->count, ITEMS_MEASURED); i++)
		cut += text_measure(menu->items[i], &menu->style,
				    box_size(box_inset(frame_of(menu, 0), indent(menu), 1)))
			       .cut;
	return cut;
}

/* The font grows only while enough rows show and nothing is cut short. */
static struct span height(struct widget *widget, struct look *look, int room)
{
	struct menu trial = *menu_of(widget), *menu = menu_of(widget);
	int pitch = dress_rows(&trial, look, 1), size = widget->typeface.metrics->size;
	int rows = clamp_int((look->panel.height - 13) / pitch, 1, clamp_int(menu->count, 1, 2));

	if (size > FONT_SMALLEST && !widget->typeface.fixed) {
		rows = MIN(menu->count, WANTED_ROWS);
		if (menu->tried.size != size || menu->tried.width != room)
			menu->tried = (struct tried){
				size, room, arrange(&trial, (struct box){ 0, 0, room, rows * pitch + 1 }, pitch) > 0
			};
		look->strain += menu->tried.cut || size > MAX(MIN(look->panel.width, look->panel.height) / 8, 12);
	}
	return (struct span){ rows * pitch + 1,
			      MIN(menu->count * (pitch + MOST_STRETCH) *
						  (look->panel.height > look->panel.width ? MOST_LINES : 1) +
					  1,
				  UNBOUNDED) };
}

/* An upright panel has height to spare and little width, so its items may wrap. */
static void place(struct widget *widget, struct look *look, struct box box)
{
	struct menu *menu = menu_of(widget);
	int cut = arrange(menu, box, dress_rows(menu, look, 1));

	for (int lines = 2; cut > 0 && lines <= MOST_LINES && look->panel.height > look->panel.width; lines++) {
		struct menu taller = *menu;
		int pitch = dress_rows(&taller, look, lines), still_cut = arrange(&taller, box, pitch);

		if (taller.rows < MIN(menu->count, WANTED_ROWS - 1) || taller.pitch < pitch || still_cut >= cut)
			break;
		*menu = taller;
		cut = still_cut;
	}
	menu_select(widget, menu->selected);
}

/* The thumb touches an end only when the list is there. */
static void draw_scroll_bar(const struct menu *menu, const struct brush *brush)
{
	struct box bar = menu->scroll_bar;
	int length = MIN(MAX(bar.height * menu->rows / menu->count, SHORTEST_THUMB), bar.height - 2);
	int travel = bar.height - length, last_top = menu->count - menu->rows;
	int offset = (int)(((int64_t)travel * menu->top + last_top / 2) / last_top);

	if (menu->top > 0 && menu->top < last_top)
		offset = clamp_int(offset, 1, travel - 1);
	brush_dotted(brush, (struct box){ bar.x + bar.width / 2, bar.y, 1, bar.height });
	brush_fill(brush, (struct box){ bar.x, bar.y + offset, bar.width, length }, TONE_FULL);
}

/* A narrow list has no room for the frame's sides. An item that is too long scrolls. */
static void draw_selected(struct menu *menu, const struct brush *brush, struct box frame)
{
	struct box box = box_inset(frame, indent(menu), 1);
	struct text_style style = menu->style;
	struct brush within = *brush;
	const char *item = menu->items[menu->selected];

	within.clip = box_overlap(frame, brush->clip);
	brush_frame(&within, box_inset(frame, indent(menu) ? 0 : -1, 0), TONE_FULL);
	if (!menu->widget.typeface.still &&
	    (style.overflow != TEXT_WRAP || text_measure(item, &style, box_size(box)).cut))
		style.overflow = TEXT_SCROLL;
	if (scroller_set(&menu->selected_text, item, &style, box_size(box)))
		menu->selected_text.since = NEVER;
	scroller_draw(&menu->selected_text, brush, (struct point){ box.x, box.y }, TONE_FULL);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct menu *menu = menu_of(widget);

	if (menu->rows < menu->count)
		draw_scroll_bar(menu, brush);
	for (int row = 0; row < MIN(menu->rows, menu->count); row++) {
		if (menu->top + row == menu->selected)
			draw_selected(menu, brush, frame_of(menu, row));
		else
			brush_text(brush, menu->items[menu->top + row], &menu->style,
				   box_inset(frame_of(menu, row), indent(menu), 1));
	}
}

static enum action turn_page(struct menu *menu, int direction)
{
	int top = clamp_top(menu, menu->top + direction * menu->rows);

	if (top == menu->top)
		menu->selected = direction < 0 ? 0 : menu->count - 1;
	else
		menu->selected += top - menu->top;
	menu->top = top;
	return ACTION_TAKEN;
}

static enum action on_key(struct menu *menu, const struct input *input)
{
	int before = menu->selected;

	switch (input->key) {
	case KEY_IS_UP:
	case KEY_IS_DOWN:
		menu_select(&menu->widget,
			    input_move(input, before, input->key == KEY_IS_UP ? -1 : 1, menu->count, input->alone));
		return menu->selected != before || input->alone ? ACTION_TAKEN : ACTION_IGNORED;
	case KEY_IS_PAGE_UP:
	case KEY_IS_PAGE_DOWN:
		return turn_page(menu, input->key == KEY_IS_PAGE_UP ? -1 : 1);
	case KEY_IS_HOME:
	case KEY_IS_END:
		menu_select(&menu->widget, input->key == KEY_IS_HOME ? 0 : menu->count - 1);
		return ACTION_TAKEN;
	case KEY_IS_ENTER:
	case KEY_IS_RIGHT:
		return input->repeats ? ACTION_TAKEN : ACTION_DONE;
	default:
		return ACTION_IGNORED;
	}
}

/* The frame goes to a landing finger, to show what a lift would choose. Nothing scrolls beneath it. */
static enum action input(struct widget *widget, const struct input *input)
{
	struct menu *menu = menu_of(widget);
	int down = input->at.y - menu->area.y, slack_above = menu->area.y > menu->pitch / 2 ? 0 : menu->pitch / 2;
	bool chooses = input->type == OLED_EVENT_TAP || input->type == OLED_EVENT_LONG_PRESS;

	if (menu->count == 0)
		return ACTION_IGNORED;
	if (input->type == OLED_EVENT_KEY_PRESS)
		return on_key(menu, input);
	if (input->type == OLED_EVENT_SWIPE && input->direction >= OLED_DIRECTION_UP)
		return turn_page(menu, input->direction == OLED_DIRECTION_UP ? 1 : -1);
	if ((!chooses && input->type != OLED_EVENT_TOUCH_DOWN) || down < -slack_above ||
	    down >= menu->area.height + menu->pitch / 2)
		return ACTION_IGNORED;
	menu->selected = menu->top + clamp_int(down / menu->pitch, 0, menu->rows - 1);
	return chooses ? ACTION_DONE : ACTION_TAKEN;
}

const struct widget_type menu_widget = {
	.name = "menu",
	.properties = properties,
	.size = sizeof(struct menu),
	.keys = KEY_BIT(KEY_IS_UP) | KEY_BIT(KEY_IS_DOWN) | KEY_BIT(KEY_IS_RIGHT) | KEY_BIT(KEY_IS_PAGE_UP) |
		KEY_BIT(KEY_IS_PAGE_DOWN) | KEY_BIT(KEY_IS_HOME) | KEY_BIT(KEY_IS_END) | KEY_BIT(KEY_IS_ENTER),
	.finish = finish,
	.refresh = refresh,
	.draw = draw,
	.width = widget_any_width,
	.height = height,
	.place = place,
	.input = input,
	.value = value,
};
