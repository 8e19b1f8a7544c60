#include "daemon/panel/script.h"

#include <assert.h>

enum {
	COLUMN_LOW = 0x00,
	COLUMN_HIGH = 0x10,
	WRITE_RAM = 0x5c,
};

void script_begin(struct script *script, const struct controller *controller)
{
	script->controller = controller;
	script->run_count = 0;
	script->byte_count = 0;
}

static void add_run(struct script *script, enum bus_payload payload, const uint8_t *bytes, size_t length)
{
	assert(script->run_count < SCRIPT_MAX_RUNS);
	script->runs[script->run_count++] = (struct bus_run){ payload, bytes, length };
}

static void add_byte(struct script *script, enum bus_payload payload, uint8_t byte)
{
	uint8_t *next = script->bytes + script->byte_count;

	assert(script->byte_count < SCRIPT_MAX_BYTES);
	if (script->run_count == 0 || script->runs[script->run_count - 1].payload != payload)
		add_run(script, payload, next, 0);
	*next = byte;
	script->byte_count++;
	script->runs[script->run_count - 1].length++;
}

void script_add(struct script *script, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		add_byte(script, i > 0 && script->controller->arguments_are_data ? BUS_DATA : BUS_COMMAND, bytes[i]);
}

void script_add_command(struct script *script, const struct chip_command *command)
{
	script_add(script, command->bytes, command->length);
}

void script_add_commands(struct script *script, const struct chip_command *until_empty)
{
	for (; until_empty->length; until_empty++)
		script_add_command(script, until_empty);
}

static void add_number(struct script *script, struct number_command command, int number)
{
	if (command.has_argument)
		SCRIPT_ADD(script, command.opcode, (uint8_t)number);
	else if (command.opcode)
		SCRIPT_ADD(script, (uint8_t)(command.opcode + number));
}

void script_add_address(struct script *script, struct area area, bool set_columns, bool set_rows)
{
	const struct controller *controller = script->controller;

	if (!controller->column_window) {
		if (set_rows)
			add_number(script, controller->pointer_row, area.top);
		/* Always both halves: no datasheet says what a lone one is joined to. */
		SCRIPT_ADD(script, COLUMN_LOW | (area.left & 0x0f));
		SCRIPT_ADD(script, COLUMN_HIGH | area.left >> 4);
		return;
	}
	if (set_columns)
		SCRIPT_ADD(script, controller->column_window, area.left, area.right);
	if (set_rows)
		SCRIPT_ADD(script, controller->row_window, area.top, area.bottom);
	if (controller->arguments_are_data)
		SCRIPT_ADD(script, WRITE_RAM);
}

void script_add_start_line(struct script *script, int line)
{
	add_number(script, script->controller->start_line, line);
}

void script_add_contrast(struct script *script, const uint8_t *channels)
{
	const struct controller *controller = script->controller;

	if (controller->contrast_channels == 3 && !controller->contrast_by_channel)
		SCRIPT_ADD(script, controller->contrast_opcode, channels[0], channels[1], channels[2]);
	else
		for (int i = 0; i < controller->contrast_channels; i++)
			SCRIPT_ADD(script, (uint8_t)(controller->contrast_opcode + i), channels[i]);
}

void script_add_pixels(struct script *script, const uint8_t *pixels, size_t length)
{
	add_run(script, BUS_DATA, pixels, length);
}
