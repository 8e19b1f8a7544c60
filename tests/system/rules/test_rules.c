/* Random clients, input, time and restarts, played to the daemon and to a model of docs/rules.md. An argument gives
 * the number of seeds. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include "client/lib/request.h"
#include "tests/support/test.h"
#include "tests/system/rules/model.h"
#include "tests/system/rules/world.h"

#define STEPS 200
#define STILL "[screensaver]\nshift-every = never\n"
#define MEBIBYTE ((uint64_t)1024 * 1024)

static const int edges[MODEL_COLUMNS + 1] = { 0, 40, 80, 128 };

/* The running program of each name. */
static struct program {
	struct oled *oled;
	int inputs;
} programs[MODEL_NAMES];

static struct model model;
static struct oled *control;
static uint64_t seed;
static int seed_count = 60, seed_number, step;
static struct {
	int delivered, ignored, dark, overruled;
} seen;

static void count_input(const struct oled_event *event, void *data)
{
	struct program *program = data;
	const enum oled_event_type type = oled_event_get_type(event);

	program->inputs += type == OLED_EVENT_TAP || type == OLED_EVENT_KEY_PRESS;
}

static struct oled *show(int name, struct picture picture, bool stay)
{
	struct oled *oled = oled_connect(NULL);
	struct oled_surface *surface = oled_surface_new(oled, (char[]){ (char)('a' + name), '\0' });

	oled_surface_set_layer(surface, (enum oled_layer)picture.layer);
	oled_surface_set_position(surface, edges[picture.first], 0);
	oled_surface_set_size(surface, edges[picture.last + 1] - edges[picture.first], 0);
	oled_surface_set_ttl(surface, picture.ttl == NEVER ? 0 : picture.ttl / MILLISECOND);
	oled_surface_set_stay(surface, stay);
	oled_surface_set_wants_keys(surface, picture.asks);
	oled_surface_set_wants_touch(surface, picture.asks);
	cairo_t *cr = oled_surface_begin(surface);

	cairo_set_source_rgb(cr, 0, 0, picture.colour / 255.0);
	cairo_paint(cr);
	assert_int_equal(oled_surface_commit(surface), 0);
	return oled;
}

static uint64_t any_time(void)
{
	static const uint64_t times[] = { 150 * MILLISECOND, 400 * MILLISECOND, SECOND,
					  7 * SECOND,	     30 * SECOND,	100 * SECOND };

	return times[random_below(&seed, ARRAY_LENGTH(times))];
}

static struct picture any_picture(void)
{
	static const enum layer layers[] = { LAYER_BACKGROUND,	 LAYER_PAGE,	LAYER_PAGE,    LAYER_PAGE,
					     LAYER_PAGE,	 LAYER_OVERLAY, LAYER_OVERLAY, LAYER_OVERLAY,
					     LAYER_NOTIFICATION, LAYER_ALERT };
	struct picture picture = { .layer = layers[random_below(&seed, ARRAY_LENGTH(layers))] };

	picture.first = random_below(&seed, MODEL_COLUMNS);
	picture.last = picture.first + random_below(&seed, MODEL_COLUMNS - picture.first);
	picture.colour = 1 + (uint32_t)random_below(&seed, 255);
	picture.asks = picture.layer != LAYER_NOTIFICATION && random_below(&seed, 2);
	picture.ttl = picture.layer == LAYER_ALERT || random_below(&seed, 3) == 0 ? any_time() : NEVER;
	return picture;
}

static void end_program(int name)
{
	oled_disconnect(programs[name].oled);
	programs[name].oled = NULL;
	world_wait(0);
}

/* These two return the program that had the name, which the caller ends. */
static struct oled *draw(int name, struct picture picture)
{
	struct oled *old = programs[name].oled;
	const bool stay = !picture.asks && random_below(&seed, 2);

	programs[name].oled = show(name, picture, stay);
	oled_set_event_handler(programs[name].oled, count_input, &programs[name]);
	if (stay)
		end_program(name);
	model_draw(&model, name, picture);
	return old;
}

static struct oled *clear(int name)
{
	struct message request = { .type = MESSAGE_CLEAR, .clear = { OWNER_CALLER, "", { (char)('a' + name) } } };
	struct oled *old = programs[name].oled;

