#include "daemon/panel/chip.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
	DISPLAY_OFF = 0xae,
	DISPLAY_ON = 0xaf,
};

int chip_init(struct chip *chip, struct wires *wires, const struct profile *profile)
{
	struct chip fresh = { .wires = wires, .profile = profile, .controller = controller_get(profile->controller) };

	layout_init(&fresh.layout, profile, wires->settings->depth, wires->settings->rotation);
	fresh.planner = planner_create(fresh.controller, &fresh.layout);
	fresh.ram.cells = calloc(1, layout_ram_bytes(&fresh.layout));
	if (!fresh.planner || !fresh.ram.cells) {
		chip_finish(&fresh);
		return -ENOMEM;
	}
	chip_finish(chip);
	*chip = fresh;
	return 0;
}

void chip_finish(struct chip *chip)
{
	planner_destroy(chip->planner);
	free(chip->ram.cells);
}

void chip_load(struct chip *chip, const uint8_t *frame, uint16_t brightness)
{
	memset(chip->ram.cells, 0, layout_ram_bytes(&chip->layout));
	chip->ram.start_line = 0;
	layout_place(&chip->layout, frame, 0, chip->ram.cells);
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
	bool stops_by_itself = chip->controller->pump_only_while_dark && chip->wires->settings->supply == SUPPLY_PUMP;
	struct script script;

	begin_with_attention(chip, &script);
	SCRIPT_ADD(&script, DISPLAY_OFF);
	if (!stops_by_itself && !chip->unidentified)
		script_add_command(&script, &chip->controller->pump_off);
	return wires_send(chip->wires, &script, error);
}

static void add_register(const struct chip *chip, struct chip_command command, struct script *script)
{
	const struct family *family = family_of(chip->controller);

	if (family->fit_register)
		family->fit_register(chip->controller, chip->layout.depth, &command);
	script_add_command(script, &command);
}

static void begin_with_registers(struct chip *chip, struct script *script)
{
	const struct family *family = family_of(chip->controller);

	begin_with_attention(chip, script);
	/* First, since a controller that is scrolling takes no other setting. */
	script_add_commands(script, chip->controller->plain_picture);
	for (size_t i = 0; i < chip->profile->registers.count; i++)
		add_register(chip, brightness_register(chip->profile, chip->level, i), script);
	family->contrast(script, chip->level.contrast);
	family->start_line(script, chip->ram.start_line);
	chip->ram.addressing = ADDRESSING_UNKNOWN;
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

static int run_plan(struct chip *chip, const struct plan *plan, const uint8_t *frame, struct error *error)
{
	enum bus_kind bus = chip->wires->settings->bus.kind;
	struct script script;
	int r = 0;

	plan_apply(chip->planner, plan, frame, &chip->ram);
	for (size_t i = 0; r >= 0 && i < plan->count; i++) {
		plan_write_script(chip->planner, plan, i, &chip->ram, &script);
		/* On SPI this chip takes a byte of pixels only when another byte follows it. */
		if (bus == BUS_SPI && controller_is(chip->controller, CONTROLLER_SSD1303))
			SCRIPT_ADD(&script, chip->controller->no_op);
		r = wires_send(chip->wires, &script, error);
	}
	return r;
}

static const struct plan *plan_rows(struct chip *chip, int first, int count)
{
	struct bus_model model = bus_get_model(chip->wires->bus);
	struct area rows = { 0, (uint8_t)first, (uint8_t)(chip->layout.ram.width - 1), (uint8_t)(first + count - 1) };

	return plan_rewrite(chip->planner, &model, &chip->ram, rows);
}

int chip_send_rows(struct chip *chip, int first, int count, struct error *error)
{
	return run_plan(chip, plan_rows(chip, first, count), NULL, error);
}

int chip_rows_in(struct chip *chip, uint64_t duration)
{
	uint64_t rows = (uint64_t)chip->layout.ram.height;
	uint64_t for_all = wires_duration(chip->wires, plan_rows(chip, 0, (int)rows)->cost);

	return (int)(for_all <= duration ? rows : MAX(1, rows * duration / for_all));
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
	return wires_send(chip->wires, &script, error);
}

int chip_update_frame(struct chip *chip, const uint8_t *frame, struct error *error)
{
	struct bus_model model = bus_get_model(chip->wires->bus);

	return run_plan(chip, plan_update(chip->planner, &model, &chip->ram, frame), frame, error);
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
		family_of(chip->controller)->contrast(&script, level.contrast);
	chip->level = level;
	return wires_send(chip->wires, &script, error);
}
