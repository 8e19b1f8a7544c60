/* oledctl menu: asks the person at the panel to choose. */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <string.h>

#include "client/oledctl/core/loop.h"
#include "client/oledctl/menu/view.h"
#include "common/clock.h"

#define NO_ITEM (-1)

struct menu {
	struct menu_items items;
	struct menu_cursor cursor;
	struct menu_view view;
	uint64_t timeout;

	struct canvas canvas;
	struct loop *loop;
	struct loop_timer *scroll_timer, *timeout_timer;
	uint64_t selected_at;
	int choice;
	bool ended;
};

static void lay_out(struct menu *menu)
{
	menu_view_lay_out(&menu->view, menu->canvas.size, menu->canvas.depth);
	menu->cursor.rows = menu->view.rows;
	menu_cursor_select(&menu->cursor, menu->cursor.selected);
}

static void draw(void *data, cairo_t *cr)
{
	struct menu *menu = data;
	uint64_t next_change = menu_view_draw(&menu->view, cr, &menu->cursor, clock_now() - menu->selected_at);

	loop_timer_set(menu->scroll_timer, time_after(menu->selected_at, next_change));
}

static void end(struct menu *menu, enum exit_status status)
{
	menu->ended = true;
	loop_quit(menu->loop, status);
}

static void choose(struct menu *menu, int item)
{
	if (item == NO_ITEM)
		return;
	menu->choice = item;
	end(menu, EXIT_DONE);
}

static void on_key(struct menu *menu, int key)
{
	switch (key) {
	case KEY_UP:
	case KEY_DOWN:
		menu_cursor_step(&menu->cursor, key == KEY_UP ? -1 : 1);
		break;
	case KEY_PAGEUP:
	case KEY_PAGEDOWN:
		menu_cursor_page(&menu->cursor, key == KEY_PAGEUP ? -1 : 1);
		break;
	case KEY_HOME:
	case KEY_END:
		menu_cursor_select(&menu->cursor, key == KEY_HOME ? 0 : menu->cursor.count - 1);
		break;
	case KEY_ENTER:
	case KEY_KPENTER:
	case KEY_OK:
	case KEY_SELECT:
		choose(menu, menu->cursor.selected);
		break;
	case KEY_ESC:
	case KEY_BACK:
		end(menu, EXIT_CANCELLED);
		break;
	default:
		break;
	}
}

static int item_under(const struct menu *menu, const struct oled_event *event)
{
	struct point at = { oled_event_get_x(event), oled_event_get_y(event) };

	return menu_view_item_at(&menu->view, &menu->cursor, at);
}

/* The frame goes to a landing finger, to show what a lift would choose. Nothing scrolls beneath it. */
static void on_landing(struct menu *menu, int item)
{
	if (item != NO_ITEM)
		menu->cursor.selected = item;
}

static void on_swipe(struct menu *menu, enum oled_direction direction)
{
	if (direction == OLED_DIRECTION_LEFT || direction == OLED_DIRECTION_RIGHT) {
		end(menu, EXIT_CANCELLED);
		return;
	}
	menu_cursor_page(&menu->cursor, direction == OLED_DIRECTION_UP ? 1 : -1);
}

/* Returns false for an event that is not input. */
static bool on_input(struct menu *menu, const struct oled_event *event)
{
	switch (oled_event_get_type(event)) {
	case OLED_EVENT_KEY_PRESS:
		on_key(menu, oled_event_get_key(event));
		return true;
	case OLED_EVENT_TOUCH_DOWN:
		on_landing(menu, item_under(menu, event));
		return true;
	case OLED_EVENT_TAP:
	case OLED_EVENT_LONG_PRESS:
		choose(menu, item_under(menu, event));
		return true;
	case OLED_EVENT_SWIPE:
		on_swipe(menu, oled_event_get_direction(event));
		return true;
	default:
		return false;
	}
}

static void on_event(void *data, const struct oled_event *event)
{
	struct menu *menu = data;
	enum oled_event_type type = oled_event_get_type(event);
	const struct menu_cursor before = menu->cursor;

	if (menu->ended)
		return;
	if (type == OLED_EVENT_PANEL_CHANGED)
		lay_out(menu);
	else if (type == OLED_EVENT_REMOVED && oled_event_get_removal(event) == OLED_REMOVAL_EXPIRED)
		end(menu, EXIT_TIMED_OUT);
	else if (type == OLED_EVENT_REMOVED && oled_event_get_removal(event) == OLED_REMOVAL_DISMISSED)
		end(menu, EXIT_CANCELLED);
	else if (on_input(menu, event))
		loop_timer_set(menu->timeout_timer, time_after(clock_now(), menu->timeout));

	if (menu->cursor.selected != before.selected || menu->cursor.top != before.top) {
		menu->selected_at = clock_now();
		loop_redraw(menu->loop);
	}
}