	programs[name].oled = NULL;
	assert_int_equal(request_call(control, &request, -1, NULL, NULL), 0);
	model_clear(&model, name);
	return old;
}

static void pass(uint64_t duration)
{
	world_wait(duration);
	model_wait(&model, duration);
}

static void simulate(enum simulation what, int x)
{
	struct message request = { .type = MESSAGE_SIMULATE, .simulate = { what, (int16_t)x, 32, KEY_DOWN, "" } };

	assert_int_equal(request_call(control, &request, -1, NULL, NULL), 0);
}

static void give_input(void)
{
	const int column = random_below(&seed, 2) ? NOBODY : random_below(&seed, MODEL_COLUMNS);
	const struct verdict verdict = model_input(&model, column);

	simulate(column == NOBODY ? SIMULATE_KEY_PRESS : SIMULATE_TOUCH, edges[MAX(column, 0)]);
	simulate(column == NOBODY ? SIMULATE_KEY_RELEASE : SIMULATE_LIFT, 0);
	for (int i = 0; i < MODEL_NAMES; i++) {
		programs[i].inputs = 0;
		oled_dispatch(programs[i].oled);
		if (programs[i].inputs != (i == verdict.taker) && !(i == verdict.taker && verdict.may_ignore))
			fail_msg("seed %d, step %d: %c got %d inputs", seed_number, step, 'a' + i, programs[i].inputs);
		seen.delivered += programs[i].inputs;
	}
	seen.ignored += verdict.taker == NOBODY;
}

/* It does not wait for the glass, which may be waiting for another program. */
static void bring_back(struct oled *oled)
{
	oled_update_panels(oled);
	for (int round = 0; round < 2; round++) {
		world_wait(0);
		oled_dispatch(oled);
	}
	world_wait(0);
}

/* Programs come back in any order, and a newer command may get in before one does. */
static void restart(bool crash)
{
	const int name = random_below(&seed, MODEL_NAMES), first = random_below(&seed, MODEL_NAMES);
	struct oled *overruled = NULL;

	/* Saves may be up to a second behind. */
	while (crash && model.now < MAX(model.changed_at, MAX(model.page_since, model.asked_at)) + SECOND)
		pass(SECOND);
	world_restart(crash);
	model_restart(&model);
	if (programs[name].oled && model.things[name].there && random_below(&seed, 2)) {
		struct picture picture = any_picture();
		const bool in_front = name == model.page;

		/* Which page follows one that is away depends on which are back. */
		if (in_front)
			picture.layer = LAYER_PAGE;
		model_clear(&model, name);
		overruled = in_front || random_below(&seed, 2) ? draw(name, picture) : clear(name);
		seen.overruled++;
	}
	bring_back(overruled);
	for (int i = 0, stride = random_below(&seed, 2) ? 1 : MODEL_NAMES - 1; i < MODEL_NAMES; i++)
		bring_back(programs[(first + i * stride) % MODEL_NAMES].oled);
	oled_disconnect(overruled);
}

static void take_step(void)
{
	const int name = random_below(&seed, MODEL_NAMES), choice = random_below(&seed, 24);

	if (choice < 6) {
		oled_disconnect(draw(name, any_picture()));
	} else if (choice < 8) {
		oled_disconnect(clear(name));
	} else if (choice < 10 && programs[name].oled) {
		end_program(name);
		model_quit(&model, name);
	} else if (choice < 15) {
		give_input();
	} else if (choice < 21) {
		pass(any_time());
	} else if (choice < 22) {
		const bool on = random_below(&seed, 2);

		assert_int_equal(oled_panel_set_power(oled_get_panel(control, 0), on ? OLED_POWER_ON : OLED_POWER_OFF),
				 0);
		model_power(&model, on);
	} else {
		restart(choice == 23);
	}
}

static enum oled_state state_now(void)
{
	world_wait(0);
	assert_int_equal(oled_update_panels(control), 0);
	return oled_panel_get_state(oled_get_panel(control, 0));
}

