#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "common/log.h"
#include "daemon/display/private.h"
#include "daemon/scene/compose.h"

/* An offline panel takes every frame at once, so nothing else would limit how often we compose. */
#define OFFLINE_FRAME_INTERVAL (100 * MILLISECOND)

void display_sample_wear(struct display *display, uint64_t now)
{
	const struct panel_settings *panel = &display->settings.hardware.panel;

	if (!wear_sample_is_due(&display->wear, now))
		return;
	const struct wear_picture picture = {
		.pixels = display->sent.lit && !display->report.offline && display->sent_audience == EVERYONE
				  ? display->sent.pixels
				  : NULL,
		.rotation = panel->rotation,
		.depth = panel->depth,
		.light = panel_relative_light(panel, display->sent.brightness),
	};

	wear_sample(&display->wear, &picture, now);
}

static enum scene_view view_of(const struct display *display)
{
	const struct care *care = &display->care;

	if (display->scene.incomplete_until || care->state == PANEL_STATE_OFF ||
	    (care->state == PANEL_STATE_SAVER && care->settings.saver == SAVER_CLOCK))
		return SCENE_VIEW_NONE;
	return care->state == PANEL_STATE_SAVER && care->settings.saver == SAVER_PAGE ? SCENE_VIEW_ONE_PAGE
										      : SCENE_VIEW_ALL;
}

/* The local time of day, for night hours and the clock saver. */
static struct care_time wall_clock_now(void)
{
	static time_t known_minute = -1;
	static int minute_of_day;
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	if (wall.tv_sec / 60 != known_minute) {
		struct tm local = { 0 };

		/* localtime_r() alone would never notice a new time zone. */
		tzset();
		localtime_r(&wall.tv_sec, &local);
		known_minute = wall.tv_sec / 60;
		minute_of_day = local.tm_hour * 60 + local.tm_min;
	}
	const uint64_t now = clock_now(),
		       into_minute = (uint64_t)(wall.tv_sec % 60) * SECOND + (uint64_t)wall.tv_nsec / 1000;

	return (struct care_time){ now, minute_of_day, now + MINUTE - into_minute };
}

static struct care_time settle(struct display *display)
{
	struct scene *scene = &display->scene;
	struct care *care = &display->care;
	const struct care_time time =
		care_needs_wall_clock(care) ? wall_clock_now() : (struct care_time){ .now = clock_now() };

	scene_advance(scene, time.now);
	if (scene->activity == SCENE_WAKE_REQUEST)
		care_wake(care, time.now);
	else if (scene->activity == SCENE_NEWS)
		care_note_news(care, time.now);
	scene->activity = SCENE_QUIET;
	care_keep_awake(care, scene->keeps_awake, time.now);
	display->picture_is_stale |= care_advance(care, time);
	scene_set_view(scene, view_of(display), care->settings.saver_page, time.now);
	scene_advance(scene, time.now);
	display->picture_is_stale |= !damage_is_empty(&scene->damage) || scene->audience != display->sent_audience;
	if (display->hardware.input)
		input_set_secret(display->hardware.input, scene->audience != EVERYONE);
	return time;
}

void display_settle(struct display *display)
{
	settle(display);
}

struct scene *display_scene(struct display *display)
{
	return &display->scene;
}

static bool has_news_for_panel(const struct display *display)
{
	const struct care *care = &display->care;

	return display->sent.ticket == 0 || display->wants_cycle || care->lit != display->sent.lit ||
	       (care->lit && (display->picture_is_stale || care->level != display->sent.brightness));
}

static uint64_t panel_is_free_at(const struct display *display)
{
	if (!display->hardware.panel || display->stopping)
		return NEVER;
	/* Or the page beneath an alert would show until the alert's program is back. */
	if (display->scene.incomplete_until)
		return display->scene.incomplete_until;
	if (display->report.offline)
		return display->sent_at + OFFLINE_FRAME_INTERVAL;
	return display->report.done_ticket == display->sent.ticket ? 0 : NEVER;
}

static bool is_watched(const struct display *display)
{
	return !list_is_empty(&display->waiters) || !list_is_empty(&display->observers);
}

static void send_to_panel(struct display *display, uint64_t now)
{
	struct scene *scene = &display->scene;
	struct care *care = &display->care;
	struct panel_target target = {
		.brightness = care->level,
		.lit = care->lit,
		.cycle = display->wants_cycle,
		.unwatched = !is_watched(display),
		.ticket = display->sent.ticket + 1,
	};
	struct damage damage;

	display_sample_wear(display, now);
	if (display->picture_is_stale) {
		const bool saver_page_exists =
			scene->view == SCENE_VIEW_ONE_PAGE && scene_find_page(scene, scene->view_page);

		damage = compose_frame(scene);
		display->sent_audience = scene->audience;
		display->glass_audience = audience_of_both(display->glass_audience, scene->audience);
		target.pixels =
			care_render(care, scene->frame, scene->size, saver_page_exists, display->scratch, &damage);
		target.damage = &damage;
	}
	panel_submit(display->hardware.panel, &target);
	input_set_shift(display->hardware.input, care->shift.offset);

	target.pixels = target.pixels ? target.pixels : display->sent.pixels;
	target.damage = NULL;
	display->sent = target;
	display->sent_at = now;
	display->picture_is_stale = display->wants_cycle = false;
	display->check_panel_at = MIN(display->check_panel_at, now + PANEL_STUCK_AFTER);
}

