/* The 8080 and 6800 buses, on GPIO lines. Both latch a byte when the strobe returns to its idle level. */
#include <stdint.h>

#include "daemon/bus/driver.h"

/* Half of the longest write cycle in any datasheet, and above every setup, hold and pulse time. */
#define SETTLE_NS 300
/* An estimate for a small board. */
#define GPIO_CALLS_PER_SECOND 500000

#define DATA_LINES UINT32_C(0xff)

struct parallel_bus {
	struct bus bus;
	struct host_outputs *lines;
	uint32_t dc, strobe, cs, rd; /* each line's bit, or 0 if it is not wired */
	uint32_t levels;
};

static struct parallel_bus *parallel_from(struct bus *bus)
{
	return CONTAINER_OF(bus, struct parallel_bus, bus);
}

static uint32_t add_line(struct line_spec *lines, size_t *count, const struct line_spec *line)
{
	if (!line_is_wired(line))
		return 0;
	lines[*count] = *line;
	return UINT32_C(1) << (*count)++;
}

static int parallel_open(struct bus *bus, struct error *error)
{
	const struct bus_settings *settings = &bus->settings;
	struct parallel_bus *parallel = parallel_from(bus);
	struct line_spec lines[HOST_MAX_OUTPUTS];
	size_t count = BUS_PARALLEL_WIDTH;

	bus->model = (struct bus_model){ settings->kind, GPIO_CALLS_PER_SECOND, UINT16_MAX };
	memcpy(lines, settings->data, sizeof(settings->data));
	parallel->dc = add_line(lines, &count, &settings->dc);
	parallel->strobe = add_line(lines, &count, &settings->strobe);
	parallel->cs = add_line(lines, &count, &settings->cs);
	parallel->rd = add_line(lines, &count, &settings->rd);
	return bus->host->open_outputs(bus->host, lines, count, 0, &parallel->lines, error);
}

static void parallel_close(struct bus *bus)
{
	struct parallel_bus *parallel = parallel_from(bus);

	if (parallel->lines)
		parallel->lines->close(parallel->lines);
}

static int drive(struct parallel_bus *parallel, uint32_t levels, struct error *error)
{
	struct host *host = parallel->bus.host;
	int r = parallel->lines->set(parallel->lines, levels);

	if (r < 0)
		return bus_line_failure(&parallel->bus.settings.strobe, r, error);
	parallel->levels = levels;
	host->sleep_ns(host, SETTLE_NS);
	return 0;
}

static int drive_in_turn(struct parallel_bus *parallel, const uint32_t *steps, size_t count, struct error *error)
{
	int r = 0;

	for (size_t i = 0; i < count && r >= 0; i++)
		if (steps[i] != parallel->levels)
			r = drive(parallel, steps[i], error);
	return r;
}

/* WR# and RD# idle high. On the 6800 bus E idles low, and `rd` is R/W#, which stays low. */
static uint32_t idle_levels(const struct parallel_bus *parallel)
{
	return parallel->bus.settings.kind == BUS_8080 ? parallel->strobe | parallel->rd : 0;
}

/* Ends a strobe, the first one or one that a failure left open. CS# hides that edge, or else it latches a no-op. */
static int parallel_raise_lines(struct bus *bus, struct error *error)
{
	struct parallel_bus *parallel = parallel_from(bus);
	uint32_t idle = idle_levels(parallel);
	uint32_t strobe = parallel->levels & parallel->strobe;
	uint32_t filler = parallel->cs || strobe == (idle & parallel->strobe) ? 0 : bus->settings.no_op;
	const uint32_t steps[] = {
		parallel->levels | parallel->cs,
		parallel->cs | (idle & parallel->rd) | strobe,
		parallel->cs | (idle & parallel->rd) | strobe | filler,
		parallel->cs | idle | filler,
		parallel->cs | idle,
	};

	return drive_in_turn(parallel, steps, ARRAY_LENGTH(steps), error);
}

static int parallel_lower_lines(struct bus *bus, struct error *error)
{
	struct parallel_bus *parallel = parallel_from(bus);
	uint32_t steps[2] = { 0 };

	if (bus->settings.kind == BUS_6800 && (parallel->levels & parallel->strobe)) {
		int r = parallel_raise_lines(bus, error);

		if (r < 0)
			return r;
	}
	steps[0] = parallel->levels & (parallel->cs | parallel->rd);
	return drive_in_turn(parallel, steps, ARRAY_LENGTH(steps), error);
}

/* D/C and CS# settle before the first strobe. Data may change as a strobe begins, but never as it ends. */
static int send_stretch(struct parallel_bus *parallel, struct cursor *at, struct error *error)
{
	uint32_t idle = idle_levels(parallel) | (cursor_payload(at) == BUS_DATA ? parallel->dc : 0);
	int r = drive(parallel, idle | (parallel->levels & DATA_LINES), error);

	for (size_t left = cursor_stretch(at); left > 0 && r >= 0; left--) {
		uint32_t levels = idle | cursor_read_byte(at);

		r = drive(parallel, levels ^ parallel->strobe, error);
		if (r >= 0)
			r = drive(parallel, levels, error);
		parallel->bus.bytes_sent += r >= 0;
	}
	return r;
}

static int parallel_send(struct bus *bus, struct cursor at, struct error *error)
{
	struct parallel_bus *parallel = parallel_from(bus);
	int r = 0;

	if ((parallel->levels ^ idle_levels(parallel)) & parallel->strobe)
		r = parallel_raise_lines(bus, error);
	while (r >= 0 && !cursor_at_end(&at))
		r = send_stretch(parallel, &at, error);
	return r < 0 ? r : drive(parallel, idle_levels(parallel) | parallel->cs, error);
}

static uint64_t parallel_cost(const struct bus_model *model UNUSED, struct cursor at)
{
	uint64_t calls = 1;

	while (!cursor_at_end(&at)) {
		size_t stretch = cursor_stretch(&at);

		calls += 1 + 2 * (uint64_t)stretch;
		cursor_skip(&at, stretch);
	}
	return calls;
}

const struct bus_driver bus_parallel_driver = {
	.size = sizeof(struct parallel_bus),
	.cost = parallel_cost,
	.open = parallel_open,
	.close = parallel_close,
	.send = parallel_send,
	.raise_lines = parallel_raise_lines,
	.lower_lines = parallel_lower_lines,
};
