#include "client/ui/dialog/dialog.h"

#include "client/ui/parts/control.h"
#include "client/ui/widgets/menu.h"

#define LARGEST_MESSAGE 16
/* A finger that is held repeats as a button does. */
#define REPEAT_DELAY (400 * MILLISECOND)
#define REPEAT_PERIOD (80 * MILLISECOND)
#define SINGLE_REPEATS 3
#define MOST_STEPS 10

static void on_action(struct widget *widget, enum action action, void *data)
{
	struct dialog *dialog = data;

	if (action == ACTION_MOVED)
		dialog->has_moved = true;
	else
		dialog->state = widget == dialog->refusal ? DIALOG_CANCELLED : DIALOG_ANSWERED;
}

static struct dialog *create(const char *title)
{
	struct dialog *dialog = g_new0(struct dialog, 1);
	struct view *view = dialog->view = view_create();
	struct widget *heading = widget_create(&text_widget, view->root);

	dialog->repeat_at = NEVER;
	view->shows_focus = true;
	view->on_action = on_action;
	view->data = dialog;
	widget_give(view->root, "gap", "1");
	widget_give(heading, "heading", "yes");
	widget_give(heading, "text", title);
	widget_show(heading, title && *title);
	return dialog;
}

static struct widget *heading_of(const struct dialog *dialog)
{
	return dialog->view->root->first_child;
}

static struct widget *add(const struct widget_type *type, struct widget *parent)
{
	struct widget *widget = widget_create(type, parent);

	widget_give(widget, "priority", "9");
	return widget;
}

struct dialog *dialog_menu(const char *title, const char *const *items, int count, int selected)
{
	struct dialog *dialog = create(title);

	widget_give(dialog->view->root, "valign", heading_of(dialog)->hidden ? "middle" : "top");
	dialog->control = add(&menu_widget, dialog->view->root);
	menu_set_items(dialog->control, items, count);
	menu_select(dialog->control, selected);
	return dialog;
}

/* The first of the two labels may be NULL. */
static struct dialog *create_message(const char *title, const char *text, const char *refusal, const char *consent)
{
	struct dialog *dialog = create(title);
	struct widget *message = dialog->message = add(&message_widget, dialog->view->root);
	struct widget *row = add(&row_widget, dialog->view->root);

	widget_give(dialog->view->root, "gap", "2");
	widget_give(message, "text", text);
	widget_give(message, "align", "centre");
	widget_give_int(message, "largest", LARGEST_MESSAGE);
	widget_give(row, "gap", "4");
	if (refusal)
		widget_give(dialog->refusal = widget_create(&button_widget, row), "text", refusal);
	widget_give(dialog->control = widget_create(&button_widget, row), "text", consent);
	view_focus(dialog->view, row->first_child);
	return dialog;
}

struct dialog *dialog_confirm(const char *title, const char *question, const char *yes, const char *no)
{
	return create_message(title, question, no ? no : "No", yes ? yes : "Yes");
}

struct dialog *dialog_alert(const char *title, const char *text, const char *acknowledge)
{
	struct dialog *dialog = create_message(title, text, NULL, acknowledge ? acknowledge : "OK");
	g_autofree char *red = g_strdup_printf("#%06x", (unsigned)COLOUR_BAD);

	widget_give(dialog->view->root, "colour", red);
	return dialog;
}

static struct dialog *unless_failed(struct dialog *dialog, int result)
{
	if (result == 0)
		return dialog;
	dialog_destroy(dialog);
	return NULL;
}

struct dialog *dialog_number(const char *title, const struct stepper_range *range, struct error *error)
{
	struct dialog *dialog = create(title);

	dialog->control = add(&stepper_widget, dialog->view->root);
	return unless_failed(dialog, stepper_set_range(dialog->control, range, error));
}

struct dialog *dialog_text(const char *title, const struct keyboard_entry *entry, struct error *error)
{
	struct dialog *dialog = create(title);

	dialog->control = add(&keyboard_widget, dialog->view->root);
	widget_give(heading_of(dialog), "priority", "1");
	dialog->is_secret = entry->is_secret;
	return unless_failed(dialog, keyboard_set_entry(dialog->control, entry, heading_of(dialog), error));
}

bool dialog_revert(struct dialog *dialog)
{
	return dialog->control->type == &stepper_widget && stepper_revert(dialog->control);
}

void dialog_destroy(struct dialog *dialog)
{
	if (dialog)
		view_destroy(dialog->view);
	g_free(dialog);
}

void dialog_suit(struct dialog *dialog, struct controls controls)
{
	if (dialog->control->type == &stepper_widget || dialog->control->type == &keyboard_widget) {
		keypad_of(dialog->control)->controls = controls;
		dialog->control->moved = true;
	}
}

