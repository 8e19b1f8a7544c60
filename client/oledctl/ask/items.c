#include "client/oledctl/ask/items.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/lines.h"
#include "common/file.h"

static void add_item(struct menu_items *items, const char *text)
{
	if (items->count == items->capacity) {
		int capacity = MAX(2 * items->capacity, 16);
		char **texts = reallocarray(items->texts, (size_t)capacity, sizeof(*texts));

		if (!texts) {
			items->out_of_memory = true;
			return;
		}
		items->texts = texts;
		items->capacity = capacity;
	}

	char *copy = strdup(text);

	if (copy)
		items->texts[items->count++] = copy;
	else
		items->out_of_memory = true;
}

static void add_line(void *data, const char *text, size_t length UNUSED)
{
	if (text[strspn(text, " \t")] != '\0')
		add_item(data, text);
}

static enum exit_status read_standard_input(struct menu_items *items)
{
	char *bytes;
	size_t length;
	int r = file_read_fd(STDIN_FILENO, MENU_LIMIT_INPUT_BYTES, &bytes, &length);

	if (r == -EFBIG)
		return complain(EXIT_FAILED, "standard input holds over %zu MiB of items; give a shorter list",
				MENU_LIMIT_INPUT_BYTES >> 20);
	if (r < 0)
		return complain(EXIT_FAILED, "cannot read the items from standard input: %s; give them as arguments",
				strerror(-r));

	struct lines lines = { .handler = add_line, .data = items };

	lines_feed(&lines, bytes, length);
	lines_end(&lines);
	free(bytes);
	return EXIT_DONE;
}

enum exit_status menu_items_read(const struct invocation *invocation, struct menu_items *items)
{
	bool asks_for_input = invocation->argument_count == 1 && strcmp(invocation->arguments[0], "-") == 0;

	*items = (struct menu_items){ 0 };
	if (asks_for_input || (invocation->argument_count == 0 && !isatty(STDIN_FILENO))) {
		enum exit_status status = read_standard_input(items);

		if (status != EXIT_DONE)
			return status;
	} else {
		for (int i = 0; i < invocation->argument_count; i++)
			add_item(items, invocation->arguments[i]);
	}
	if (items->out_of_memory)
		return complain_no_memory();
	if (items->count == 0)
		return complain(EXIT_USAGE,
				"the menu has no items; give them as arguments, or as lines of standard input");
	return EXIT_DONE;
}

void menu_items_free(struct menu_items *items)
{
	for (int i = 0; i < items->count; i++)
		free(items->texts[i]);
	free(items->texts);
	*items = (struct menu_items){ 0 };
}
