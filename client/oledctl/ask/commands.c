/* oledctl menu, confirm, number, input and alert: questions to the person at the panel. */
#include <stdio.h>
#include <sys/prctl.h>

#include "client/oledctl/ask/ask.h"
#include "client/oledctl/ask/items.h"
#include "client/oledctl/draw/lettering.h"
#include "client/ui/widgets/menu.h"

/* clang-format off */
#define QUESTION_OPTIONS \
	{ "title", "TEXT", "A heading" }, \
	{ "timeout", "TIME", "Give up after this long without input; the default is never" }, \
	FONT_OPTION, \
	COLOUR_OPTION
/* clang-format on */

#define ENDINGS                                                                                                        \
	"KEY_ESC or a swipe sideways cancels. The exit status is 5 when cancelled, cleared or replaced, and 6 when "   \
	"timed out."

static const char *title_of(const struct invocation *invocation)
{
	return invocation->arguments[0] ? invocation->arguments[0] : option_text(invocation, "title");
}

static void print_item(const struct dialog *dialog, const void *data)
{
	const GPtrArray *items = data;

	puts(items->pdata[menu_selected(dialog->control)]);
}

static void print_index(const struct dialog *dialog, UNUSED const void *data)
{
	printf("%d\n", menu_selected(dialog->control) + 1);
}

static enum exit_status run_menu(const struct invocation *invocation)
{
	g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
	const struct question question = { .layer = OLED_LAYER_OVERLAY,
					   .print = option_given(invocation, "index") ? print_index : print_item,
					   .data = items };
	enum exit_status status = menu_items_read(invocation, items);
	int first = 1;

	if (status != EXIT_DONE)
		return status;
	if (!option_int(invocation, "default", 1, (int)items->len, &first))
		return EXIT_USAGE;
	return ask(invocation,
		   dialog_menu(option_text(invocation, "title"), (const char *const *)items->pdata, (int)items->len,
			       first - 1),
		   &question);
}

static enum exit_status run_confirm(const struct invocation *invocation)
{
	g_autofree char *text = NULL;
	const enum exit_status status = lettering_gather(invocation, &text);

	if (status != EXIT_DONE)
		return status;
	return ask(invocation,
		   dialog_confirm(option_text(invocation, "title"), text, option_text(invocation, "yes"),
				  option_text(invocation, "no")),
		   &(struct question){ .layer = OLED_LAYER_OVERLAY });
}

static enum exit_status run_alert(const struct invocation *invocation)
{
	g_autofree char *text = NULL;
	const enum exit_status status = lettering_gather(invocation, &text);

	if (status != EXIT_DONE)
		return status;
	return ask(invocation, dialog_alert(option_text(invocation, "title"), text, option_text(invocation, "ok")),
		   &(struct question){ .layer = OLED_LAYER_ALERT });
}

static void print_number(const struct dialog *dialog, UNUSED const void *data)
{
	puts(stepper_text(dialog->control));
}

static enum exit_status run_number(const struct invocation *invocation)
{
	const struct question question = { .layer = OLED_LAYER_OVERLAY,
					   .print = print_number,
					   .follows = option_given(invocation, "follow") };
	struct stepper_range range = { .highest = 100, .step = 1, .unit = option_text(invocation, "unit") };
	struct error error;

	if (!option_number(invocation, "min", &range.lowest) || !option_number(invocation, "max", &range.highest) ||
	    !option_number(invocation, "step", &range.step))
		return EXIT_USAGE;
	range.start = range.lowest;
	if (!option_number(invocation, "default", &range.start))
		return EXIT_USAGE;

	struct dialog *dialog = dialog_number(title_of(invocation), &range, &error);

	return dialog ? ask(invocation, dialog, &question) : complain(EXIT_USAGE, "%s", error.message);
}

static void print_text(const struct dialog *dialog, UNUSED const void *data)
{
	puts(keyboard_text(dialog->control));
}

static enum exit_status run_input(const struct invocation *invocation)
{
	const struct question question = { .layer = OLED_LAYER_OVERLAY, .print = print_text };
	struct keyboard_entry entry = { .start = option_text(invocation, "default"),
					.is_secret = option_given(invocation, "secret") };
	int characters = CHARACTERS_TEXT;
	struct error error;

	if (!option_keyword(invocation, "characters", characters_words, &characters))
		return EXIT_USAGE;
	if (entry.is_secret && entry.start)
		return complain(EXIT_USAGE,
				"--secret takes no --default, since any user can read a command's arguments");
	/* A crash must not save it in a core file. */
	if (entry.is_secret)
		prctl(PR_SET_DUMPABLE, 0);
	entry.characters = (enum characters)characters;

	struct dialog *dialog = dialog_text(title_of(invocation), &entry, &error);

	return dialog ? ask(invocation, dialog, &question) : complain(EXIT_USAGE, "%s", error.message);
}

