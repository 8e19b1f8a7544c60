#include "client/liboled-ui/page.h"

#include <sys/timerfd.h>
#include <unistd.h>

#include "client/lib/driver.h"
#include "client/ui/text/fontmap.h"

#define AT_ONCE 1 /* the timer takes 0 to mean never */

/* For a handler: an action, or with no name a warning. */
struct notice {
	char *name, *text;
};

__attribute__((constructor)) static void spare_the_host(void)
{
	fontmap_leave_fontconfig_alone();
}

int page_fail(const struct oled_surface *surface, int code, const struct error *error)
{
	if (surface)
		oled_private_fail(oled_private_get_connection(surface), code, error->message);
	errno = -code;
	return code;
}

void *page_refuse(const struct oled_surface *surface, int code, const struct error *error)
{
	page_fail(surface, code, error);
	return NULL;
}

/* Setting the timer also clears an expiry that nobody has read. */
static void set_timer(struct oled_ui *ui, uint64_t deadline)
{
	struct itimerspec setting = { 0 };

	ui->deadline = deadline = MAX(deadline, AT_ONCE);
	if (deadline != NEVER)
		setting.it_value = (struct timespec){ (time_t)(deadline / SECOND), (long)(deadline % SECOND) * 1000 };
	timerfd_settime(ui->timer, TFD_TIMER_ABSTIME, &setting, NULL);
}

void page_stir(struct oled_ui *ui)
{
	if (ui->deadline != AT_ONCE)
		set_timer(ui, AT_ONCE);
}

void page_note_action(const char *name, const char *value, struct oled_ui *ui)
{
	struct notice *notice = g_new(struct notice, 1);

	*notice = (struct notice){ g_strdup(name), g_strdup(value) };
	g_queue_push_tail(&ui->notices, notice);
	page_stir(ui);
}

void page_note_warning(struct oled_ui *ui, const char *message)
{
	page_note_action(NULL, message, ui);
}

static void free_notice(void *data)
{
	struct notice *notice = data;

	g_free(notice->name);
	g_free(notice->text);
	g_free(notice);
}

static void on_event(const struct oled_event *event, void *data)
{
	struct oled_ui *ui = data;
	enum oled_event_type type = oled_event_get_type(event);
	struct input input;

	if (type == OLED_EVENT_SHOWN || type == OLED_EVENT_HIDDEN) {
		ui->is_hidden = type == OLED_EVENT_HIDDEN;
	} else if (type == OLED_EVENT_PRESENTED) {
		ui->awaits_outcome = false;
	} else if (type == OLED_EVENT_REMOVED) {
		/* After an expiry or a dismissal, the next change shows it again. */
		ui->is_hidden = false;
		ui->was_removed = true;
		ui->has_gone = oled_event_get_removal(event) < OLED_REMOVAL_EXPIRED;
		if (ui->has_gone)
			page_note_warning(ui, "its surface has been replaced or cleared, or has lost its panel");
	} else if (type == OLED_EVENT_PANEL_CHANGED) {
		ui->owes_frame = true;
	} else if (ui->is_laid_out && input_from_event(event, clock_now(), &input) && !ui->kind->input(ui, &input)) {
		input_pass_on(&input, ui->surface);
	}
}

static void commit(struct oled_ui *ui)
{
	cairo_t *cr = oled_surface_begin(ui->surface);

	cairo_set_source_surface(cr, ui->kind->present(ui), 0, 0);
	cairo_paint(cr);
	/* Otherwise cairo would copy the picture before it is next painted. */
	cairo_set_source_rgb(cr, 1, 1, 1);
	ui->owes_frame = ui->is_urgent = false;

	int r = oled_surface_commit(ui->surface);

	ui->awaits_outcome = r == 0;
	if (r < 0 && r != -EIDRM)
		page_note_warning(ui, oled_get_error(oled_private_get_connection(ui->surface)));
}

