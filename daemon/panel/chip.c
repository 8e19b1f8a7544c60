#include "daemon/panel/chip.h"

#include <errno.h>
#include <string.h>

#include "common/clock.h"
#include "daemon/profile/detect.h"

#define RAREST_BLINK (10 * MINUTE)

enum {
	REMAP = 0xa0,
	DISPLAY_OFF = 0xae,
	DISPLAY_ON = 0xaf,
};

int chip_init(struct chip *chip, struct wires *wires, const struct profile *profile)
{
	struct chip fresh = { .wires = wires, .profile = profile, .controller = profile->controller };

	packing_init(&fresh.packing, profile, wires->settings->depth, wires->settings->rotation);
	/* Whoever takes over a lit panel cannot read its start line, and would make the picture jump. */
	if (wires->settings->keep_on_exit)
		fresh.packing.start_lines = 1;
	fresh.planner = planner_create(fresh.controller, &fresh.packing);
	if (!fresh.planner)
		return -ENOMEM;
	chip_finish(chip);
	*chip = fresh;
	return 0;
}

void chip_finish(struct chip *chip)
{
	planner_destroy(chip->planner);
}

void chip_load(struct chip *chip, const uint8_t *frame, uint16_t brightness)
{
	planner_load(chip->planner, frame);
	chip->level = brightness_level(chip->profile, brightness);
}

static void begin_with_attention(const struct chip *chip, struct script *script)
{
	script_begin(script, chip->controller);
	/* Where arguments go as data, any command ends the one before. */
	for (int i = 0; i < MAX(1, chip->controller->longest_command); i++)
		SCRIPT_ADD(script, chip->controller->no_op);
	script_add_commands(script, chip->controller->unlock);
}

int chip_send_attention(struct chip *chip, struct error *error)
{
	struct script script;

	begin_with_attention(chip, &script);
	return wires_send(chip->wires, &script, error);
}

int chip_send_sleep(struct chip *chip, struct error *error)
{
	bool left_on = chip->controller->pump_sleeps_on && chip->wires->settings->supply == SUPPLY_PUMP;
	struct script script;

	if (chip->identity == IDENTITY_STRANGER)
		return 0;
	begin_with_attention(chip, &script);
	SCRIPT_ADD(&script, DISPLAY_OFF);
	if (!left_on && chip->identity == IDENTITY_KNOWN)
		script_add_command(&script, &chip->controller->pump_off);
	return wires_send(chip->wires, &script, error);
}

static void add_register(const struct chip *chip, struct chip_command command, struct script *script)
{
	const struct remap_bits *remap = &chip->controller->remap;
	uint8_t *value = &command.bytes[1];

	if (command.bytes[0] == REMAP)
		*value = (uint8_t)((*value & ~remap->cleared) | remap->set[chip->packing.depth] |
				   (*value & 1 ? 0 : remap->unless_mirrored));
	script_add_command(script, &command);
}

static void begin_with_registers(struct chip *chip, struct script *script)
{
	begin_with_attention(chip, script);
	/* First, since a controller that is scrolling takes no other setting. */
	script_add_commands(script, chip->controller->plain_picture);
	for (size_t i = 0; i < chip->profile->registers.count; i++)
		add_register(chip, brightness_register(chip->profile, chip->level, i), script);
	script_add_contrast(script, chip->level.contrast);
	script_add_start_line(script, planner_start_line(chip->planner));
}

static void add_pump(const struct chip *chip, bool dark, struct script *script)
{
	bool external = chip->wires->settings->supply == SUPPLY_EXTERNAL;

	if (dark || !chip->controller->pump_only_while_dark)
		script_add_command(script, external ? &chip->controller->pump_off : &chip->profile->pump_on);
}

int chip_send_registers(struct chip *chip, struct error *error)
{
	struct script script;

	begin_with_registers(chip, &script);
	return wires_send(chip->wires, &script, error);
}

int chip_resend_registers(struct chip *chip, struct error *error)
{
	struct script script;

	begin_with_registers(chip, &script);
	add_pump(chip, false, &script);
	return wires_send(chip->wires, &script, error);
}

static int send_plan(struct chip *chip, struct error *error)
{
	enum bus_kind bus = chip->wires->settings->bus.kind;
	struct script script;
	int r = 0;

	while (r >= 0 && plan_next_transfer(chip->planner, &script)) {
		if (bus == BUS_SPI && chip->controller->spi_needs_no_op)
			SCRIPT_ADD(&script, chip->controller->no_op);
		r = wires_send(chip->wires, &script, error);
	}
	return r;
}

int chip_send_rows(struct chip *chip, int first, int count, struct error *error)
{
	plan_rewrite(chip->planner, first, count);
	return send_plan(chip, error);
}

int chip_rows_in(struct chip *chip, uint64_t duration)
{
	struct bus_model model = bus_get_model(chip->wires->bus);
	uint64_t for_one = wires_duration(chip->wires, plan_row_cost(chip->planner, &model));

	return (int)MAX(1, MIN(duration / MAX(1, for_one), PACKING_MAX_ROWS));
}

int chip_send_pump(struct chip *chip, bool dark, struct error *error)
{
	struct script script;

	script_begin(&script, chip->controller);
	add_pump(chip, dark, &script);
	return wires_send(chip->wires, &script, error);
}

int chip_send_display_on(struct chip *chip, struct error *error)
{
	struct script script;

	script_begin(&script, chip->controller);
	SCRIPT_ADD(&script, DISPLAY_ON);
	chip->display_on_sent_at = wires_now(chip->wires);
	return wires_send(chip->wires, &script, error);
}

int chip_resend_display_on(struct chip *chip, struct error *error)
{
	uint8_t status;
	bool due = !chip->controller->blinks_if_lit_again;
	int r = 0;

	if (!due && bus_read(chip->wires->bus, BUS_READ_STATUS, &status, 1, error) == 0)
		due = !status_says_lit(status);
	else if (!due)
		due = wires_now(chip->wires) - chip->display_on_sent_at >= RAREST_BLINK;
	if (!due)
		return 0;
	/* A reset that came unasked has started the converter, which can be stopped only in the dark. */
	if (chip->controller->pump_only_while_dark && chip->wires->settings->supply == SUPPLY_EXTERNAL)
		r = chip_send_sleep(chip, error);
	return r < 0 ? r : chip_send_display_on(chip, error);
}

int chip_update_frame(struct chip *chip, const uint8_t *shown, const uint8_t *frame, const struct damage *rows,
		      struct error *error)
{
	struct bus_model model = bus_get_model(chip->wires->bus);

	plan_update(chip->planner, &model, shown, frame, rows);
	return send_plan(chip, error);
}

int chip_update_brightness(struct chip *chip, uint16_t brightness, struct error *error)
{
	struct brightness_level was = chip->level, level = brightness_level(chip->profile, brightness);
	struct script script;

	script_begin(&script, chip->controller);
	for (size_t i = 0; level.dim_steps != was.dim_steps && i < chip->profile->registers.count; i++) {
		struct chip_command before = brightness_register(chip->profile, was, i);
		struct chip_command after = brightness_register(chip->profile, level, i);

		if (memcmp(&before, &after, sizeof(after)) != 0)
			add_register(chip, after, &script);
	}
	if (memcmp(level.contrast, was.contrast, sizeof(level.contrast)) != 0)
		script_add_contrast(&script, level.contrast);
	chip->level = level;
	return wires_send(chip->wires, &script, error);
}
