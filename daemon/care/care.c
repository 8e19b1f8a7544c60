#include "daemon/care/care.h"

#include <math.h>

#include "common/util.h"
#include "daemon/care/saver.h"

#define FADE_STEP (25 * MILLISECOND)
#define BRIGHTEN_TIME (100 * MILLISECOND) /* someone is waiting for this one */
#define RETURN_TIME (3 * SECOND)
#define DRIFT_PERIOD (15 * SECOND)

void care_init(struct care *care, const struct care_settings *settings, uint16_t brightness, uint64_t now)
{
	*care = (struct care){
		.settings = *settings, .brightness = brightness, .started = now, .sleep.last_activity = now
	};
}

void care_configure(struct care *care, const struct care_settings *settings, uint64_t now)
{
	if (settings->shift_every != care->settings.shift_every)
		care->started = now;
	care->settings = *settings;
	care->rendering.is_known = false;
}

void care_resume(struct care *care, struct care_sleep sleep, uint64_t now)
{
	care->sleep = sleep;
	care->sleep.last_activity = MIN(sleep.last_activity, now);
	care->sleep.woken_until = MIN(sleep.woken_until, now + CARE_NIGHT_WAKE_TIME);
	/* Whatever kept it awake needs a moment to come back, even at night. */
	if (sleep.kept_awake)
		care->sleep.woken_until = MAX(care->sleep.woken_until, now + RETURN_TIME);
}

void care_set_brightness(struct care *care, uint16_t brightness)
{
	care->brightness = brightness;
	care->skip_fade = true;
}

void care_note_news(struct care *care, uint64_t now)
{
	care->sleep.last_activity = now;
	care->sleep.woken_until = now + CARE_NIGHT_WAKE_TIME;
}

void care_wake(struct care *care, uint64_t now)
{
	care->sleep.switched_off = false;
	care_note_news(care, now);
}

void care_switch_off(struct care *care)
{
	care->sleep.switched_off = true;
	care->skip_fade = true;
}

void care_keep_awake(struct care *care, bool kept, uint64_t now)
{
	if (care->sleep.kept_awake && !kept)
		care->sleep.last_activity = now;
	care->sleep.kept_awake = kept;
}

static bool has_night(const struct care_settings *settings)
{
	return settings->night_count > 0;
}

bool care_needs_wall_clock(const struct care *care)
{
	return has_night(&care->settings) || care->settings.saver == SAVER_CLOCK;
}

static bool is_night(const struct care *care, struct care_time time)
{
	const int minute = time.minute_of_day;

	if (care->sleep.kept_awake || time.now < care->sleep.woken_until)
		return false;
	for (int i = 0; i < care->settings.night_count; i++) {
		const struct hours span = care->settings.nights[i];

		if (span.start <= span.end ? minute >= span.start && minute < span.end
					   : minute >= span.start || minute < span.end)
			return true;
	}
	return false;
}

static enum panel_state idle_state(const struct care *care, bool night, uint64_t now)
{
	const struct care_settings *settings = &care->settings;
	const uint64_t idle = now - care->sleep.last_activity;

	if (care->sleep.switched_off)
		return PANEL_STATE_OFF;
	if (care->sleep.kept_awake)
		return PANEL_STATE_ON;
	if (idle >= settings->off_after || (night && settings->night_level == 0))
		return PANEL_STATE_OFF;
	if (idle >= settings->saver_after)
		return PANEL_STATE_SAVER;
	return idle >= settings->dim_after || night ? PANEL_STATE_DIM : PANEL_STATE_ON;
}

static uint16_t wanted_level(const struct care *care, bool night, uint64_t now)
{
	double share = 1;

	if (care->state == PANEL_STATE_OFF)
		return 0;
	if (care->state != PANEL_STATE_ON && now - care->sleep.last_activity >= care->settings.dim_after)
		share = care->settings.dim_level;
	if (night)
		share = MIN(share, care->settings.night_level);
	return (uint16_t)lround(care->brightness * share);
}

static void fade_towards(struct care *care, uint16_t level, uint64_t now)
{
	struct fade *fade = &care->fade;

	if (!care->lit || care->skip_fade)
		*fade = (struct fade){ level, level, now, now };
	else if (level != fade->to)
		*fade = (struct fade){ care->level, level, now,
				       now + (level > care->level ? BRIGHTEN_TIME : CARE_FADE_TIME) };
	const double done = now >= fade->end ? 1 : (double)(now - fade->start) / (double)(fade->end - fade->start);

	care->skip_fade = false;
	care->level = (uint16_t)lround(fade->from + (fade->to - fade->from) * done);
	care->lit = care->state != PANEL_STATE_OFF || now < fade->end;
}

static uint64_t saver_period(const struct care *care)
{
	return care->settings.saver == SAVER_INVERT ? MINUTE : DRIFT_PERIOD;
}

/* A saver keeps its picture while it fades out. */
static bool saver_shows(const struct care *care)
{
	return care->saver_step > 0;
}

