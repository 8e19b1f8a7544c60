#include "doctor/mend.h"

#include <string.h>

#include "daemon/profile/commands.h"

static void set_number(struct wishes *wishes, const char *key, int number)
{
	g_autofree char *text = g_strdup_printf("%d", number);

	wishes_set(wishes, key, text);
}

/* The first argument of a register, or 0. */
static int register_value(const struct profile *profile, uint8_t opcode)
{
	struct command_list registers = profile->registers;
	const struct chip_command *command = commands_find(&registers, profile->controller, opcode);

	return command ? command->bytes[1] : 0;
}

void mend_turn(struct wishes *wishes, const struct picture *picture, int quarters)
{
	set_number(wishes, "rotate", 90 * (((int)picture->rotation + quarters) % 4));
}

void mend_mirror(struct wishes *wishes, const struct picture *picture)
{
	const bool sideways = picture->rotation == ROTATION_90 || picture->rotation == ROTATION_270;
	const bool mirrored = sideways ? picture->profile.mirror_y : picture->profile.mirror_x;

	wishes_set(wishes, sideways ? "mirror-y" : "mirror-x", mirrored ? "no" : "yes");
}

/* The profile for that size where there is one. An offset suits only one controller, so it cannot go with auto. */
static void name_model(struct wishes *wishes, const char *controller, struct size glass)
{
	g_autofree char *size = g_strdup_printf("%dx%d", glass.width, glass.height);
	g_autofree char *exact = g_strdup_printf("%s-%s", controller, size);
	g_autofree char *usual = g_strdup_printf("%s-128x64", controller);
	struct profile profile;
	struct error ignored;
	const bool exists = profile_load(exact, NULL, &profile, &ignored) == 0;

	wishes_set(wishes, "model", exists ? exact : usual);
	wishes_set(wishes, "size", exists ? NULL : size);
}

void mend_missing_edge(struct wishes *wishes, const struct picture *picture, enum edge edge, int pixels)
{
	const struct profile *profile = &picture->profile;
	const struct controller *controller = profile->controller;
	const enum edge turned = (enum edge)(((int)edge + (int)picture->rotation) % 4);
	const bool across = turned == EDGE_LEFT || turned == EDGE_RIGHT;
	const bool at_start =
		(turned == EDGE_LEFT || turned == EDGE_TOP) != (across ? profile->mirror_x : profile->mirror_y);
	const int inwards = at_start ? pixels : -pixels;
	const bool is_ssd1306 = strcmp(controller->name, "ssd1306") == 0;

	if (across && is_ssd1306 && profile->glass.width == controller->ram.width) {
		name_model(wishes, "sh1106", profile->glass);
	} else if (across) {
		const int offset = profile->column_offset + inwards * profile->pixel_width;

		if (!wishes_name_the_chip(wishes) && (is_ssd1306 || strcmp(controller->name, "sh1106") == 0))
			name_model(wishes, controller->name, profile->glass);
		set_number(wishes, "column-offset",
			   controller->sideways ? (offset + controller->ram.width) % controller->ram.width : offset);
	} else {
		const int rows = controller->ram.height;

		set_number(wishes, "row-offset",
			   (register_value(profile, controller->offset_opcode) - inwards % rows + rows) % rows);
	}
}

void mend_row_wiring(struct wishes *wishes, const struct picture *picture)
{
	const struct controller *controller = picture->profile.controller;
	const bool alternates = register_value(&picture->profile, controller->com_opcode) & controller->com_alternates;

	wishes_set(wishes, "com-pins", alternates ? "sequential" : "alternating");
}