/* Never faster than the panel takes the frames, and never while it is hidden. */
static void draw(struct oled_ui *ui)
{
	struct size size = { oled_surface_get_width(ui->surface), oled_surface_get_height(ui->surface) };
	struct screen_step step =
		ui->kind->advance(ui, size, oled_panel_get_depth(oled_surface_get_panel(ui->surface)), !ui->is_hidden);

	ui->is_laid_out = true;
	ui->owes_frame |= step.changed;
	ui->is_urgent |= step.urgent;
	if (ui->owes_frame && !step.pending && !ui->awaits_outcome && (!ui->is_hidden || ui->is_urgent))
		commit(ui);
	set_timer(ui, step.deadline);
}

/* A handler may free the surface, so only one is called, and last of all. The picture goes first, since a handler may
 * take its time. */
static void work(void *data)
{
	struct oled_ui *ui = data;

	if (ui->has_gone)
		set_timer(ui, NEVER);
	else
		draw(ui);
	if (ui->kind->conclude) {
		ui->kind->conclude(ui);
		return;
	}

	struct notice *notice = g_queue_pop_head(&ui->notices);

	if (!notice)
		return;
	if (ui->notices.length > 0)
		page_stir(ui);
	if (notice->name && ui->on_action)
		ui->on_action(notice->name, notice->text, ui->action_data);
	else if (!notice->name && ui->on_warning)
		ui->on_warning(notice->text, ui->warning_data);
	free_notice(notice);
}

static void end(void *data)
{
	struct oled_ui *ui = data;

	ui->kind->finish(ui);
	g_queue_clear_full(&ui->notices, free_notice);
	oled_private_watch(ui->surface, ui->timer, false);
	close(ui->timer);
	g_free(ui);
}

struct oled_ui *page_create(struct oled_surface *surface, const struct page_kind *kind)
{
	static const struct surface_driver driver = { on_event, work, end };
	int timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	struct error error;

	if (timer < 0)
		return page_refuse(surface, error_set(&error, -errno, "cannot make a timer: %s", strerror(errno)),
				   &error);

	struct oled_ui *ui = g_new(struct oled_ui, 1);
	int r = oled_private_watch(surface, timer, true);

	*ui = (struct oled_ui){ .kind = kind, .surface = surface, .timer = timer, .owes_frame = true };
	if (r == 0)
		r = oled_private_drive(surface, &driver, ui);
	if (r < 0) {
		close(timer);
		g_free(ui);
		errno = -r;
		return NULL;
	}
	page_stir(ui);
	return ui;
}

void oled_ui_set_action_handler(struct oled_ui *ui, oled_ui_action_handler handler, void *data)
{
	if (ui) {
		ui->on_action = handler;
		ui->action_data = data;
	}
}

void oled_ui_set_warning_handler(struct oled_ui *ui, oled_ui_warning_handler handler, void *data)
{
	if (ui) {
		ui->on_warning = handler;
		ui->warning_data = data;
	}
}

int oled_ui_set_value(struct oled_ui *ui, const char *name, const char *text)
{
	struct error error;

	if (!ui)
		return -EINVAL;

	int r = name && text ? ui->kind->set_value(ui, name, text, &error)
			     : error_set(&error, -EINVAL, "a value needs a name and a text");

	page_stir(ui);
	return r < 0 ? page_fail(ui->surface, r, &error) : 0;
}

const char *oled_ui_get_value(struct oled_ui *ui, const char *name)
{
	struct error error;
	const char *text = NULL;

	if (!ui || !name)
		return page_refuse(NULL, -EINVAL, NULL);
	if (!ui->kind->get_value(ui, name, &text))
		return page_refuse(ui->surface, error_set(&error, -ENOENT, "no value is named '%.60s'", name), &error);
	return text ? text : page_refuse(ui->surface, error_set(&error, -ENODATA, "'%.60s' is unset", name), &error);
}