static void on_scroll_step(void *data)
{
	const struct menu *menu = data;

	loop_redraw(menu->loop);
}

static void on_timeout(void *data)
{
	end(data, EXIT_TIMED_OUT);
}

static enum exit_status wait_for_choice(struct menu *menu)
{
	static const struct loop_handlers handlers = { .draw = draw, .event = on_event };

	menu->loop = loop_create(&menu->canvas, &handlers, menu);
	if (!menu->loop)
		return complain_no_memory();
	menu->scroll_timer = loop_add_timer(menu->loop, on_scroll_step, menu);
	menu->timeout_timer = loop_add_timer(menu->loop, on_timeout, menu);
	if (!menu->scroll_timer || !menu->timeout_timer)
		return complain_no_memory();

	lay_out(menu);
	menu->selected_at = clock_now();
	loop_timer_set(menu->timeout_timer, time_after(menu->selected_at, menu->timeout));
	return loop_run(menu->loop);
}

static enum exit_status ask(const struct invocation *invocation, struct menu *menu)
{
	static const struct canvas_defaults defaults = { .layer = OLED_LAYER_OVERLAY, .wants_input = true };
	int first = 1;

	if (!option_int(invocation, "default", 1, menu->items.count, &first))
		return EXIT_USAGE;
	menu->cursor = (struct menu_cursor){ .count = menu->items.count, .selected = first - 1 };
	menu->view = (struct menu_view){ .title = option_text(invocation, "title"), .items = &menu->items };
	if (menu->view.title && menu->view.title[0] == '\0')
		menu->view.title = NULL;

	enum exit_status status = canvas_open(invocation, &defaults, &menu->canvas);

	if (status != EXIT_DONE)
		return status;
	status = wait_for_choice(menu);
	if (menu->loop)
		loop_destroy(menu->loop);
	menu_view_finish(&menu->view);
	canvas_close(&menu->canvas);
	return status;
}

static enum exit_status print_choice(const struct menu *menu, bool as_index)
{
	int r = as_index ? printf("%d\n", menu->choice + 1) : printf("%s\n", menu->items.texts[menu->choice]);

	if (r < 0 || fflush(stdout) != 0)
		return complain(EXIT_FAILED, "cannot write the choice to standard output: %s", strerror(errno));
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct menu menu = { .timeout = NEVER, .choice = NO_ITEM };

	if (!option_duration(invocation, "timeout", &menu.timeout))
		return EXIT_USAGE;

	enum exit_status status = menu_items_read(invocation, &menu.items);

	if (status == EXIT_DONE)
		status = ask(invocation, &menu);
	if (status == EXIT_DONE && menu.choice != NO_ITEM)
		status = print_choice(&menu, option_given(invocation, "index"));
	menu_items_free(&menu.items);
	return status;
}

static const struct command_option options[] = {
	{ "title", "TEXT", "A heading above the items" },
	{ "default", "N", "Start with item N selected, counting from 1" },
	{ "index", NULL, "Print the item's number, counting from 1, instead of its text" },
	{ "timeout", "TIME", "Give up after this long without input; the default is never" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl menu --title Settings --timeout 30s Network Brightness Restart",
	"ls /srv/playlists | oledctl menu --index",
	NULL,
};

static const struct command menu_command = {
	.name = "menu",
	.arguments = "[ITEM...]",
	.summary = "Offer a list on the panel, and print the choice",
	.description =
		"Without arguments, the items are the lines of standard input that are not blank.\n"
		"KEY_UP and KEY_DOWN move, KEY_ENTER chooses and KEY_ESC cancels. A tap chooses, a swipe up or down "
		"scrolls, and a swipe sideways cancels.\n"
		"The exit status is 5 when cancelled and 6 when timed out. A menu that is replaced or cleared prints "
		"nothing, and exits 0.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};

const struct command *const menu_commands[] = { &menu_command, NULL };