static void release_waiters(struct display *display)
{
	const char *problem = display->report.offline ? display->report.problem.message : NULL;
	/* With nothing left to send, the frame that was waited for will never come, and the last one stands for it. */
	const bool up_to_date = display->report.done_ticket == display->sent.ticket && !has_news_for_panel(display);

	/* Oldest first. */
	LIST_FOR_EACH(struct display_waiter, waiter, &display->waiters, link) {
		if (!problem && !up_to_date && waiter->ticket > display->report.done_ticket)
			break;
		list_remove(&waiter->link);
		waiter->done(waiter, problem);
	}
}

void display_update(struct display *display)
{
	const struct care_time time = settle(display);

	if (display->sent.unwatched && (has_news_for_panel(display) || is_watched(display)))
		display_poll_panel(display);
	if (has_news_for_panel(display) && time.now >= panel_is_free_at(display))
		send_to_panel(display, time.now);
	release_waiters(display);
	uint64_t deadline = saving_advance(display, time.now);

	deadline = MIN(deadline, MIN(scene_deadline(&display->scene), care_deadline(&display->care, time)));
	if (has_news_for_panel(display))
		deadline = MIN(deadline, panel_is_free_at(display));
	timer_set(&display->timer, MIN(deadline, display->check_panel_at));
}

void display_wait(struct display *display, struct display_waiter *waiter)
{
	settle(display);
	waiter->ticket = display->sent.ticket + (has_news_for_panel(display) ? 1 : 0);
	list_insert_before(&display->waiters, &waiter->link);
}

void display_observe(struct display *display, struct display_observer *observer)
{
	list_insert_before(&display->observers, &observer->link);
}

bool display_waiter_is_unsent(const struct display *display, const struct display_waiter *waiter)
{
	return !list_is_empty(&waiter->link) && waiter->ticket > display->sent.ticket;
}

void display_announce_glass(struct display *display)
{
	LIST_FOR_EACH(struct display_observer, observer, &display->observers, link)
		observer->glass_changed(observer);
}

void display_poll_panel(struct display *display)
{
	struct panel_report *report = &display->report;
	const uint64_t glass_changes = report->glass_changes, now = clock_now();
	const bool was_offline = report->offline;

	if (!display->hardware.panel)
		return;
	display_sample_wear(display, now);
	panel_get_report(display->hardware.panel, report);
	display->sent.unwatched = false;
	/* A worker that hangs cannot tell us so. A check that is still far off can serve the next frames too. */
	if (!report->offline && report->done_ticket != display->sent.ticket)
		display->check_panel_at = MIN(report->stuck_at, now + PANEL_STUCK_AFTER);
	else if (report->offline)
		display->check_panel_at = NEVER;
	else if (display->check_panel_at < now + PANEL_STUCK_AFTER / 2 || report->stuck_at < display->check_panel_at)
		display->check_panel_at = report->stuck_at;
	if (!report->offline && report->done_ticket == display->sent.ticket)
		display->glass_audience = display->sent_audience;
	if (report->glass_changes != glass_changes)
		display_announce_glass(display);
	if (was_offline && !report->offline)
		input_restart_touch(display->hardware.input);
	if (report->offline != was_offline)
		display->context->health_changed(display->context->data);
}

void display_catch_up(struct display *display)
{
	display_poll_panel(display);
	display_update(display);
}

static int on_panel_news(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events, void *display)
{
	display_catch_up(display);
	return 0;
}

static void on_timer(void *data)
{
	struct display *display = data;

	if (clock_now() >= display->check_panel_at)
		display_poll_panel(display);
	display_update(display);
}

void display_start_hardware(struct display *display)
{
	struct hardware *hardware = &display->hardware;
	sd_event *loop = display->context->loop;
	struct error *problem = &display->report.problem;

	display->report = (struct panel_report){ 0 };
	display->care.rendering.is_known = false;
	display->picture_is_stale = true;
	if (hardware_start(hardware, &display->settings.hardware, loop, controls_listener(display), problem) == 0 &&
	    sd_event_add_io(loop, &display->panel_news, panel_get_fd(hardware->panel), EPOLLIN, on_panel_news,
			    display) < 0) {
		panel_stop(hardware->panel, false);
		hardware_finish(hardware);
		error_no_memory(problem);
	}
	if (!hardware->panel) {
		log_error("%s", problem->message);
		display->report.offline = true;
	}
	/* Tickets start again, and whoever still waits, waits for the first. */
	LIST_FOR_EACH(struct display_waiter, waiter, &display->waiters, link)
		waiter->ticket = 1;
	display_update(display);
}

