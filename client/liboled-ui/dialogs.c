/* Questions to the person at the panel. */
#include "client/liboled-ui/page.h"
#include "client/ui/dialog/dialog.h"
#include "client/ui/widgets/menu.h"
#include "common/suggest.h"
#include "common/value.h"

#define EVERY_DIALOGS "title", "timeout", "font", "colour"

struct question {
	const struct question_type *type;
	struct dialog *dialog;
	GPtrArray *items; /* of a menu, as they were given */
	char number[12];
	bool gives_index, follows;
	struct controls controls;
	bool is_dressed, is_shown;
	uint64_t patience, last_input;
	oled_ui_answer_handler handler;
	void *data;
};

struct question_type {
	const char *const *options;
	struct dialog *(*create)(struct question *question, const char *const *options, struct error *error);
	const char *(*answer)(struct question *question);
	enum oled_layer layer;
};

/* The last of that name, as on a command line. */
static const char *find(const char *const *options, const char *name)
{
	const char *text = NULL;

	for (; options && *options; options += 2)
		text = strcmp(*options, name) == 0 ? options[1] : text;
	return text;
}

static bool read_number(const char *const *options, const char *name, double *out, struct error *error)
{
	return !find(options, name) || value_number(find(options, name), out, error) == 0 ||
	       error_prefix(error, -EINVAL, "%s: ", name) == 0;
}

static bool read_switch(const char *const *options, const char *name, bool *out, struct error *error)
{
	return !find(options, name) || value_bool(find(options, name), out, error) == 0 ||
	       error_prefix(error, -EINVAL, "%s: ", name) == 0;
}

static struct dialog *create_menu(struct question *question, const char *const *options, struct error *error)
{
	GPtrArray *items = question->items = g_ptr_array_new_with_free_func(g_free);
	int first = 1;

	for (const char *const *option = options; option && *option; option += 2) {
		g_auto(GStrv) several = NULL;

		if (strcmp(*option, "item") == 0)
			g_ptr_array_add(items, g_strdup(option[1]));
		else if (strcmp(*option, "items") == 0)
			several = content_items(&(struct content){ .text = (char *)option[1] });
		for (char **item = several; item && *item; item++)
			g_ptr_array_add(items, g_strdup(*item));
	}
	if (items->len == 0)
		error_set(error, -EINVAL, "the menu has no items");
	else if (find(options, "default") && value_int(find(options, "default"), 1, (int)items->len, &first, error) < 0)
		error_prefix(error, -EINVAL, "default: ");
	else if (read_switch(options, "index", &question->gives_index, error))
		return dialog_menu(find(options, "title"), (const char *const *)items->pdata, (int)items->len,
				   first - 1);
	return NULL;
}

static const char *answer_menu(struct question *question)
{
	const int selected = menu_selected(question->dialog->control);

	g_snprintf(question->number, sizeof(question->number), "%d", selected + 1);
	return question->gives_index ? question->number : question->items->pdata[selected];
}

static bool has_text(const char *const *options, struct error *error)
{
	return find(options, "text") || error_set(error, -EINVAL, "it needs a text") == 0;
}

static struct dialog *create_confirm(UNUSED struct question *question, const char *const *options, struct error *error)
{
	return has_text(options, error) ? dialog_confirm(find(options, "title"), find(options, "text"),
							 find(options, "yes"), find(options, "no"))
					: NULL;
}

static struct dialog *create_alert(UNUSED struct question *question, const char *const *options, struct error *error)
{
	return has_text(options, error)
		       ? dialog_alert(find(options, "title"), find(options, "text"), find(options, "ok"))
		       : NULL;
}

static const char *answer_nothing(UNUSED struct question *question)
{
	return "";
}

static struct dialog *create_number(struct question *question, const char *const *options, struct error *error)
{
	struct stepper_range range = { .highest = 100, .step = 1, .unit = find(options, "unit") };

