/* What each command does to the registers. */
#include <stdlib.h>
#include <string.h>

#include "emulator/emu.h"

/* One of a command's `values`: HH, HH-HH, or eight bits of 0, 1 and x. */
static bool matches(const char *word, size_t length, uint8_t value)
{
	if (length != 8)
		return value >= strtoul(word, NULL, 16) && value <= strtoul(word + length - 2, NULL, 16);
	for (int bit = 0; bit < 8; bit++)
		if (word[7 - bit] != 'x' && word[7 - bit] - '0' != (value >> bit & 1))
			return false;
	return true;
}

static void check_arguments(struct emu *emu, const char *values)
{
	const struct emu_input *input = &emu->input;

	for (size_t i = 0; values && *values; i++) {
		bool documented = false;

		for (size_t length; (length = strcspn(values, " ,")); values += length + (values[length] == ' '))
			documented |= matches(values, length, input->arguments[i]);
		values += strspn(values, ", ");
		if (!documented)
			emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE,
				   "the %s has no value %02X for argument %zu of %02X", emu->chip->name,
				   input->arguments[i], i + 1, input->opcode);
	}
}

static void set_flag(struct emu *emu, unsigned flag, bool on)
{
	emu->registers.view.flags = on ? emu->registers.view.flags | flag : emu->registers.view.flags & ~flag;
}

static int line_named(struct emu *emu, int line)
{
	if (line >= emu->chip->lines)
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X names line %d of %d", emu->input.opcode, line,
			   emu->chip->lines);
	else if (line != 0 && emu->chip->dual_com_counts_pins && emu_is(emu, EMU_DUAL_COM))
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X is documented only as 0 under dual COM",
			   emu->input.opcode);
	return line % emu->chip->lines;
}

static void remap(struct emu *emu, uint8_t value)
{
	const struct emu_remap *bits = &emu->chip->remap;
	struct emu_registers *registers = &emu->registers;

	set_flag(emu, EMU_MIRRORED, value & bits->mirror);
	set_flag(emu, EMU_REVERSED, value & bits->reverse);
	set_flag(emu, EMU_ALTERNATING, value & bits->alternate);
	set_flag(emu, EMU_SWAPPED_HALVES, value & bits->swap_halves);
	set_flag(emu, EMU_DUAL_COM, emu->input.received == 2 && emu->input.arguments[1] & 0x10);
	registers->addressing = value & bits->vertical ? EMU_VERTICAL : EMU_HORIZONTAL;
	registers->blue_first = value & bits->blue_first;
	registers->high_nibble_first = value & bits->nibbles;
	/* These mirror their addresses, and leave the order within each to the other bit. */
	if (emu->chip->format == EMU_TWO_GREYS)
		registers->high_nibble_first ^= emu_is(emu, EMU_MIRRORED);
	if (emu->chip->format == EMU_COLOUR)
		registers->cell_bytes = MIN(value >> 6, 2U) + 1;
}

static void set_view(struct emu *emu, enum emu_action action, uint8_t value)
{
	const struct emu_input *input = &emu->input;
	struct emu_view *view = &emu->registers.view;

	switch (action) {
	case EMU_START_LINE:
		view->start_line = line_named(emu, value);
		break;
	case EMU_SCROLL_AREA:
		emu->registers.area_whole = value == 0 && input->arguments[1] == emu->chip->lines;
		break;
	case EMU_OFFSET:
		view->offset = line_named(emu, value);
		break;
	case EMU_MULTIPLEX:
		view->rows = value % emu->chip->lines + 1;
		break;
	case EMU_RESOLUTION:
		view->first_shown = (emu->chip->lines - 64 - 32 * (value & 3)) / 2;
		view->last_shown = emu->chip->lines - 1 - view->first_shown;
		break;
	case EMU_PARTIAL:
		view->first_shown = value;
		view->last_shown = input->received ? input->arguments[1] : emu->chip->lines - 1;
		break;
	case EMU_MIRROR:
		set_flag(emu, EMU_MIRRORED, value);
		break;
	case EMU_REVERSE:
		set_flag(emu, EMU_REVERSED, input->opcode & 0x08);
		break;
	case EMU_PINS:
		set_flag(emu, EMU_ALTERNATING, value & 0x10);
		set_flag(emu, EMU_SWAPPED_HALVES, value & 0x20);
		break;
	case EMU_SWAP_HALVES:
		set_flag(emu, EMU_SWAPPED_HALVES, value);
		break;
	case EMU_REMAP:
		remap(emu, value);
		break;
	case EMU_LIGHT_ALL:
		set_flag(emu, EMU_ALL_ON, value);
		break;
	case EMU_INVERT:
		set_flag(emu, EMU_INVERTED, value);
		break;
	case EMU_DISPLAY_MODE:
		set_flag(emu, EMU_ALL_OFF, value == (emu->chip->data_arguments ? 0 : 2));
		set_flag(emu, EMU_ALL_ON, value == 1);
		set_flag(emu, EMU_INVERTED, value == 3);
		break;
	case EMU_FADE:
		set_flag(emu, EMU_FADING, value & 0x20);
		break;
	default:
		set_flag(emu, EMU_ZOOMED, value & 0x01);
		break;
	}
}