static void compare(void)
{
	if ((state_now() == OLED_STATE_OFF) != model.dark)
		fail_msg("seed %d, step %d: the panel should be %s", seed_number, step, model.dark ? "dark" : "lit");
	seen.dark += model.dark;
	for (int column = 0; column < MODEL_COLUMNS && !model.dark; column++)
		if (world_pixel(edges[column], 32) != model_colour(&model, column))
			fail_msg("seed %d, step %d: column %d shows %u, not %u", seed_number, step, column,
				 world_pixel(edges[column], 32), model_colour(&model, column));
}

static void begin(const char *sections, bool in_memory)
{
	world_open(sections, in_memory);
	control = oled_connect(NULL);
}

static void end(void)
{
	for (int i = 0; i < MODEL_NAMES; i++)
		end_program(i);
	oled_disconnect(control);
	world_close();
}

static void the_daemon_keeps_the_rules(UNUSED void **state)
{
	for (seed_number = 0; seed_number < seed_count; seed_number++) {
		seed = (uint64_t)seed_number << 32;
		begin(STILL "off-after = 2min", true);
		model_start(&model);
		for (step = 0; step < STEPS; step++) {
			take_step();
			compare();
		}
		end();
	}
	print_message("%d inputs delivered, %d not; %d steps dark; %d programs overruled\n", seen.delivered,
		      seen.ignored, seen.dark, seen.overruled);
	assert_true(MIN(MIN(seen.delivered, seen.ignored), MIN(seen.dark, seen.overruled)) > seed_count);
}

static void a_loop_that_clears_and_draws_lets_the_panel_dim_and_spares_the_disk(UNUSED void **state)
{
	begin(STILL, false);
	for (uint64_t time = 0; time < DAY; time += MINUTE) {
		clear(0);
		oled_disconnect(show(0, (struct picture){ LAYER_PAGE, 0, 2, 255, false, NEVER }, true));
		world_wait(MINUTE);
	}
	assert_int_equal(state_now(), OLED_STATE_DIM);
	assert_in_range(world_bytes_saved(".surfaces") + world_bytes_saved(".scene") + world_bytes_saved(".wear"),
			MEBIBYTE, 6 * MEBIBYTE);
	/* Even with nothing left to spend. */
	assert_int_equal(oled_panel_set_power(oled_get_panel(control, 0), OLED_POWER_OFF), 0);
	world_restart(true);
	assert_int_equal(state_now(), OLED_STATE_OFF);
	end();
}

static void nothing_covered_shows_or_takes_input_before_its_cover_is_back(UNUSED void **state)
{
	for (int round = 0; round < 3 * 2; round++) {
		const enum layer layer = (enum layer[]){ LAYER_PAGE, LAYER_OVERLAY, LAYER_ALERT }[round / 2];
		const bool has_ended = round % 2;

		begin(STILL, true);
		programs[0] = (struct program){ .oled = show(0, (struct picture){ LAYER_PAGE, 0, 2, 11, true, NEVER },
							     false) };
		oled_set_event_handler(programs[0].oled, count_input, &programs[0]);
		world_wait(0);
		programs[1].oled = show(1, (struct picture){ layer, 0, 2, 22, true, NEVER }, false);
		world_wait(SECOND);
		world_restart(has_ended);
		world_restart(!has_ended);
		bring_back(programs[0].oled);
		world_wait(SECOND);
		simulate(SIMULATE_KEY_PRESS, 0);
		simulate(SIMULATE_KEY_RELEASE, 0);
		bring_back(programs[0].oled);
		assert_int_equal(programs[0].inputs, 0);
		assert_int_equal(world_pixel(0, 0), 22);
		if (!has_ended)
			bring_back(programs[1].oled);
		world_wait(SECOND / 2);
		assert_int_equal(world_pixel(0, 0), has_ended ? 11 : 22);
		end();
	}
}

static void wear_is_first_saved_after_a_minute(UNUSED void **state)
{
	begin(STILL, true);
	world_wait(MINUTE);
	assert_true(world_bytes_saved(".wear") > 0);
	end();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_loop_that_clears_and_draws_lets_the_panel_dim_and_spares_the_disk),
		cmocka_unit_test(nothing_covered_shows_or_takes_input_before_its_cover_is_back),
		cmocka_unit_test(wear_is_first_saved_after_a_minute),
		cmocka_unit_test(the_daemon_keeps_the_rules),
	};

	if (argc > 1)
		seed_count = (int)strtol(argv[1], NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