static const struct command menu_command = {
	.name = "menu",
	.arguments = "[ITEM...]",
	.summary = "Offer a list on the panel, and print the choice",
	.description =
		"Without arguments, the items are the lines of standard input that are not blank.\n"
		"KEY_UP and KEY_DOWN move, KEY_ENTER or KEY_RIGHT chooses, and KEY_LEFT cancels. A tap chooses, and "
		"a swipe up or down scrolls.\n" ENDINGS,
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options =
		(const struct command_option[]){
			{ "default", "N", "Start with item N selected, counting from 1" },
			{ "index", NULL, "Print the item's number, counting from 1, instead of its text" },
			QUESTION_OPTIONS,
			{ 0 },
		},
	.examples = (const char *const[]){ "oledctl menu --title Settings --timeout 30s Network Brightness Restart",
					   "ls /srv/playlists | oledctl menu --index", NULL },
	.run = run_menu,
};

static const struct command confirm_command = {
	.name = "confirm",
	.arguments = "LINE...",
	.summary = "Ask a question, and exit 0 for Yes",
	.description = "Each argument is a line; with -, the lines come from standard input. No comes first and is "
		       "selected, and choosing it cancels. Nothing is printed.\n" ENDINGS,
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.options =
		(const struct command_option[]){
			{ "yes", "TEXT", "The word on the button that agrees" },
			{ "no", "TEXT", "The word on the button that cancels" },
			QUESTION_OPTIONS,
			{ 0 },
		},
	.examples =
		(const char *const[]){ "oledctl confirm 'Restart now?' && echo restarting",
				       "oledctl confirm --yes Erase --no Keep --timeout 30s 'Erase the card?'", NULL },
	.run = run_confirm,
};

static const struct command number_command = {
	.name = "number",
	.arguments = "[TITLE]",
	.summary = "Ask for a number, and print it",
	.description =
		"KEY_RIGHT, KEY_UP and a clockwise knob raise it, and KEY_ENTER accepts it. A held key, a held "
		"finger and a quick knob speed up. A lone button raises it, and goes round at the top.\n" ENDINGS,
	.traits = COMMAND_DRAWS,
	.most_arguments = 1,
	.options =
		(const struct command_option[]){
			{ "min", "NUMBER", "The lowest (default: 0)" },
			{ "max", "NUMBER", "The highest (default: 100)" },
			{ "step", "NUMBER", "What one press adds (default: 1)" },
			{ "default", "NUMBER", "Where it starts (default: the lowest)" },
			{ "unit", "TEXT", "Shown after the number, and not printed" },
			{ "follow", NULL,
			  "Print each change as it happens; the last line is the answer, or without one, the start" },
			QUESTION_OPTIONS,
			{ 0 },
		},
	.examples =
		(const char *const[]){
			"oledctl number Target --min 10 --max 30 --step 0.5 --default 21 --unit °C",
			"oledctl number Brightness --default \"$(oledctl brightness | tr -d %)\" --follow | "
			"xargs -n 1 oledctl brightness",
			NULL },
	.run = run_number,
};

static const struct command input_command = {
	.name = "input",
	.arguments = "[TITLE]",
	.summary = "Ask for a line of text, and print it",
	.description =
		"Tap the keys, or move the frame with arrows or a knob and type with KEY_ENTER. The tick accepts. "
		"A lone button picks a row, and then a key in it.\n" ENDINGS,
	.traits = COMMAND_DRAWS,
	.most_arguments = 1,
	.options =
		(const struct command_option[]){
			{ "default", "TEXT", "What it holds at the start" },
			{ "characters", "text|digits|ip", "The keys to offer" },
			{ "secret", NULL,
			  "Show dots, and keep the picture and the input from other users and from saved files" },
			QUESTION_OPTIONS,
			{ 0 },
		},
	.examples = (const char *const[]){ "oledctl input Address --characters ip --default 192.168.1.",
					   "oledctl input Password --secret | wpa_passphrase Home", NULL },
	.run = run_input,
};

static const struct command alert_command = {
	.name = "alert",
	.arguments = "LINE...",
	.summary = "Raise an alarm, and wait until it is acknowledged",
	.description =
		"Each argument is a line; with -, the lines come from standard input. It covers everything, takes "
		"all input and keeps the panel awake. A tap or KEY_ENTER acknowledges it, and no other input ends it.\n"
		"The exit status is 5 when cleared or replaced, and 6 when timed out.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.options =
		(const struct command_option[]){
			{ "ok", "TEXT", "The word on its button" },
			QUESTION_OPTIONS,
			{ 0 },
		},
	.examples =
		(const char *const[]){ "oledctl alert 'Boiler fault' 'Pressure is low'",
				       "oledctl alert --timeout 10min 'Door open' || echo 'Not acknowledged'", NULL },
	.run = run_alert,
};

const struct command *const ask_commands[] = {
	&menu_command, &confirm_command, &number_command, &input_command, &alert_command, NULL,
};
