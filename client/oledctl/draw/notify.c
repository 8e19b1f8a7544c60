/* oledctl notify */
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"

#define LARGEST_SIZE 16

static enum exit_status show(struct canvas *canvas, struct view *view)
{
	struct widget *message = view->root->first_child;

	view_set_panel(view, canvas->size, canvas->depth);
	view_lay_out(view, 0);

	const struct text_metrics *framed = text_metrics(message->field.scroller.text);

	/* The words matter more than the frame. */
	if (!framed->cut && framed->crisp) {
		lettering_place_popup(canvas, framed->block.height);
	} else {
		widget_give(view->root, "frame", "no");
		widget_give_int(message, "margin", SHIFT_MARGIN);
	}
	lettering_paint(view, canvas, canvas_begin(canvas));
	return canvas_show(canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct canvas_defaults defaults = { .layer = OLED_LAYER_NOTIFICATION };
	VIEW_SCOPED struct view *view = view_create();
	struct widget *message = widget_create(&message_widget, view->root);
	g_autofree char *string = NULL;
	struct canvas canvas;

	view->still = true;
	widget_give(view->root, "frame", "yes");
	widget_give(view->root, "margin", "0");
	widget_give(message, "align", "centre");
	widget_give_int(message, "largest", LARGEST_SIZE);
	if (!lettering_read(message, invocation))
		return EXIT_USAGE;

	enum exit_status status = lettering_gather(invocation, &string);

	if (status == EXIT_DONE)
		status = canvas_open(invocation, &defaults, &canvas);
	if (status == EXIT_DONE) {
		widget_give(message, "text", string);
		status = show(&canvas, view);
		canvas_close(&canvas);
	}
	return status;
}

static const struct command_option options[] = { FONT_OPTION, ALIGN_OPTION, COLOUR_OPTION, { 0 } };

static const char *const examples[] = {
	"oledctl notify 'Backup finished'",
	"oledctl notify --name volume --ttl 1s 'Volume 42%'",
	"oledctl notify --ttl never 'Disk 2 is failing' 'Press a button'",
	NULL,
};

const struct command notify_command = {
	.name = "notify",
	.arguments = "[LINE...]",
	.summary = "Show a pop-up for a few seconds",
	.description =
		"Each argument is a line; with none or -, the lines come from standard input. A pop-up that is sent "
		"again under the same --name is updated in place. A touch or a button dismisses it.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};
