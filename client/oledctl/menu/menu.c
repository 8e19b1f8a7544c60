/* oledctl menu: asks the person at the panel to choose. */
#include <stdio.h>
#include <string.h>

#include "client/oledctl/core/presenter.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/menu/items.h"
#include "client/ui/widgets/menu.h"
#include "common/clock.h"

#define NO_ITEM (-1)

struct menu {
	struct menu_items items;
	struct view *view;
	uint64_t timeout;

	struct canvas canvas;
	struct presenter presenter;
	struct task timer;
	int choice;
};

static void draw(void *data, cairo_t *cr)
{
	struct menu *menu = data;

	presenter_step_at(&menu->presenter, lettering_paint(menu->view, &menu->canvas, cr));
}

static void end(struct menu *menu, enum exit_status status)
{
	menu->presenter.lingers = true;
	presenter_quit(&menu->presenter, status);
}

static void on_action(struct widget *widget, UNUSED enum action action, void *data)
{
	struct menu *menu = data;

	menu->choice = menu_selected(widget);
	end(menu, EXIT_DONE);
}

static void on_event(void *data, const struct oled_event *event)
{
	struct menu *menu = data;
	struct input input;

	if (!input_from_event(event, clock_now(), &input))
		return;
	menu->timer.deadline = time_after(input.now, menu->timeout);
	presenter_renew(&menu->presenter);
	if (view_input(menu->view, &input))
		presenter_redraw(&menu->presenter);
	else if (input.key == KEY_IS_BACK || input.key == KEY_IS_LEFT || input.type == OLED_EVENT_SWIPE)
		end(menu, EXIT_CANCELLED);
}

static void on_lapse(void *data, bool dismissed)
{
	end(data, dismissed ? EXIT_CANCELLED : EXIT_TIMED_OUT);
}

static void on_timeout(void *data)
{
	end(data, EXIT_TIMED_OUT);
}

static enum exit_status wait_for_choice(struct menu *menu)
{
	static const struct presenter_handlers handlers = { .draw = draw, .event = on_event, .lapse = on_lapse };

	oled_surface_set_wants_touch(menu->canvas.surface, true);
	oled_surface_set_wants_keys(menu->canvas.surface, true);
	presenter_start(&menu->presenter, &menu->canvas, &handlers, menu);
	presenter_redraw(&menu->presenter);
	loop_add(&menu->timer, -1, on_timeout, menu);
	menu->timer.deadline = time_after(clock_now(), menu->timeout);

	const enum exit_status status = loop_run();

	presenter_stop(&menu->presenter);
	return status == EXIT_DONE && menu->choice == NO_ITEM ? EXIT_CANCELLED : status;
}

static enum exit_status ask(const struct invocation *invocation, struct menu *menu)
{
	static const struct canvas_defaults defaults = { .layer = OLED_LAYER_OVERLAY };
	int first = 1;

	if (!option_int(invocation, "default", 1, menu->items.count, &first))
		return EXIT_USAGE;

	VIEW_SCOPED struct view *view = menu->view = view_create();
	struct widget *title = widget_create(&text_widget, view->root), *list = widget_create(&menu_widget, view->root);

	view->shows_focus = true;
	view->on_action = on_action;
	view->data = menu;
	widget_give(view->root, "gap", "1");
	widget_give(title, "heading", "yes");
	widget_give(title, "text", option_text(invocation, "title"));
	widget_show(title, option_given(invocation, "title") && *option_text(invocation, "title"));
	widget_give(view->root, "valign", title->hidden ? "middle" : "top");
	widget_give(list, "priority", "9");
	menu_set_items(list, (const char *const *)menu->items.texts, menu->items.count);
	menu_select(list, first - 1);

	enum exit_status status = canvas_open(invocation, &defaults, &menu->canvas);

	return status == EXIT_DONE ? wait_for_choice(menu) : status;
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
	if (status == EXIT_DONE)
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
		"The exit status is 5 when cancelled, cleared or replaced, and 6 when timed out.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};

const struct command *const menu_commands[] = { &menu_command, NULL };
