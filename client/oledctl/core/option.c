/* The values of the options that were given. */
#include <string.h>

#include "client/oledctl/core/command.h"
#include "common/value.h"

const char *option_text(const struct invocation *invocation, const char *name)
{
	for (int i = invocation->given_count - 1; i >= 0; i--)
		if (strcmp(invocation->given[i].option->name, name) == 0)
			return invocation->given[i].value;
	return NULL;
}

bool option_names_input(const struct invocation *invocation)
{
	return invocation->argument_count == 1 && strcmp(invocation->arguments[0], "-") == 0 && !invocation->is_quoted;
}

bool option_given(const struct invocation *invocation, const char *name)
{
	return option_text(invocation, name) != NULL;
}

static bool is_good(const char *name, int result, const struct error *error)
{
	if (result < 0)
		complain(EXIT_USAGE, "--%s: %s", name, error->message);
	return result >= 0;
}

bool option_int(const struct invocation *invocation, const char *name, int lowest, int highest, int *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_int(text, lowest, highest, out, &error), &error);
}

bool option_number(const struct invocation *invocation, const char *name, double *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_number(text, out, &error), &error);
}

bool option_duration(const struct invocation *invocation, const char *name, uint64_t *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_duration(text, out, &error), &error);
}

bool option_size(const struct invocation *invocation, const char *name, int largest, struct size *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_size(text, largest, out, &error), &error);
}

bool option_point(const struct invocation *invocation, const char *name, struct point *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_point(text, out, &error), &error);
}

bool option_keyword(const struct invocation *invocation, const char *name, const char *const *words, int *out)
{
	const char *text = option_text(invocation, name);
	struct error error;

	return !text || is_good(name, value_keyword(text, words, out, &error), &error);
}