	if (!read_number(options, "min", &range.lowest, error) || !read_number(options, "max", &range.highest, error) ||
	    !read_number(options, "step", &range.step, error) ||
	    !read_switch(options, "follow", &question->follows, error))
		return NULL;
	range.start = range.lowest;
	return read_number(options, "default", &range.start, error)
		       ? dialog_number(find(options, "title"), &range, error)
		       : NULL;
}

static const char *answer_number(struct question *question)
{
	return stepper_text(question->dialog->control);
}

static struct dialog *create_input(UNUSED struct question *question, const char *const *options, struct error *error)
{
	struct keyboard_entry entry = { .start = find(options, "default") };
	const char *word = find(options, "characters");
	int characters = CHARACTERS_TEXT;

	if (word && value_keyword(word, characters_words, &characters, error) < 0) {
		error_prefix(error, -EINVAL, "characters: ");
		return NULL;
	}
	entry.characters = (enum characters)characters;
	return read_switch(options, "secret", &entry.is_secret, error)
		       ? dialog_text(find(options, "title"), &entry, error)
		       : NULL;
}

static const char *answer_input(struct question *question)
{
	return keyboard_text(question->dialog->control);
}

static const char *const type_names[] = { "menu", "confirm", "number", "input", "alert", NULL };
static const struct question_type types[] = {
	{ OLED_UI_WITH("item", "items", "default", "index", EVERY_DIALOGS), create_menu, answer_menu,
	  OLED_LAYER_OVERLAY },
	{ OLED_UI_WITH("text", "yes", "no", EVERY_DIALOGS), create_confirm, answer_nothing, OLED_LAYER_OVERLAY },
	{ OLED_UI_WITH("min", "max", "step", "default", "unit", "follow", EVERY_DIALOGS), create_number, answer_number,
	  OLED_LAYER_OVERLAY },
	{ OLED_UI_WITH("default", "characters", "secret", EVERY_DIALOGS), create_input, answer_input,
	  OLED_LAYER_OVERLAY },
	{ OLED_UI_WITH("text", "ok", EVERY_DIALOGS), create_alert, answer_nothing, OLED_LAYER_ALERT },
};

static int check_names(const struct question_type *type, const char *const *options, struct error *error)
{
	char choices[sizeof(error->message)];

	for (; options && *options; options += 2) {
		if (!options[1])
			return error_set(error, -EINVAL, "%.40s: it has no value; options come in pairs", *options);
		if (g_strv_contains(type->options, *options))
			continue;
		suggest_choices(*options, type->options, choices, sizeof(choices));
		return error_set(error, -EINVAL, "it has no option '%.40s'; %s", *options, choices);
	}
	return 0;
}

static int build(struct question *question, const char *type, const char *const *options, struct error *error)
{
	const char *timeout = NULL;
	int index = 0;

	if (value_keyword(type ? type : "", type_names, &index, error) < 0)
		return -EINVAL;
	question->type = &types[index];
	if (check_names(question->type, options, error) < 0)
		return -EINVAL;
	if ((timeout = find(options, "timeout")) && value_duration(timeout, &question->patience, error) < 0)
		return error_prefix(error, -EINVAL, "timeout: ");
	question->dialog = question->type->create(question, options, error);
	if (!question->dialog)
		return -EINVAL;
	for (; options && *options; options += 2)
		if ((strcmp(*options, "font") == 0 || strcmp(*options, "colour") == 0) &&
		    widgets_set_properties(question->dialog->view->root, OLED_UI_WITH(options[0], options[1]), error) <
			    0)
			return -EINVAL;
	return 0;
}

static void destroy(struct question *question)
{
	dialog_destroy(question->dialog);
	g_clear_pointer(&question->items, g_ptr_array_unref);
	g_free(question);
}

static struct screen_step advance(struct oled_ui *ui, struct size size, enum oled_depth depth, bool is_shown)
{
	struct question *question = ui->state;
	const struct oled_panel *panel = oled_surface_get_panel(ui->surface);
	const struct controls controls = { oled_panel_has_touch(panel), oled_panel_count_arrows(panel) };
	const uint64_t now = clock_now();

