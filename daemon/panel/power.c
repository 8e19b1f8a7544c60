#include "daemon/panel/power.h"

#include "daemon/panel/identify.h"
#include "daemon/profile/detect.h"

/* Each step of a power-down is worth repeating, since those after it wait on it. */
#define ATTEMPTS 3

static struct wires *wires_of(const struct power *power)
{
	return power->chip->wires;
}

static const struct profile_delays *delays_of(const struct power *power)
{
	return &power->chip->profile->delays;
}

static void tell_listener(struct power *power, bool on)
{
	if (power->listener.changed && wires_has(wires_of(power), PIN_VDD) && power->listener_told_on != on)
		power->listener.changed(power->listener.data, on);
	power->listener_told_on = on;
}

static void start_discharge(struct power *power)
{
	power->discharged_at = wires_now(wires_of(power)) + delays_of(power)->discharge_wait;
}

static int cut_panel_supply(struct power *power, struct error *error)
{
	int r = wires_set(wires_of(power), PIN_VCC, false, error);

	start_discharge(power);
	return r;
}

static void wait_for_discharge(struct power *power)
{
	uint64_t now = wires_now(wires_of(power));

	/* One more, since the clock is rounded down. */
	if (now <= power->discharged_at)
		wires_wait(wires_of(power), power->discharged_at - now + 1);
}

static int hold_in_reset(struct power *power, struct error *error)
{
	return wires_set(wires_of(power), PIN_RESET, false, error);
}

/* The panel may be lit. Reset darkens it, so its supply can go. With no reset line, the supply is left alone until
 * power_sleep() has darkened the panel by command. */
static int make_safe(struct power *power, struct error *error)
{
	int r;

	if (!wires_has(wires_of(power), PIN_RESET))
		return 0;
	r = hold_in_reset(power, error);
	return r < 0 || !wires_has(wires_of(power), PIN_VCC) ? r : cut_panel_supply(power, error);
}

static int pulse_reset(struct power *power, struct error *error)
{
	struct wires *wires = wires_of(power);
	int r = bus_raise_lines(wires->bus, error);

	if (r < 0)
		return r;
	wires_wait(wires, delays_of(power)->reset_time);
	r = wires_set(wires, PIN_RESET, true, error);
	if (r >= 0)
		wires_wait(wires, delays_of(power)->reset_wait);
	return r;
}

int power_up(struct power *power, struct error *error)
{
	struct wires *wires = wires_of(power);
	int r = make_safe(power, error);

	if (r >= 0)
		r = wires_open_bus(wires, error);
	if (r < 0)
		return r;
	wait_for_discharge(power);
	r = wires_set(wires, PIN_VDD, true, error);
	if (r < 0)
		return r;
	wires_wait(wires, delays_of(power)->logic_wait);
	tell_listener(power, true);
	r = pulse_reset(power, error);
	if (r >= 0)
		power->state = POWER_RESET;
	return r;
}

/* A reset can be skipped only where there is no line for it, or where the controller says that it is running. */
bool power_take_over(struct power *power)
{
	struct wires *wires = wires_of(power);
	const struct controller *controller = power->chip->controller;
	bool can_ask = wires->settings->bus.kind == BUS_I2C && controller->memory == MEMORY_PAGES;
	bool must_ask = wires_has(wires, PIN_RESET) || controller->pump_only_while_dark || wires->settings->detect;
	struct error ignored;
	uint8_t status;

	if ((must_ask && !can_ask) || wires_open_bus(wires, &ignored) < 0 || bus_raise_lines(wires->bus, &ignored) < 0)
		return false;
	/* It may have been switched on a moment ago. */
	wires_wait(wires, delays_of(power)->logic_wait + delays_of(power)->reset_wait);
	if (must_ask && (identify_read_status(power->chip, &status, &ignored) < 0 || !status_says_lit(status) ||
			 wires_set(wires, PIN_RESET, true, &ignored) < 0))
		return false;
	power->state = POWER_LIT;
	return true;
}

int power_sleep(struct power *power, struct error *error)
{
	int r = chip_send_sleep(power->chip, error);

	if (r >= 0)
		r = cut_panel_supply(power, error);
	if (r >= 0)
		power->state = POWER_ASLEEP;
	return r;
}

/* Reset does not clear RAM, and noise does not stop during sleep, so everything is sent each time. */
int power_light(struct power *power, struct error *error)
{
	struct chip *chip = power->chip;
	bool dark = power->state == POWER_ASLEEP;
	int r = chip_send_registers(chip, error);

	power->state = POWER_LIT;
	if (r >= 0)
		r = chip_send_rows(chip, 0, chip->packing.ram.height, error);
	if (r >= 0)
		r = chip_send_pump(chip, dark, error);
	if (r >= 0)
		r = wires_set(wires_of(power), PIN_VCC, true, error);
	if (r < 0)
		return r;
	wires_wait(wires_of(power), delays_of(power)->supply_wait);
	return dark ? chip_send_display_on(chip, error) : chip_resend_display_on(chip, error);
}

static int send_sleep(struct power *power, struct error *error)
{
	return chip_send_sleep(power->chip, error);
}

static int lower_bus_lines(struct power *power, struct error *error)
{
	return bus_lower_lines(wires_of(power)->bus, error);
}

static int cut_logic_supply(struct power *power, struct error *error)
{
	int r;

	tell_listener(power, false);
	r = wires_set(wires_of(power), PIN_VDD, false, error);
	if (wires_has(wires_of(power), PIN_VDD))
		start_discharge(power);
	return r;
}

struct first_failure {
	int code;
	struct error *error;
};

static bool insist(struct power *power, int (*step)(struct power *, struct error *), struct first_failure *failure)
{
	struct error later;
	int r = -1;

	for (int attempt = 0; r < 0 && attempt < ATTEMPTS; attempt++)
		r = step(power, failure->code < 0 ? &later : failure->error);
	if (failure->code == 0)
		failure->code = MIN(r, 0);
	return r >= 0;
}

int power_down(struct power *power, struct error *error)
{
	struct wires *wires = wires_of(power);
	struct first_failure failure = { 0, error };
	bool cut;

	if (power->state == POWER_UNKNOWN || !insist(power, send_sleep, &failure))
		insist(power, hold_in_reset, &failure);
	cut = insist(power, cut_panel_supply, &failure);
	/* Leaving the logic supply on does no harm. Taking it from under the panel supply, or a high line, does. */
	if (cut && wires->bus) {
		wait_for_discharge(power);
		if (insist(power, hold_in_reset, &failure) && insist(power, lower_bus_lines, &failure))
			insist(power, cut_logic_supply, &failure);
	}
	power_let_go(power);
	return failure.code;
}

void power_let_go(struct power *power)
{
	/* A line that is given back may drop. */
	tell_listener(power, false);
	wires_release(wires_of(power));
	power->state = POWER_UNKNOWN;
}
