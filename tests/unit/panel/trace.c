#include "tests/unit/panel/trace.h"

#include <stdio.h>

struct tap {
	struct trace *trace;
	union {
		struct host_spi spi;
		struct host_i2c i2c;
		struct host_outputs outputs;
	};
	void *inner;
};

static struct host *inner_host(struct host *host)
{
	return sim_host(CONTAINER_OF(host, struct trace, host)->rig->sim);
}

static void note(struct trace *trace, const char *name, uint64_t began)
{
	assert_true(trace->count < TRACE_MAX_EVENTS);
	trace->events[trace->count++] = (struct trace_event){ name, began, rig_now(trace->rig) };
}

void trace_note(struct trace *trace, const char *name)
{
	note(trace, name, rig_now(trace->rig));
}

static void note_change(struct trace *trace, bool was, bool is, const char *on, const char *off, uint64_t began)
{
	if (was != is)
		note(trace, is ? on : off, began);
}

static int observe(struct trace *trace, uint64_t began, int result)
{
	struct sim_state was = trace->state, is = rig_state(trace->rig);
	struct sim_counters counters = rig_counters(trace->rig);
	const struct sim_settings *wired = &trace->rig->sim_settings;
	bool running = was.vdd && is.vdd;

	note_change(trace, was.vdd, is.vdd, "vdd on", "vdd off", began);
	if (running)
		note_change(trace, was.in_reset, is.in_reset, "reset low", "reset high", began);
	if (counters.command_bytes != trace->command_bytes && !trace->addressed)
		note(trace, "commands", began);
	trace->addressed =
		is.vdd && !is.in_reset && (trace->addressed || counters.command_bytes != trace->command_bytes);
	if (trace->ram_bytes_due && counters.data_bytes - trace->data_bytes >= trace->ram_bytes_due) {
		note(trace, "RAM", began);
		trace->ram_bytes_due = 0;
	}
	note_change(trace, was.display_on, is.display_on, "display on", "display off", began);
	if (running && !was.in_reset && !is.in_reset)
		note_change(trace, was.converter, is.converter, "pump on", "pump off", began);
	if (wired->vcc_wired)
		note_change(trace, was.vcc, is.vcc, "vcc on", "vcc off", began);
	trace->state = is;
	trace->command_bytes = counters.command_bytes;
	return result;
}

static int tap_write(struct host_spi *spi, const uint8_t *bytes, size_t length)
{
	struct tap *tap = CONTAINER_OF(spi, struct tap, spi);
	struct host_spi *inner = tap->inner;
	uint64_t began = rig_now(tap->trace->rig);

	return observe(tap->trace, began, inner->write(inner, bytes, length));
}

static int tap_transfer(struct host_i2c *i2c, const uint8_t *out, size_t out_length, uint8_t *in, size_t in_length)
{
	struct tap *tap = CONTAINER_OF(i2c, struct tap, i2c);
	struct host_i2c *inner = tap->inner;
	uint64_t began = rig_now(tap->trace->rig);

	return observe(tap->trace, began, inner->transfer(inner, out, out_length, in, in_length));
}

static int tap_set(struct host_outputs *outputs, uint32_t active)
{
	struct tap *tap = CONTAINER_OF(outputs, struct tap, outputs);
	struct host_outputs *inner = tap->inner;
	uint64_t began = rig_now(tap->trace->rig);

	return observe(tap->trace, began, inner->set(inner, active));
}

#define DEFINE_CLOSE(member)                                                                                           \
	static void close_##member(struct host_##member *handle)                                                       \
	{                                                                                                              \
		struct tap *tap = CONTAINER_OF(handle, struct tap, member);                                            \
		struct host_##member *inner = tap->inner;                                                              \
                                                                                                                       \
		inner->close(inner);                                                                                   \
		free(tap);                                                                                             \
	}
DEFINE_CLOSE(spi)
DEFINE_CLOSE(i2c)
DEFINE_CLOSE(outputs)

static struct tap *new_tap(struct host *host, void *inner)
{
	struct tap *tap = calloc(1, sizeof(*tap));

	assert_non_null(tap);
	tap->trace = CONTAINER_OF(host, struct trace, host);
	tap->inner = inner;
	return tap;
}

static int open_spi(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out, struct error *error)
{
	struct tap *tap;

	assert_int_equal(inner_host(host)->open_spi(inner_host(host), path, speed_hz, out, error), 0);
	tap = new_tap(host, *out);
	tap->spi = (struct host_spi){ .max_message = (*out)->max_message, .write = tap_write, .close = close_spi };
	*out = &tap->spi;
	return 0;
}

static int open_i2c(struct host *host, const char *path, uint8_t address, struct host_i2c **out, struct error *error)
{
	struct tap *tap;

	assert_int_equal(inner_host(host)->open_i2c(inner_host(host), path, address, out, error), 0);
	tap = new_tap(host, *out);
	tap->i2c = **out;
	tap->i2c.transfer = tap_transfer;
	tap->i2c.close = close_i2c;
	*out = &tap->i2c;
	return 0;
}

static int open_outputs(struct host *host, const struct line_spec *lines, size_t count, uint32_t active,
			struct host_outputs **out, struct error *error)
{
	uint64_t began = host->now_ns(host) / 1000;
	struct tap *tap;

	assert_int_equal(inner_host(host)->open_outputs(inner_host(host), lines, count, active, out, error), 0);
	tap = new_tap(host, *out);
	tap->outputs = (struct host_outputs){ .set = tap_set, .close = close_outputs };
	*out = &tap->outputs;
	return observe(tap->trace, began, 0);
}

static uint64_t now_ns(struct host *host)
{
	return inner_host(host)->now_ns(inner_host(host));
}

static void sleep_ns(struct host *host, uint64_t at_least)
{
	inner_host(host)->sleep_ns(inner_host(host), at_least);
}

void trace_attach(struct trace *trace, struct rig *rig)
{
	*trace = (struct trace){
		.host = { .now_ns = now_ns,
			  .sleep_ns = sleep_ns,
			  .open_spi = open_spi,
			  .open_i2c = open_i2c,
			  .open_outputs = open_outputs },
		.rig = rig,
		.state = rig_state(rig),
		.command_bytes = rig_counters(rig).command_bytes,
	};
	rig->host = &trace->host;
}

static void fail_with_events(const struct trace *trace, const char *expected, const char *item)
{
	for (size_t i = 0; i < trace->count; i++)
		print_error("%8.3f ms: %s\n", (double)trace->events[i].began / MILLISECOND, trace->events[i].name);
	fail_msg("%s: at '%s' of: %s", trace->rig->label, item, expected);
}

void trace_expect(struct trace *trace, const char *expected)
{
	char copy[512], *rest = copy, *item;
	uint64_t least_gap = 0;
	size_t index = 0;

	snprintf(copy, sizeof(copy), "%s", expected);
	while ((item = strsep(&rest, ",")) && *(item += strspn(item, " "))) {
		const struct trace_event *event = &trace->events[index];

		if (*item >= '0' && *item <= '9') {
			least_gap = strtoull(item, NULL, 10) * MILLISECOND;
			continue;
		}
		if (index == trace->count || strcmp(event->name, item) != 0 ||
		    (least_gap && event->began - event[-1].ended < least_gap))
			fail_with_events(trace, expected, item);
		least_gap = 0;
		index++;
	}
	if (index != trace->count)
		fail_with_events(trace, expected, "the end");
	trace->count = 0;
	trace->data_bytes = rig_counters(trace->rig).data_bytes;
}
