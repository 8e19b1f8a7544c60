#include "daemon/panel/script.h"

#include <assert.h>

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

void script_add_pixels(struct script *script, const uint8_t *pixels, size_t length)
{
	add_run(script, BUS_DATA, pixels, length);
}
