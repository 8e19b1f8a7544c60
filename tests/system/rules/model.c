#include "tests/system/rules/model.h"

#include "common/util.h"

#define DEAF_TIME (350 * MILLISECOND)
#define LINGER_TIME (600 * MILLISECOND)
#define ROUTINE_GAP (90 * SECOND)

static bool covers(const struct thing *thing, int column)
{
	return column >= thing->picture.first && column <= thing->picture.last;
}

static bool is_dialog(const struct thing *thing)
{
	return thing->picture.asks && thing->picture.layer > LAYER_PAGE;
}

static uint64_t height(const struct thing *thing)
{
	return (uint64_t)thing->picture.layer << 32 | thing->rank;
}

/* The next one down from `above`, or from the top. */
static int below(const struct model *model, int above)
{
	int best = NOBODY;

	for (int i = 0; i < MODEL_NAMES; i++) {
		const struct thing *thing = &model->things[i];

		if (thing->there && (thing->picture.layer != LAYER_PAGE || i == model->page) &&
		    (above == NOBODY || height(thing) < height(&model->things[above])) &&
		    (best == NOBODY || height(thing) > height(&model->things[best])))
			best = i;
	}
	return best;
}

static int top_at(const struct model *model, int column)
{
	int i = below(model, NOBODY);

	while (i != NOBODY && !(model->things[i].shown && covers(&model->things[i], column)))
		i = below(model, i);
	return i;
}

static void settle(struct model *model)
{
	unsigned covered = 0, under_pop_ups = 0, shown = 0;

	for (int i = NOBODY; (i = below(model, i)) != NOBODY;) {
		const struct picture *picture = &model->things[i].picture;
		const unsigned columns = (2u << picture->last) - (1u << picture->first);
		const bool pop_up = picture->layer == LAYER_NOTIFICATION;

		if (!(columns & ~covered) || (pop_up && columns & under_pop_ups))
			continue;
		shown |= 1u << i;
		covered |= columns;
		under_pop_ups |= pop_up ? columns : 0;
		if (picture->layer == LAYER_ALERT)
			model->active_at = model->now;
	}
	const bool dark = model->switched_off || model->now >= model->active_at + MODEL_OFF_AFTER;

	if (dark != model->dark)
		model->page_since = model->changed_at = model->now;
	for (int i = 0; i < MODEL_NAMES; i++) {
		struct thing *thing = &model->things[i];

		if (!thing->shown || model->dark)
			thing->shown_since = model->now;
		thing->shown = shown >> i & 1;
	}
	model->dark = dark;
}

static int next_page(const struct model *model)
{
	for (int step = 1; step <= MODEL_NAMES && model->page != NOBODY; step++) {
		const int i = (model->page + step) % MODEL_NAMES;

		if (model->things[i].there && model->things[i].picture.layer == LAYER_PAGE)
			return i;
	}
	return NOBODY;
}

static void show_page(struct model *model, int name)
{
	model->page = name;
	model->page_since = model->now;
}

static void leave(struct model *model, int name)
{
	struct thing *thing = &model->things[name];

	if (!thing->there)
		return;
	if (thing->picture.layer == LAYER_ALERT)
		model->active_at = model->now;
	*thing = (struct thing){ .left_layer = thing->picture.layer, .left_at = model->now };
	model->changed_at = model->now;
	if (model->page == name)
		show_page(model, next_page(model));
}

static void end_lingering(struct model *model)
{
	for (int i = 0; i < MODEL_NAMES; i++)
		if (model->things[i].lingers)
			leave(model, i);
}

void model_start(struct model *model)
{
	*model = (struct model){ .now = HOUR, .active_at = HOUR, .page = NOBODY };
}

void model_wait(struct model *model, uint64_t duration)
{
	for (const uint64_t end = model->now + duration; model->now < end;) {
		model->now += MODEL_TICK;
		for (int i = 0; i < MODEL_NAMES; i++)
			if (model->things[i].expires_at <= model->now)
				leave(model, i);
		if (!model->dark && model->now >= model->page_since + MODEL_PAGE_INTERVAL)
			show_page(model, next_page(model));
		settle(model);
	}
}

void model_draw(struct model *model, int name, struct picture picture)
{
	struct thing *thing = &model->things[name];

	end_lingering(model);
	if (!thing->there || thing->picture.layer != picture.layer || picture.layer >= LAYER_NOTIFICATION) {
		leave(model, name);
		const bool routine = picture.layer <= LAYER_OVERLAY && thing->left_layer == picture.layer &&
				     model->now < thing->left_at + ROUTINE_GAP;

		thing->rank = ++model->ranks;
		if (picture.layer == LAYER_PAGE)
			show_page(model, name);
		if (picture.layer != LAYER_BACKGROUND && !routine)
			model->active_at = model->now;
	}
	thing->picture = picture;
	thing->there = true;
	thing->shown = false;
	thing->expires_at = time_after(model->now, picture.ttl);
	model->changed_at = model->now;
	settle(model);
}

void model_clear(struct model *model, int name)
{
	leave(model, name);
	settle(model);
}

void model_quit(struct model *model, int name)
{
	struct thing *thing = &model->things[name];

	if (thing->shown && !model->dark && is_dialog(thing)) {
		end_lingering(model);
		thing->lingers = true;
		thing->expires_at = MIN(thing->expires_at, model->now + LINGER_TIME);
	} else {
		leave(model, name);
	}
	settle(model);
}

void model_power(struct model *model, bool on)
{
	model->switched_off = !on;
	model->asked_at = model->now;
	if (on)
		model->active_at = model->now;
	settle(model);
}

void model_restart(struct model *model)
{
	end_lingering(model);
	model->page_since = model->changed_at = model->now;
	settle(model);
}

static struct verdict give(struct model *model, int name)
{
	const struct thing *thing = &model->things[name];

	if (name == model->page)
		model->page_since = model->now;
	if (!thing->picture.asks || thing->lingers || (is_dialog(thing) && model->now < thing->shown_since + DEAF_TIME))
		return (struct verdict){ NOBODY, false };
	return (struct verdict){ name, is_dialog(thing) && model->now < model->changed_at + DEAF_TIME };
}

struct verdict model_input(struct model *model, int column)
{
	const bool was_dark = model->dark;
	bool pages_show = false;

	model_power(model, true);
	if (was_dark)
		return (struct verdict){ NOBODY, false };
	for (int i = NOBODY; (i = below(model, i)) != NOBODY;) {
		const struct picture *picture = &model->things[i].picture;
		const int point = column == NOBODY ? (picture->first + picture->last + 1) / 2 : column;

		if (!model->things[i].shown)
			continue;
		if (picture->layer == LAYER_ALERT || (picture->asks && top_at(model, point) == i))
			return give(model, i);
		if (picture->layer == LAYER_NOTIFICATION) {
			model_clear(model, i);
			return (struct verdict){ NOBODY, false };
		}
	}
	for (int at = 0; at < MODEL_COLUMNS; at++)
		pages_show |=
			top_at(model, at) == NOBODY || model->things[top_at(model, at)].picture.layer <= LAYER_PAGE;
	if (column == NOBODY && pages_show)
		show_page(model, next_page(model));
	settle(model);
	return (struct verdict){ NOBODY, false };
}

uint32_t model_colour(const struct model *model, int column)
{
	const int top = top_at(model, column);

	return top == NOBODY ? 0 : model->things[top].picture.colour;
}