	if (!question->is_dressed || controls.touch != question->controls.touch ||
	    controls.arrows != question->controls.arrows)
		dialog_dress_surface(question->dialog, ui->surface);
	/* A finger that was down when it was covered will not be heard to lift. */
	if (question->is_shown && !is_shown)
		dialog_input(question->dialog, &(struct input){ .type = OLED_EVENT_TOUCH_CANCEL, .now = now });
	question->is_dressed = true;
	question->controls = controls;
	question->is_shown = is_shown;
	view_set_panel(question->dialog->view, size, depth);
	view_set_split(question->dialog->view, oled_surface_get_split_row(ui->surface));

	const struct view_step step = dialog_advance(question->dialog, now);

	return (struct screen_step){ .changed = step.changed,
				     .deadline = MIN(is_shown ? step.deadline : NEVER,
						     time_after(question->last_input, question->patience)) };
}

static cairo_surface_t *present(struct oled_ui *ui)
{
	return ((struct question *)ui->state)->dialog->view->image;
}

static bool input(struct oled_ui *ui, const struct input *input)
{
	struct question *question = ui->state;

	question->last_input = input->now;
	dialog_input(question->dialog, input);
	return true;
}

static void finish(struct oled_ui *ui)
{
	destroy(ui->state);
}

/* The surface goes before the handler is called. Its picture lingers, for the next question to replace. */
static void conclude(struct oled_ui *ui)
{
	struct question *question = ui->state;
	struct dialog *dialog = question->dialog;
	const bool is_late = clock_now() >= time_after(question->last_input, question->patience);
	enum oled_ui_result result = dialog->state == DIALOG_ANSWERED		       ? OLED_UI_ANSWERED
				     : dialog->state != DIALOG_OPEN || ui->was_removed ? OLED_UI_CANCELLED
				     : is_late					       ? OLED_UI_TIMED_OUT
										       : OLED_UI_CHANGED;

	/* A follower is told the starting number again, and at the next call that it has ended. */
	if ((result == OLED_UI_CANCELLED || result == OLED_UI_TIMED_OUT) && question->follows &&
	    dialog_revert(dialog)) {
		result = OLED_UI_CHANGED;
		dialog->has_moved = true;
		page_stir(ui);
	}
	if (result == OLED_UI_CHANGED && !(dialog->has_moved && question->follows))
		return;

	const oled_ui_answer_handler handler = question->handler;
	void *data = question->data;
	g_autofree char *answer = result == OLED_UI_ANSWERED || result == OLED_UI_CHANGED
					  ? g_strdup(question->type->answer(question))
					  : NULL;

	dialog->has_moved = false;
	if (result != OLED_UI_CHANGED)
		oled_surface_free(ui->surface);
	if (handler)
		handler(result, answer, data);
	if (answer)
		explicit_bzero(answer, strlen(answer));
}

struct oled_surface *oled_ui_ask(struct oled *oled, const char *type, const char *const *options,
				 oled_ui_answer_handler handler, void *data)
{
	static const struct page_kind kind = { advance, present, input, finish, NULL, NULL, conclude };
	struct oled_surface *surface = oled_surface_new(oled, NULL);
	struct oled_ui *ui = NULL;
	struct error error;

	if (!surface)
		return NULL;

	struct question *question = g_new(struct question, 1);

	*question = (struct question){ .patience = NEVER, .last_input = clock_now(), .handler = handler, .data = data };
	if (build(question, type, options, &error) < 0)
		page_fail(surface, -EINVAL, &error);
	else
		ui = page_create(surface, &kind);
	if (!ui) {
		const int code = -errno;

		destroy(question);
		oled_surface_free(surface);
		return page_refuse(NULL, code, NULL);
	}
	ui->state = question;
	oled_surface_set_layer(surface, question->type->layer);
	return surface;
}
