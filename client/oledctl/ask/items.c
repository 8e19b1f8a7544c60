#include "client/oledctl/ask/items.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/lines.h"
#include "common/file.h"

static void add_line(void *data, const char *text, size_t length UNUSED)
{
	if (text[strspn(text, " \t")] != '\0')
		g_ptr_array_add(data, g_strdup(text));
}

static enum exit_status read_standard_input(GPtrArray *items)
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

enum exit_status menu_items_read(const struct invocation *invocation, GPtrArray *items)
{
	bool asks_for_input = invocation->argument_count == 1 && strcmp(invocation->arguments[0], "-") == 0;

	if (asks_for_input || (invocation->argument_count == 0 && !isatty(STDIN_FILENO))) {
		enum exit_status status = read_standard_input(items);

		if (status != EXIT_DONE)
			return status;
	} else {
		for (int i = 0; i < invocation->argument_count; i++)
			g_ptr_array_add(items, g_strdup(invocation->arguments[i]));
	}
	if (items->len == 0)
		return complain(EXIT_USAGE,
				"the menu has no items; give them as arguments, or as lines of standard input");
	return EXIT_DONE;
}