static void set_light(struct emu *emu, const struct emu_command *command, uint8_t value)
{
	struct emu_registers *registers = &emu->registers;

	switch (command->action) {
	case EMU_DISPLAY:
	case EMU_DISPLAY_DIMMED:
		registers->dimmed = command->action == EMU_DISPLAY_DIMMED;
		emu_set_display(emu, value || registers->dimmed);
		break;
	case EMU_PUMP:
		emu_set_converter(emu, value & 0x06);
		break;
	case EMU_CONVERTER:
		if (emu->chip->converter_only_dark && registers->display_on)
			emu_breach(emu, SIM_BREACH_CONVERTER, "AD is allowed only while the display is off");
		emu_set_converter(emu, value & 0x01);
		break;
	case EMU_CONTRAST:
		for (size_t i = 0; i < sizeof(registers->contrast); i++)
			registers->contrast[i] = i < command->arguments ? emu->input.arguments[i] : value;
		break;
	case EMU_CHANNEL_CONTRAST:
		registers->contrast[emu->input.opcode - command->first] = value;
		break;
	case EMU_MASTER_CURRENT:
		registers->master_current = value & 0x0f;
		break;
	default:
		registers->custom_greys = command->arguments;
		break;
	}
}

static void move_ram(struct emu *emu, enum emu_action action, uint8_t value)
{
	if (action == EMU_SCROLL) {
		/* Scrolling moves the RAM itself, by an amount that the host cannot know. */
		if (emu_is(emu, EMU_SCROLLING) && !value)
			emu_lose_ram(emu);
		set_flag(emu, EMU_SCROLLING, value);
	} else if (emu_is(emu, EMU_SCROLLING)) {
		emu_breach(emu, SIM_BREACH_WHILE_SCROLLING, "%02X came while the chip scrolls", emu->input.opcode);
	} else if (action == EMU_DRAW) {
		emu_breach(emu, SIM_BREACH_NOT_EMULATED, "%02X draws in RAM", emu->input.opcode);
		emu_scramble(emu);
	}
}

static void set_lock(struct emu_registers *registers, uint8_t value)
{
	if ((value & 0xfe) != 0xb0)
		registers->locked = value & 0x04;
	else if (!registers->locked)
		registers->settings_open = value & 0x01;
}

static void run(struct emu *emu, const struct emu_command *command)
{
	const uint8_t opcode = emu->input.opcode;
	const uint8_t value = command->arguments ? emu->input.arguments[0] : (uint8_t)(opcode - command->first);

	if (emu->lenient &&
	    (command->action >= EMU_SCROLL_SETUP || command->action == EMU_LOCK || command->action == EMU_FADE))
		return;
	if (emu->chip->guarded && strchr(emu->chip->guarded, opcode) && !emu->registers.settings_open)
		emu_breach(emu, SIM_BREACH_LOCKED, "%02X is ignored until FD B1", opcode);
	else if (command->action >= EMU_SCROLL_SETUP)
		move_ram(emu, command->action, value);
	else if (command->action >= EMU_START_LINE)
		set_view(emu, command->action, value);
	else if (command->action >= EMU_COLUMN_LOW)
		emu_set_pointer(emu, command->action, value);
	else if (command->action >= EMU_DISPLAY)
		set_light(emu, command, value);
	else if (command->action == EMU_LOCK)
		set_lock(&emu->registers, value);
}

static bool shows_doubtful_start_line(const struct emu *emu)
{
	return emu_shows_ram(emu) && emu->registers.view.start_line != 0 && !emu->registers.area_whole;
}

/* No command changes both RAM and the view, so the glass under the old view can still be had. */
static void look_around_change(struct emu *emu, struct emu_view before)
{
	const struct emu_view after = emu->registers.view;

	if (memcmp(&before, &after, sizeof(after)) == 0)
		return;
	emu->registers.view = before;
	emu_look(emu);
	emu->registers.view = after;
	emu_look(emu);
}

void emu_execute(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;
	const struct emu_input *input = &emu->input;
	const struct emu_view before = registers->view, *view = &registers->view;
	const bool showed_ram = emu_shows_ram(emu), was_doubtful = shows_doubtful_start_line(emu);

	check_arguments(emu, emu->commands[input->opcode]->values);
	memcpy(registers->kept[input->opcode], input->arguments, EMU_KEPT_ARGUMENTS);
	registers->was_sent[input->opcode] = true;
	run(emu, emu->commands[input->opcode]);

	bool moved =
		before.start_line != view->start_line || before.offset != view->offset || before.rows != view->rows;

	if ((moved || !showed_ram) && !emu->lenient && emu_shows_ram(emu) && !emu_glass_is_written(emu))
		emu_breach(emu, SIM_BREACH_UNWRITTEN_RAM, "%02X shows RAM that has not been written", input->opcode);
	/* The start line wraps either at the end of RAM or at the end of the scroll area. */
	if (!was_doubtful && shows_doubtful_start_line(emu))
		emu_breach(emu, SIM_BREACH_TWO_READINGS,
			   "start line %d shows, but the scroll area may not be all %d lines", view->start_line,
			   emu->chip->lines);
	if ((before.flags ^ view->flags) & EMU_MIRRORED && !emu->chip->mirrors_later && !emu->lenient)
		emu_doubt(emu, "the columns were mirrored, which may or may not move what RAM holds");

	if (!emu_is_lit(emu))
		emu->update = NULL;
	if (emu->update)
		look_around_change(emu, before);
}