void dialog_dress_surface(struct dialog *dialog, struct oled_surface *surface)
{
	const struct oled_panel *panel = oled_surface_get_panel(surface);

	input_ask_for(surface, dialog->control->type->keys | KEYS_ARROWS | KEY_BIT(KEY_IS_BACK));
	oled_surface_set_secret(surface, dialog->is_secret);
	dialog_suit(dialog, (struct controls){ oled_panel_has_touch(panel), oled_panel_count_arrows(panel) });
}

static void follow_finger(struct dialog *dialog, const struct input *input)
{
	if (input->type == OLED_EVENT_TOUCH_DOWN) {
		dialog->finger = *input;
		dialog->travel = dialog->repeats = 0;
		dialog->repeat_at = input->now + REPEAT_DELAY;
	} else if (input->type == OLED_EVENT_TOUCH_MOVE || input->type == OLED_EVENT_TOUCH_UP) {
		dialog->travel = abs(input->at.x - dialog->finger.at.x);
	}
	if (input->type == OLED_EVENT_TOUCH_UP || input->type == OLED_EVENT_TOUCH_CANCEL)
		dialog->repeat_at = NEVER;
}

/* A finger that only slid off its key must not throw away what was entered. */
static bool cancels(const struct dialog *dialog, const struct input *input)
{
	const bool holds_entry = dialog->control->type == &keyboard_widget;

	if (input->type == OLED_EVENT_SWIPE)
		return input->direction <= OLED_DIRECTION_RIGHT &&
		       (!holds_entry || dialog->travel >= dialog->view->size.width / 3);
	return !input->repeats &&
	       (input->key == KEY_IS_BACK || (input->key == KEY_IS_LEFT && dialog->control->type == &menu_widget));
}

/* With a direction to go by, no slip and no held key goes round from No to Yes. */
static bool steers_answer(struct dialog *dialog, const struct input *input)
{
	const bool has_direction = input->knob || input->key == KEY_IS_LEFT || input->key == KEY_IS_RIGHT;

	if (!dialog->refusal || !(KEY_BIT(input->key) & KEYS_ARROWS))
		return false;
	if (has_direction)
		view_focus(dialog->view, input_rise(input) > 0 ? dialog->control : dialog->refusal);
	return has_direction || input->repeats;
}

static bool is_alert(const struct dialog *dialog)
{
	return dialog->message && !dialog->refusal;
}

void dialog_input(struct dialog *dialog, const struct input *input)
{
	if (dialog->state != DIALOG_OPEN)
		return;
	follow_finger(dialog, input);
	/* A sleeve that brushes the glass must not end an alarm. */
	if (!is_alert(dialog) && cancels(dialog, input))
		dialog->state = DIALOG_CANCELLED;
	else if (is_alert(dialog) && input_is_press(input))
		dialog->state = DIALOG_ANSWERED;
	else if (!steers_answer(dialog, input))
		view_input(dialog->view, input);
}

/* A widget hears of it as a TOUCH_DOWN that `repeats`. */
static void repeat_touch(struct dialog *dialog, uint64_t now)
{
	struct input input = dialog->finger;

	input.now = now;
	input.repeats = true;
	input.steps = clamp_int(++dialog->repeats - SINGLE_REPEATS + 1, 1, MOST_STEPS);
	dialog->repeat_at = view_input(dialog->view, &input) ? now + REPEAT_PERIOD : NEVER;
}

/* Where a heading has no room, it becomes the message's first line. */
static void fold_heading(struct dialog *dialog)
{
	struct widget *heading = heading_of(dialog);

	if (!dialog->message || heading->hidden || heading->placed)
		return;

	g_autofree char *text = g_strconcat(heading->field.string, "\n", dialog->message->field.string, NULL);

	widget_give(dialog->message, "text", text);
	widget_show(heading, false);
}

struct view_step dialog_advance(struct dialog *dialog, uint64_t now)
{
	const struct widget_type *type = dialog->control->type;

	if (dialog->state != DIALOG_OPEN || (type != &stepper_widget && type != &keyboard_widget))
		dialog->repeat_at = NEVER;
	if (dialog->repeat_at <= now)
		repeat_touch(dialog, now);
	view_lay_out(dialog->view, now);
	fold_heading(dialog);
	view_lay_out(dialog->view, now);
	/* A tap anywhere acknowledges an alert, so a frame can stand in for a button that crowds out its words. */
	if (is_alert(dialog) && (dialog->message->field.scrolls || view_overflows(dialog->view))) {
		widget_show(dialog->control->parent, false);
		widget_give(dialog->view->root, "frame", "1");
		widget_give(dialog->view->root, "margin", "1");
		view_lay_out(dialog->view, now);
	}
	/* The buttons must show, however little that leaves for the message. */
	if (dialog->message && view_overflows(dialog->view) && !dialog->message->height.amount)
		widget_give(dialog->message, "height", "40%");

	struct view_step step = view_advance(dialog->view, now);

	step.deadline = MIN(step.deadline, dialog->repeat_at);
	return step;
}