void display_stop_hardware(struct display *display, bool exiting)
{
	const bool keep_lit = exiting && display->settings.hardware.panel.keep_on_exit;

	if (exiting)
		saving_close_scene(display, clock_now());
	if (!display->hardware.panel || display->stopping)
		return;
	if (keep_lit)
		send_to_panel(display, settle(display).now);
	panel_stop(display->hardware.panel, keep_lit);
	display->stopping = true;
}

bool display_hardware_has_stopped(struct display *display)
{
	if (!display->hardware.panel)
		return true;
	display_poll_panel(display);
	/* The touch chip may share the panel's supply, and so is stopped second. */
	return display->report.stuck_at == NEVER && input_wind_down(display->hardware.input);
}

void display_finish_hardware(struct display *display)
{
	display_sample_wear(display, clock_now());
	display->panel_news = sd_event_source_disable_unref(display->panel_news);
	hardware_finish(&display->hardware);
	display->sent = (struct panel_target){ 0 };
	display->stopping = false;
	display->check_panel_at = NEVER;
}

static struct size picture_size(const struct display_settings *settings)
{
	return rotation_size(settings->hardware.panel.rotation, settings->hardware.panel.profile.glass);
}

static bool same_size(struct size a, struct size b)
{
	return a.width == b.width && a.height == b.height;
}

static int resize(struct display *display, struct size size)
{
	uint32_t *scratch = malloc(surface_bytes(size));

	if (!scratch || scene_resize(&display->scene, size) < 0) {
		free(scratch);
		return -ENOMEM;
	}
	free(display->scratch);
	display->scratch = scratch;
	display->care.shift = (struct shift){ 0 };
	return 0;
}

int display_configure(struct display *display, const struct display_settings *settings)
{
	const struct hardware_settings *old = &display->settings.hardware, *new = &settings->hardware;
	const bool other_glass =
		!same_size(old->panel.profile.glass, new->panel.profile.glass) || old->simulated != new->simulated;
	const bool brightness_edited = settings->brightness != display->settings.brightness;
	const uint64_t now = clock_now();
	struct wear wear = { 0 };

	if ((other_glass && wear_init(&wear, new->panel.profile.glass, now) < 0) ||
	    (!same_size(display->scene.size, picture_size(settings)) && resize(display, picture_size(settings)) < 0)) {
		wear_finish(&wear);
		return -ENOMEM;
	}
	if (other_glass && display->wear.light_ms) {
		saving_save_wear(display, now);
		saving_save_brightness(display, now);
	}
	memcpy(&display->settings, settings, sizeof(*settings));
	display->scene.page_interval = settings->page_interval;
	care_configure(&display->care, &settings->care, now);
	display->care.split = rotation_split(new->panel.rotation, new->panel.profile.glass, new->panel.split_row);
	display->picture_is_stale = true;
	if (other_glass) {
		wear_finish(&display->wear);
		display->wear = wear;
		saving_load_wear(display, now);
		saving_load_brightness(display);
	} else if (brightness_edited) {
		care_set_brightness(&display->care, settings->brightness);
		display->brightness_changed = true;
	}
	return 0;
}

static void display_free(struct display *display)
{
	timer_finish(&display->timer);
	scene_finish(&display->scene);
	wear_finish(&display->wear);
	free(display->scratch);
	free(display);
}

int display_create(struct display_context *context, const struct display_settings *settings, struct display **out)
{
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return -ENOMEM;
	display->context = context;
	display->check_panel_at = NEVER;
	list_init(&display->waiters);
	list_init(&display->observers);
	display->glass_audience = display->sent_audience = EVERYONE;
	scene_init(&display->scene, clock_now());
	care_init(&display->care, &settings->care, settings->brightness, clock_now());
	int r = timer_init(&display->timer, context->loop, on_timer, display);

	if (r >= 0)
		r = display_configure(display, settings);
	if (r < 0) {
		display_free(display);
		return r;
	}
	saving_load_scene(display, clock_now());
	*out = display;
	return 0;
}

void display_destroy(struct display *display)
{
	const uint64_t now = clock_now();

	saving_save_wear(display, now);
	saving_save_brightness(display, now);
	saving_close_scene(display, now);
	display->report.offline = true;
	error_set(&display->report.problem, -ENODEV, "the panel has been removed");
	release_waiters(display);
	LIST_FOR_EACH(struct display_observer, observer, &display->observers, link)
		list_remove(&observer->link);
	display_free(display);
}
