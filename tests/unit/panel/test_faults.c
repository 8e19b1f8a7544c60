/* The fault campaign: one seeded fault in each short life of a panel. `unit-panel-faults COUNT` runs a longer one. */
#include <stdio.h>

#include "common/log.h"
#include "tests/unit/panel/rig.h"

#define FAULT_KINDS 4
#define QUICK_ROUNDS 2
/* After three failed tries each of AE and of reset, the driver cuts the supply of a lit panel: the lesser harm. */
#define LONGEST_BURST 5

enum phase {
	PHASE_POWER_UP,
	PHASE_DRAW,
	PHASE_DIM,
	PHASE_REFRESH,
	PHASE_SLEEP,
	PHASE_WAKE,
	PHASE_POWER_DOWN,
	PHASE_COUNT,
};

static const struct module {
	const char *model, *bus, *more;
} modules[] = {
	{ "wep012864u", "spi", "" },
	{ "wep012864u", "i2c", "" },
	{ "wep012864u", "8080", "" },
	{ "wep012864u", "6800", "" },
	{ "wep012832a", "spi", "" },
	{ "wep012832a", "i2c", "" },
	{ "wep012832a", "8080", "" },
	{ "wep012832a", "6800", "" },
	{ "eo12832g", "spi", "supply = pump" },
	{ "eo12832g", "spi", "supply = external" },
	{ "weo012832g", "spi", "" },
	{ "weo012832g", "spi3", "" },
	{ "weo012832g", "i2c", "" },
	{ "dep128064h", "8080", "" },
	{ "dep128064h", "6800", "" },
};

/* A round is one fault of each kind in each phase on each module. */
#define FAULTS_A_ROUND (FAULT_KINDS * PHASE_COUNT * ARRAY_LENGTH(modules))

static unsigned long rounds = QUICK_ROUNDS;

static struct rig *build(const struct module *module, bool bare)
{
	struct rig *rig = rig_configure("model = %s\nwire = %s\n%s", module->model, module->bus, module->more);

	for (enum pin pin = 0; bare && pin < PIN_COUNT; pin++)
		rig_unwire(rig, pin);
	return rig_start(rig);
}

static void draw(struct rig *rig, uint64_t *seed)
{
	const int width = rig->size.width, pixels = width * rig->size.height;

	for (int i = 0; i < 12; i++)
		rig->pixels[random_below(seed, pixels)] = rig_random_colour(rig, seed);
	rig_show(rig);
	/* A scroll, which moves the start line where there is one. */
	memmove(rig->pixels, rig->pixels + 8 * width, sizeof(*rig->pixels) * (pixels - 8 * width));
	rig_show(rig);
}

/* The pictures are the same in every life, so that a phase makes the calls that its rehearsal made. */
static void play(struct rig *rig, enum phase phase)
{
	uint64_t seed = phase;

	switch (phase) {
	case PHASE_POWER_UP:
		rig_draw_noise(rig, &seed);
		rig_show(rig);
		break;
	case PHASE_DRAW:
		draw(rig, &seed);
		break;
	case PHASE_DIM:
		rig->target.brightness = 0;
		rig_show(rig);
		break;
	case PHASE_REFRESH:
		rig_run_refresh(rig);
		break;
	case PHASE_SLEEP:
	case PHASE_WAKE:
		rig->target.lit = phase == PHASE_WAKE;
		rig_show(rig);
		break;
	case PHASE_POWER_DOWN:
	case PHASE_COUNT:
		driver_stop(rig->driver, false);
		break;
	}
}

struct rehearsal {
	uint64_t calls[PHASE_COUNT];
	uint8_t contrast[PHASE_COUNT]; /* once the panel is lit again after the phase */
};

static void light_again(struct rig *rig, enum phase after)
{
	if (after == PHASE_POWER_DOWN)
		rig_start_driver(rig, NULL);
	rig->target.lit = true;
	rig_show(rig);
}

static struct rehearsal rehearse(const struct module *module, bool bare)
{
	struct rig *rig = build(module, bare);
	struct rehearsal rehearsal;

	for (enum phase phase = 0; phase < PHASE_COUNT; phase++) {
		const uint64_t before = rig_counters(rig).calls;

		play(rig, phase);
		rehearsal.calls[phase] = rig_counters(rig).calls - before;
		rehearsal.contrast[phase] =
			phase < PHASE_POWER_DOWN ? rig_state(rig).contrast[0] : rehearsal.contrast[phase - 1];
		assert_true(rehearsal.calls[phase] > 0);
	}
	rig_finish(rig);
	return rehearsal;
}

/* The steps of power are at the two ends of a phase, with up to thousands of calls for pixels between them. */
static uint64_t choose_call(uint64_t calls, unsigned long turn, uint64_t *seed)
{
	const uint64_t from_edge = turn / 3 % calls;

	return turn % 3 == 0 ? random_next(seed) % calls : turn % 3 == 1 ? from_edge : calls - 1 - from_edge;
}

static void live(struct rig *rig, enum phase struck, const struct sim_fault *fault, const struct rehearsal *rehearsal)
{
	for (enum phase phase = 0; phase < struck; phase++)
		play(rig, phase);
	sim_plan_fault(rig->sim, fault);
	play(rig, struck);
	assert_true(rig_counters(rig).faults > 0);
	rig_assert_no_breach(rig);

	/* A run of failures may not be over yet. */
	light_again(rig, struck);
	while (rig_counters(rig).faults <= fault->repeats)
		rig_run_refresh(rig);
	rig_run_refresh(rig);
	rig_assert_glass(rig);
	assert_int_equal(rig_state(rig).contrast[0], rehearsal->contrast[struck]);
	rig_finish(rig);
}

static void campaign(const struct module *module, uint64_t *seed)
{
	const struct rehearsal rehearsals[] = { rehearse(module, false), rehearse(module, true) };

	for (unsigned long round = 0; round < rounds; round++) {
		/* One round in four has no reset line or supply switch, as most boards have none. */
		const bool bare = round % 4 == 1;

		for (int i = 0; i < FAULT_KINDS * PHASE_COUNT; i++) {
			const enum phase phase = (enum phase)(i / FAULT_KINDS);
			struct rig *rig = build(module, bare);
			const struct sim_fault fault = {
				.kind = (enum sim_fault_kind)(i % FAULT_KINDS),
				.after_calls = choose_call(rehearsals[bare].calls[phase], round, seed),
				.repeats = random_below(seed, 4) == 0 ? (unsigned)random_below(seed, LONGEST_BURST) : 0,
				.seed = random_next(seed),
			};

			snprintf(rig->label, sizeof(rig->label),
				 "%s on %s%s, fault %d in phase %d, call %ju+%u, seed %u", module->model, module->bus,
				 bare ? ", bare" : "", fault.kind, phase, (uintmax_t)fault.after_calls, fault.repeats,
				 fault.seed);
			live(rig, phase, &fault, &rehearsals[bare]);
		}
	}
}

static void one_refresh_cures_any_fault_and_the_power_order_holds(void **state UNUSED)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++)
		campaign(&modules[i], &seed);
	print_message("# %lu faults\n", rounds * FAULTS_A_ROUND);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_refresh_cures_any_fault_and_the_power_order_holds),
	};

	if (argc > 1)
		rounds = (strtoul(argv[1], NULL, 10) + FAULTS_A_ROUND - 1) / FAULTS_A_ROUND;
	log_set_level(LOG_LEVEL_ERROR);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
