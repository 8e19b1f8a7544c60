/* oledctl notify */
#include <stdlib.h>

#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/draw/popup.h"

#define LARGEST_SIZE 16

static enum exit_status show(struct canvas *canvas, struct lettering *lettering, const char *string)
{
	struct text_style *style = &lettering->style;
	const struct text_metrics framed = text_measure(string, style, box_size(popup_inside(canvas)));
	/* The words matter more than the frame. */
	const bool has_frame = !framed.cut && framed.crisp;
	cairo_t *cr;

	if (has_frame)
		popup_place(canvas, framed.block.height);
	else
		style->margin = SHIFT_MARGIN;
	cr = canvas_begin(canvas);
	lettering_apply(lettering, cr, canvas->depth);
	if (has_frame)
		popup_draw_frame(canvas, cr);
	text_show(cr, string, style, has_frame ? popup_inside(canvas) : box_of(canvas->size));
	return canvas_show(canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct canvas_defaults defaults = { .layer = OLED_LAYER_NOTIFICATION };
	struct lettering lettering = {
		.style = { .largest = LARGEST_SIZE,
			   .align = ALIGN_CENTRE,
			   .vertical = ALIGN_CENTRE,
			   .overflow = TEXT_WRAP },
	};
	struct canvas canvas;
	enum exit_status status;
	char *string = NULL;

	if (!lettering_read(&lettering, invocation) || !lettering_read_align(&lettering, invocation))
		return EXIT_USAGE;
	status = lettering_gather(invocation, &string);
	if (status == EXIT_DONE)
		status = canvas_open(invocation, &defaults, &canvas);
	if (status == EXIT_DONE) {
		status = show(&canvas, &lettering, string);
		canvas_close(&canvas);
	}
	free(string);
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
	.description = "Each argument is a line; with none, the lines come from standard input. A pop-up that is sent "
		       "again under the same --name is updated in place. A touch or a button dismisses it.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};