static void step_saver(struct care *care, struct care_time time)
{
	if (care->state == PANEL_STATE_OFF && care->lit)
		return;
	if (care->state != PANEL_STATE_SAVER) {
		care->saver_step = 0;
		return;
	}
	if (!saver_shows(care))
		care->saver_since = time.now;
	if (care->settings.saver != SAVER_CLOCK)
		care->saver_step = 1 + (time.now - care->saver_since) / saver_period(care);
	else if (!saver_shows(care) || care->clock_minute != time.minute_of_day)
		care->saver_step++;
	care->clock_minute = time.minute_of_day;
}

bool care_advance(struct care *care, struct care_time time)
{
	const uint64_t shift_step = care->shift_step, saver_step = care->saver_step;
	const bool night = is_night(care, time);

	care->state = idle_state(care, night, time.now);
	fade_towards(care, wanted_level(care, night, time.now), time.now);
	step_saver(care, time);
	care->shift_step = (time.now - care->started) / care->settings.shift_every;
	return shift_step != care->shift_step || saver_step != care->saver_step;
}

/* The earlier of a deadline and a moment that is still to come. */
static uint64_t sooner(uint64_t deadline, uint64_t moment, uint64_t now)
{
	return moment > now ? MIN(deadline, moment) : deadline;
}

uint64_t care_deadline(const struct care *care, struct care_time time)
{
	const struct care_settings *settings = &care->settings;
	const uint64_t idle_steps[] = { settings->dim_after, settings->saver_after, settings->off_after };
	const bool clock_shows = care->state == PANEL_STATE_SAVER && settings->saver == SAVER_CLOCK;
	uint64_t deadline = time.now < care->fade.end ? MIN(time.now + FADE_STEP, care->fade.end) : NEVER;

	if (care->sleep.switched_off)
		return deadline;
	for (size_t i = 0; i < ARRAY_LENGTH(idle_steps) && !care->sleep.kept_awake; i++)
		deadline = sooner(deadline, time_after(care->sleep.last_activity, idle_steps[i]), time.now);
	if (has_night(settings))
		deadline = sooner(deadline, care->sleep.woken_until, time.now);
	/* Looking every minute needs no knowledge of time zones, and notices a clock that has been set. */
	if (has_night(settings) || clock_shows)
		deadline = sooner(deadline, time.next_minute, time.now);
	if (care->state == PANEL_STATE_SAVER && !clock_shows)
		deadline = sooner(deadline, care->saver_since + care->saver_step * saver_period(care), time.now);
	if (care->lit && settings->shift_every != NEVER)
		deadline = sooner(deadline, care->started + (care->shift_step + 1) * settings->shift_every, time.now);
	return deadline;
}

static struct damage moved_damage(const struct damage *damage, struct point offset, struct size size)
{
	struct damage moved = { 0 };

	DAMAGE_FOR_EACH_BAND(band, damage)
		damage_add(&moved, box_overlap(box_move(band, offset), box_of(size)));
	return moved;
}

static const uint32_t *shifted(struct care *care, const uint32_t *frame, struct size size, uint32_t *scratch,
			       struct damage *damage)
{
	const struct point before = care->shift.offset;
	const bool was_known = care->rendering.is_known;

	care->rendering.is_known = true;
	if (!was_known)
		*damage = damage_of(size);
	if (care->settings.shift_every == NEVER) {
		care->shift = (struct shift){ 0 };
		return frame;
	}
	const struct margins margins = frame_update_margins(frame, size, damage, &care->rendering.margins);
	const struct point offset =
		shift_follow(&care->shift, care->shift_step, frame_keep_off(frame, size, care->split, margins));

	*damage = was_known && offset.x == before.x && offset.y == before.y ? moved_damage(damage, offset, size)
									    : damage_of(size);
	if (offset.x == 0 && offset.y == 0)
		return frame;
	DAMAGE_FOR_EACH_BAND(band, damage)
		frame_move(frame, size, offset, band, scratch);
	return scratch;
}

const uint32_t *care_render(struct care *care, const uint32_t *frame, struct size size, bool saver_page_exists,
			    uint32_t *scratch, struct damage *damage)
{
	const enum saver_kind saver = care->settings.saver;

	if (!saver_shows(care) || (saver == SAVER_PAGE && saver_page_exists))
		return shifted(care, frame, size, scratch, damage);
	care->rendering.is_known = false;
	*damage = damage_of(size);
	switch (saver) {
	case SAVER_DRIFT:
	case SAVER_PAGE:
		saver_drift(frame, size, care->saver_step, scratch);
		break;
	case SAVER_CLOCK:
		saver_clock(care->clock_minute, care->settings.twelve_hour, size, care->saver_step, scratch);
		break;
	case SAVER_INVERT:
		/* Turn about, so that every pixel is lit for half of the time. */
		if (care->saver_step % 2 == 0)
			return frame;
		saver_invert(frame, size, scratch);
		break;
	}
	return scratch;
}
