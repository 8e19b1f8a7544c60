#include "daemon/profile/commands.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

static bool parse_byte(const char *word, size_t length, uint8_t *byte)
{
	char digits[3] = { 0 };

	if (length == 4 && word[0] == '0' && (word[1] == 'x' || word[1] == 'X'))
		word += 2;
	else if (length != 2)
		return false;
	if (!isxdigit((unsigned char)word[0]) || !isxdigit((unsigned char)word[1]))
		return false;
	memcpy(digits, word, 2);
	*byte = (uint8_t)strtoul(digits, NULL, 16);
	return true;
}

/* Reads to the next comma or the end. Returns how many bytes there were, even if that is more than fitted. */
static int read_bytes(const struct ini_entry *entry, const char **text, uint8_t *bytes, int capacity,
		      struct error *error)
{
	for (int count = 0;; count++) {
		*text += strspn(*text, BLANKS);
		size_t length = strcspn(*text, BLANKS ",");
		uint8_t byte;

		if (length == 0)
			return count;
		if (!parse_byte(*text, length, &byte))
			return ini_fail(entry, error, "'%.*s' is not a byte; write two hexadecimal digits, like 7F",
					(int)MIN(length, 32), *text);
		if (count < capacity)
			bytes[count] = byte;
		*text += length;
	}
}

int commands_parse_bytes(const struct ini_entry *entry, uint8_t *bytes, int capacity, struct error *error)
{
	const char *text = entry->value;
	int count = read_bytes(entry, &text, bytes, capacity, error);

	if (count < 0)
		return -EINVAL;
	if (count == 0 || count > capacity || *text)
		return ini_fail(entry, error, "'%s' is not allowed; give %s%d hexadecimal byte%s, with no commas",
				entry->value, capacity > 1 ? "up to " : "", capacity, capacity > 1 ? "s" : "");
	return count;
}

static int refuse_opcode(const struct ini_entry *entry, const struct controller *controller, uint8_t opcode,
			 struct error *error)
{
	char allowed[128] = "";
	size_t used = 0;

	for (unsigned other = 0; other <= UINT8_MAX && used + 4 < sizeof(allowed); other++)
		if (controller_find_setting(controller, (uint8_t)other))
			used += (size_t)snprintf(allowed + used, sizeof(allowed) - used, " %02X", other);
	return ini_fail(entry, error,
			"%02X is not a setting of the %s, which takes%s; oledd itself sends the commands for power, "
			"contrast, addressing and effects",
			opcode, controller->name, allowed);
}

static int check_command(const struct ini_entry *entry, const struct controller *controller, const uint8_t *bytes,
			 int length, struct error *error)
{
	const struct setting *setting = controller_find_setting(controller, bytes[0]);

	if (!setting)
		return refuse_opcode(entry, controller, bytes[0], error);
	if (length != setting->usual.length)
		return ini_fail(entry, error,
				"%02X takes %d argument%s on the %s, not %d; put a comma between commands", bytes[0],
				setting->usual.length - 1, setting->usual.length == 2 ? "" : "s", controller->name,
				length - 1);
	if (setting->highest && (bytes[1] < setting->lowest || bytes[1] > setting->highest))
		return ini_fail(entry, error, "%02X %02X is out of range; the %s takes %02X to %02X", bytes[0],
				bytes[1], controller->name, setting->lowest, setting->highest);
	return 0;
}

int commands_parse(const struct ini_entry *entry, const struct controller *controller, struct command_list *out,
		   struct error *error)
{
	memset(out, 0, sizeof(*out));
	for (const char *text = entry->value; *text; text += *text == ',') {
		struct chip_command command = { 0 };
		int length = read_bytes(entry, &text, command.bytes, sizeof(command.bytes), error);

		if (length == 0)
			continue;
		if (length < 0 || check_command(entry, controller, command.bytes, length, error) < 0)
			return -EINVAL;
		if (out->count == PROFILE_MAX_COMMANDS)
			return ini_fail(entry, error, "too many commands; give at most %d", PROFILE_MAX_COMMANDS);
		command.length = (uint8_t)length;
		out->commands[out->count++] = command;
	}
	return 0;
}

struct chip_command *commands_find(struct command_list *list, const struct controller *controller, uint8_t opcode)
{
	const struct setting *setting = controller_find_setting(controller, opcode);

	for (size_t i = 0; setting && i < list->count; i++)
		if (controller_find_setting(controller, list->commands[i].bytes[0]) == setting)
			return &list->commands[i];
	return NULL;
}

void commands_set(struct command_list *list, const struct controller *controller, const struct chip_command *command)
{
	struct chip_command *same = commands_find(list, controller, command->bytes[0]);

	/* No controller has more settings than a list has room for. */
	*(same ? same : &list->commands[list->count++]) = *command;
}
