/* Prints the programs' own tables as JSON: oledctl's commands, the protocol's messages, and the screens' values. */
#include "client/oledctl/commands.h"
#include "client/oledctl/core/json.h"
#include "client/oledctl/core/parse.h"
#include "client/screen/sources/builtin.h"
#include "client/ui/widget.h"
#include "protocol/codec.h"

static void describe_options(struct json *json, const struct command *command)
{
	static const char *const groups[OPTION_GROUP_COUNT] = { [OPTIONS_OWN] = "own",
								[OPTIONS_DRAWING] = "drawing",
								[OPTIONS_REPORTING] = "output",
								[OPTIONS_COMMON] = "common" };

	json_begin_array(json, "options");
	for (enum option_group group = 0; group < OPTION_GROUP_COUNT; group++) {
		for (const struct command_option *option = parse_option_table(command, group); option->name; option++) {
			json_begin_object(json, NULL);
			json_text(json, "group", groups[group]);
			json_text(json, "name", option->name);
			json_text(json, "value", option->value ? option->value : "");
			json_text(json, "help", option->help);
			json_end_object(json);
		}
	}
	json_end_array(json);
}

static void describe_command(struct json *json, const struct command *command)
{
	json_begin_object(json, NULL);
	json_text(json, "name", command->name);
	json_text(json, "arguments", command->arguments ? command->arguments : "");
	json_text(json, "summary", command->summary);
	json_text(json, "description", command->description ? command->description : "");
	json_int(json, "fewest", command->fewest_arguments);
	json_int(json, "most", command->most_arguments);
	describe_options(json, command);
	json_begin_array(json, "examples");
	for (const char *const *example = command->examples; example && *example; example++)
		json_text(json, NULL, *example);
	json_end_array(json);
	json_end_object(json);
}

static void describe_message(struct json *json, const struct message_schema *layout)
{
	char text[128];

	json_begin_object(json, NULL);
	json_text(json, "name", layout->name);
	json_int(json, "number", layout->type);
	json_begin_array(json, "fields");
	for (const struct field_schema *field = layout->fields; field->name; field++) {
		if (field->kind == FIELD_TEXT || field->kind == FIELD_KEYS)
			snprintf(text, sizeof(text), "%s %s", field->kind == FIELD_TEXT ? "text" : "list", field->name);
		else
			snprintf(text, sizeof(text), "%c%zu %s", field->kind == FIELD_SIGNED ? 'i' : 'u',
				 8 * field->size, field->name);
		json_text(json, NULL, text);
	}
	json_end_array(json);
	json_end_object(json);
}

static void describe_keywords(struct json *json, const struct widget_type *type)
{
	const struct property *property;

	for (size_t i = 0; (property = widget_property_at(type, i)); i++) {
		for (const char *const *word = property->words; word && *word; word++) {
			g_autofree char *line = g_strdup_printf("[%s] %s = %s", type->name, property->name, *word);

			json_text(json, NULL, line);
		}
	}
}

int main(void)
{
	g_autofree const struct command **commands = commands_list();
	struct json json = { .out = stdout };

	json_begin_object(&json, NULL);
	json_begin_array(&json, "commands");
	for (int i = 0; commands[i]; i++)
		describe_command(&json, commands[i]);
	json_end_array(&json);
	json_begin_array(&json, "messages");
	for (unsigned type = 0; type <= UINT16_MAX; type++)
		if (message_schema((uint16_t)type))
			describe_message(&json, message_schema((uint16_t)type));
	json_end_array(&json);
	json_begin_array(&json, "keywords");
	for (const struct widget_type *const *type = widget_types; *type; type++)
		describe_keywords(&json, *type);
	json_end_array(&json);
	json_begin_array(&json, "values");
	for (const struct builtin *builtin = builtins; builtin->name; builtin++)
		json_text(&json, NULL, builtin->name);
	json_end_array(&json);
	json_end_object(&json);
	return 0;
}
