/* A profile's register values: the file's, then what follows from the size, then the overrides. */
#include <errno.h>
#include <string.h>

#include "daemon/profile/commands.h"
#include "daemon/profile/spec.h"

#define OPCODE_COM_PINS 0xda
#define LOWEST_MULTIPLEX 16

enum com_pins {
	COM_SEQUENTIAL,
	COM_ALTERNATING,
};

static const char *const com_pins_names[] = { "sequential", "alternating", NULL };

struct reading {
	const struct profile_spec *spec;
	const struct controller *controller;
	struct profile *profile;
	struct error *error;
};

static struct chip_command *find_register(const struct reading *reading, uint8_t opcode)
{
	return commands_find(&reading->profile->registers, reading->controller, opcode);
}

static void set_register(const struct reading *reading, uint8_t opcode, int value)
{
	commands_set(&reading->profile->registers, reading->controller,
		     &(struct chip_command){ 2, { opcode, (uint8_t)value } });
}

/* The lines that the controller must scan. */
static int scanned_lines(const struct reading *reading)
{
	return reading->controller->sideways ? reading->profile->glass.width : reading->profile->glass.height;
}

static int merge_commands(const struct reading *reading, const struct ini_entry *entry)
{
	bool replaced = reading->spec->resized && entry && entry->path == reading->spec->file->path;
	struct command_list list;

	if (!entry)
		return 0;
	if (commands_parse(entry, reading->controller, &list, reading->error) < 0)
		return -EINVAL;
	for (size_t i = 0; i < list.count; i++) {
		const uint8_t *bytes = list.commands[i].bytes;

		if (bytes[0] == reading->controller->multiplex_opcode && bytes[1] + 1 < scanned_lines(reading) &&
		    !replaced)
			return ini_fail(
				entry, reading->error,
				"%02X %02X scans %d lines, but the glass has %d; leave it out, or correct the size",
				bytes[0], bytes[1], bytes[1] + 1, scanned_lines(reading));
		commands_set(&reading->profile->registers, reading->controller, &list.commands[i]);
	}
	return 0;
}

static int merge_init_section(const struct reading *reading)
{
	const struct ini_section *init = reading->spec->init;

	for (size_t i = 0; init && i < init->entry_count; i++)
		if (merge_commands(reading, &init->entries[i]) < 0)
			return -EINVAL;
	return merge_commands(reading, ini_find(reading->spec->file, "init"));
}

/* Values that follow from the size. Where the configuration has changed the size, the file's no longer hold. */
static void derive_from_size(const struct reading *reading)
{
	const struct controller *controller = reading->controller;
	struct size glass = reading->profile->glass;
	bool resized = reading->spec->resized;

	if (controller->multiplex_opcode && !controller->sideways &&
	    (resized || !find_register(reading, controller->multiplex_opcode)))
		set_register(reading, controller->multiplex_opcode, MAX(glass.height, LOWEST_MULTIPLEX) - 1);
	/* A narrow glass sits on the middle lines of a sideways chip. */
	if (controller->sideways && (resized || !find_register(reading, controller->offset_opcode)))
		set_register(reading, controller->offset_opcode,
			     (controller->ram.width + glass.width) / 2 % controller->ram.width);
	if (controller_find_setting(controller, OPCODE_COM_PINS) &&
	    (resized || !find_register(reading, OPCODE_COM_PINS)))
		set_register(reading, OPCODE_COM_PINS,
			     controller->strips_are_sequential && glass.width >= 4 * glass.height ? 0x02 : 0x12);
}

static void add_usual_values(const struct reading *reading)
{
	for (const struct setting *setting = reading->controller->settings; setting->usual.length; setting++)
		if (!setting->optional && !find_register(reading, setting->usual.bytes[0]))
			commands_set(&reading->profile->registers, reading->controller, &setting->usual);
}

static int read_com_pins(const struct reading *reading, const struct ini_section *section)
{
	const struct controller *controller = reading->controller;
	const struct ini_entry *entry = ini_find(section, "com-pins");
	struct chip_command *command = find_register(reading, controller->com_opcode);
	unsigned bit = controller->com_alternates;
	int wiring = COM_SEQUENTIAL;

	if (!entry)
		return 0;
	if (!command || !bit)
		return ini_fail(entry, reading->error, "the %s has only one way to wire its rows; remove this line",
				controller->name);
	if (ini_keyword(section, "com-pins", com_pins_names, &wiring, reading->error) < 0)
		return -EINVAL;
	command->bytes[1] = (uint8_t)(wiring == COM_ALTERNATING ? command->bytes[1] | bit : command->bytes[1] & ~bit);
	return 0;
}

static int read_friendly_keys(const struct reading *reading, const struct ini_section *section)
{
	int offset = -1;

	if (ini_int(section, "row-offset", 0, reading->controller->ram.height - 1, &offset, reading->error) < 0)
		return -EINVAL;
	if (offset >= 0 && !reading->controller->offset_opcode)
		return ini_fail(ini_find(section, "row-offset"), reading->error,
				"the %s has no offset; remove this line", reading->controller->name);
	if (offset >= 0)
		set_register(reading, reading->controller->offset_opcode, offset);
	return read_com_pins(reading, section);
}

