#include "client/screen/confirmation.h"

#include "protocol/limits.h"

#define PATIENCE (15 * SECOND)

void confirmation_open(struct confirmation *confirmation, struct binding *binding, uint64_t now)
{
	const struct widget *widget = binding->widget;
	char question[SCREEN_MAX_TEXT_BYTES + 1];

	template_expand(binding->question, question);
	*confirmation =
		(struct confirmation){ dialog_confirm(NULL, question, NULL, NULL), binding,
				       g_strdup(widget->type->value ? widget->type->value(widget) : NULL), now, now };
}

void confirmation_close(struct confirmation *confirmation)
{
	dialog_destroy(confirmation->dialog);
	g_free(confirmation->value);
	*confirmation = (struct confirmation){ 0 };
}

void confirmation_input(struct confirmation *confirmation, const struct input *input)
{
	/* The daemon does this for a dialog's surface, but this one is a page. */
	if (input->now < confirmation->opened_at + LIMIT_DIALOG_DEAF_MS * MILLISECOND)
		return;
	confirmation->last_input = input->now;
	dialog_input(confirmation->dialog, input);
}

struct view_step confirmation_advance(struct confirmation *confirmation, const struct view *view, uint64_t now)
{
	struct dialog *dialog = confirmation->dialog;
	const uint64_t end = confirmation->last_input + PATIENCE;

	if (now >= end || !widget_is_shown(confirmation->binding->widget))
		dialog->state = DIALOG_CANCELLED;
	view_set_panel(dialog->view, view->size, view->depth);
	view_set_split(dialog->view, view->split);

	struct view_step step = dialog_advance(dialog, now);

	step.deadline = MIN(step.deadline, end);
	return step;
}
