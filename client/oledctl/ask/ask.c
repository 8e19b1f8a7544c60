#include "client/oledctl/ask/ask.h"

#include <stdio.h>

#include "client/oledctl/core/presenter.h"
#include "client/oledctl/draw/lettering.h"

struct asking {
	struct dialog *dialog;
	const struct question *question;
	struct canvas canvas;
	struct presenter presenter;
	uint64_t patience;
	struct task timeout;
};

/* Its picture stays for a moment, for the next question to replace. */
static void end(struct asking *asking, enum exit_status status)
{
	asking->presenter.lingers = true;
	presenter_quit(&asking->presenter, status);
}

static void follow_dialog(struct asking *asking)
{
	struct dialog *dialog = asking->dialog;

	if (dialog->has_moved && asking->question->follows) {
		asking->question->print(dialog, asking->question->data);
		fflush(stdout);
	}
	dialog->has_moved = false;
	if (dialog->state != DIALOG_OPEN)
		end(asking, EXIT_DONE);
}

static cairo_surface_t *on_picture(void *data)
{
	struct asking *asking = data;

	presenter_step_at(&asking->presenter, dialog_advance(asking->dialog, clock_now()).deadline);
	follow_dialog(asking);
	return asking->dialog->view->image;
}

static void on_resize(void *data)
{
	struct asking *asking = data;

	dialog_dress_surface(asking->dialog, asking->canvas.surface);
	view_set_panel(asking->dialog->view, asking->canvas.size, asking->canvas.depth);
	view_set_split(asking->dialog->view, oled_surface_get_split_row(asking->canvas.surface));
}

static void on_event(void *data, const struct oled_event *event)
{
	struct asking *asking = data;
	struct input input;

	if (!input_from_event(event, clock_now(), &input))
		return;
	asking->timeout.deadline = time_after(input.now, asking->patience);
	dialog_input(asking->dialog, &input);
	presenter_renew(&asking->presenter);
	presenter_redraw(&asking->presenter);
	follow_dialog(asking);
}

/* A finger that was down when it was covered will not be heard to lift. */
static void on_visibility(void *data)
{
	struct asking *asking = data;

	dialog_input(asking->dialog, &(struct input){ .type = OLED_EVENT_TOUCH_CANCEL, .now = clock_now() });
	presenter_redraw(&asking->presenter);
}

static void on_lapse(void *data, bool dismissed)
{
	end(data, dismissed ? EXIT_CANCELLED : EXIT_TIMED_OUT);
}

static void on_timeout(void *data)
{
	end(data, EXIT_TIMED_OUT);
}

static enum exit_status run(const struct invocation *invocation, struct asking *asking)
{
	static const struct presenter_handlers handlers = { .picture = on_picture,
							    .resize = on_resize,
							    .event = on_event,
							    .visibility = on_visibility,
							    .lapse = on_lapse };

	if (!option_duration(invocation, "timeout", &asking->patience) ||
	    !lettering_read(asking->dialog->view->root, invocation))
		return EXIT_USAGE;

	enum exit_status status =
		canvas_open(invocation, &(struct canvas_defaults){ .layer = asking->question->layer }, &asking->canvas);

	if (status != EXIT_DONE)
		return status;
	presenter_start(&asking->presenter, &asking->canvas, &handlers, asking);
	presenter_redraw(&asking->presenter);
	loop_add(&asking->timeout, -1, on_timeout, asking);
	asking->timeout.deadline = time_after(clock_now(), asking->patience);
	status = loop_run();
	presenter_stop(&asking->presenter);
	return status == EXIT_DONE && asking->dialog->state != DIALOG_ANSWERED ? EXIT_CANCELLED : status;
}

enum exit_status ask(const struct invocation *invocation, struct dialog *dialog, const struct question *question)
{
	struct asking asking = { .dialog = dialog, .question = question, .patience = NEVER };
	const enum exit_status status = run(invocation, &asking);

	/* main() reports a failed write. */
	if (status == EXIT_DONE ? question->print != NULL : question->follows && dialog_revert(dialog))
		question->print(dialog, question->data);
	dialog_destroy(dialog);
	return status;
}
