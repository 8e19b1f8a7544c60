#include "daemon/panel/wires.h"

#include <string.h>

#include "common/clock.h"

static const struct line_spec *pin_line(const struct wires *wires, enum pin pin)
{
	const struct panel_settings *settings = wires->settings;

	return pin == PIN_RESET ? &settings->reset : pin == PIN_VDD ? &settings->vdd : &settings->vcc;
}

static void will_block(const struct wires *wires, uint64_t expected)
{
	if (wires->watch.will_block)
		wires->watch.will_block(wires->watch.data, expected);
}

bool wires_has(const struct wires *wires, enum pin pin)
{
	return line_is_wired(pin_line(wires, pin));
}

int wires_set(struct wires *wires, enum pin pin, bool high, struct error *error)
{
	static const char *const names[] = { [PIN_RESET] = "reset", [PIN_VDD] = "vdd", [PIN_VCC] = "vcc" };
	const struct line_spec *line = pin_line(wires, pin);
	struct shared_line **held = &wires->pins[pin];
	int r = 0;

	if (!line_is_wired(line))
		return 0;
	if (!*held && (r = shared_line_take(wires->host, line, high, held, error)) < 0)
		return r;
	shared_line_lock(*held);
	if (high || !shared_line_has_other_holders(*held))
		r = shared_line_set(*held, high);
	shared_line_unlock(*held);
	if (r < 0)
		return error_set(error, r, "cannot set the %s line %s: %s; check that its GPIO chip is still there",
				 names[pin], line->name, strerror(-r));
	return 0;
}

int wires_open_bus(struct wires *wires, struct error *error)
{
	struct bus *bus;
	int r = wires->bus ? 0 : bus_open(&wires->settings->bus, wires->host, &bus, error);

	if (r >= 0 && !wires->bus)
		wires->bus = bus;
	return r;
}

int wires_send(struct wires *wires, const struct script *script, struct error *error)
{
	struct bus_model model = bus_get_model(wires->bus);

	if (script->run_count == 0)
		return 0;
	will_block(wires, wires_duration(wires, bus_cost(&model, script->runs, script->run_count)));
	return bus_send(wires->bus, script->runs, script->run_count, error);
}

void wires_release(struct wires *wires)
{
	if (wires->bus) {
		wires->bytes_on_closed_buses += bus_bytes_sent(wires->bus);
		bus_close(wires->bus);
		wires->bus = NULL;
	}
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		shared_line_release(wires->pins[pin]);
		wires->pins[pin] = NULL;
	}
}

uint64_t wires_bytes_sent(const struct wires *wires)
{
	return wires->bytes_on_closed_buses + (wires->bus ? bus_bytes_sent(wires->bus) : 0);
}

uint64_t wires_duration(const struct wires *wires, uint32_t cost)
{
	return cost * SECOND / MAX(1, bus_get_model(wires->bus).clock_hz);
}

uint64_t wires_now(const struct wires *wires)
{
	return wires->host->now_ns(wires->host) / 1000;
}

void wires_wait(struct wires *wires, uint64_t duration)
{
	will_block(wires, duration);
	wires->host->sleep_ns(wires->host, duration * 1000);
}