static int read_column_offset(const struct reading *reading)
{
	const struct controller *controller = reading->controller;
	const struct ini_section *section = spec_section(reading->spec, "column-offset");
	int spare = controller->ram.width - reading->profile->glass.width * reading->profile->pixel_width;
	int *offset = &reading->profile->column_offset;

	*offset = controller->sideways ? 0 : spare / 2 / controller->column_pixels * controller->column_pixels;
	if ((reading->spec->resized || reading->spec->other_controller) && section == reading->spec->file)
		return 0;
	if (ini_int(section, "column-offset", 0, controller->sideways ? controller->ram.width - 1 : INT16_MAX, offset,
		    reading->error) < 0)
		return -EINVAL;
	if (*offset > spare && !controller->sideways)
		return ini_fail(ini_find(section, "column-offset"), reading->error,
				"%d puts a glass %d wide past the %d columns of the %s; use 0 to %d%s", *offset,
				reading->profile->glass.width, controller->ram.width, controller->name, spare,
				spare ? "" : ". A picture shifted by 2 means an SH1106: try model = sh1106-128x64");
	if (*offset % controller->column_pixels)
		return ini_fail(ini_find(section, "column-offset"), reading->error,
				"the %s addresses %d pixels at a time; use a multiple of that, not %d",
				controller->name, controller->column_pixels, *offset);
	return 0;
}

static int read_contrast(const struct reading *reading)
{
	const struct ini_entry *entry = spec_find(reading->spec, "contrast");
	int channels = reading->controller->contrast_channels;
	uint8_t *contrast = reading->profile->contrast;
	int count;

	memset(contrast, 0x7f, (size_t)channels);
	if (!entry)
		return 0;
	count = commands_parse_bytes(entry, contrast, channels, reading->error);
	if (count < 0)
		return -EINVAL;
	if (count == 1)
		memset(contrast, contrast[0], (size_t)channels);
	else if (count != channels)
		return ini_fail(entry, reading->error, "give one byte, or one for each of the %d channels", channels);
	if (reading->controller->contrast_is_7_bits && contrast[0] > 0x7f)
		return ini_fail(entry, reading->error, "the %s takes 01 to 7F", reading->controller->name);
	if (memchr(contrast, 0, (size_t)channels))
		return ini_fail(entry, reading->error, "00 would leave the panel dark; use 01 to FF");
	return 0;
}

static int read_dim_steps(const struct reading *reading)
{
	const struct ini_entry *entry = spec_find(reading->spec, "dim");
	struct command_list *steps = &reading->profile->dim;

	if (!entry || (reading->spec->other_controller && !spec_overrides(reading->spec, "dim")))
		return 0;
	if (commands_parse(entry, reading->controller, steps, reading->error) < 0)
		return -EINVAL;
	for (size_t i = 0; i < steps->count; i++)
		if (!find_register(reading, steps->commands[i].bytes[0]))
			return ini_fail(entry, reading->error, "%02X has no value to return to; give one in init",
					steps->commands[i].bytes[0]);
	return 0;
}

static int read_pump(const struct reading *reading)
{
	const struct ini_entry *entry = spec_find(reading->spec, "pump");
	const struct chip_command *usual = &reading->controller->pump_on;
	struct chip_command *pump = &reading->profile->pump_on;
	int length;

	*pump = *usual;
	if (!entry)
		return 0;
	if (!usual->length)
		return ini_fail(entry, reading->error, "the %s has no pump; remove this line",
				reading->controller->name);
	length = commands_parse_bytes(entry, pump->bytes, usual->length, reading->error);
	if (length < 0)
		return -EINVAL;
	if (length != usual->length || pump->bytes[0] != usual->bytes[0])
		return ini_fail(entry, reading->error,
				"'%s' is not the pump command of the %s; write it like %02X %02X", entry->value,
				reading->controller->name, usual->bytes[0], usual->bytes[1]);
	return 0;
}

int registers_read(const struct profile_spec *spec, struct profile *profile, struct error *error)
{
	const struct reading reading = { spec, profile->controller, profile, error };

	if (merge_init_section(&reading) < 0)
		return -EINVAL;
	derive_from_size(&reading);
	add_usual_values(&reading);
	if (read_friendly_keys(&reading, spec->file) < 0)
		return -EINVAL;
	if (spec->overrides && (merge_commands(&reading, ini_find(spec->overrides, "init")) < 0 ||
				read_friendly_keys(&reading, spec->overrides) < 0))
		return -EINVAL;
	if (read_column_offset(&reading) < 0 || read_contrast(&reading) < 0 || read_dim_steps(&reading) < 0 ||
	    read_pump(&reading) < 0)
		return -EINVAL;
	return 0;
}
