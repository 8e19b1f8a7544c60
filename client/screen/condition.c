#include "client/screen/condition.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "client/ui/figure.h"

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, " \t");
}

static bool take_word(const char **text, const char *word)
{
	size_t length = strlen(word);

	if (strncasecmp(*text, word, length) != 0 || isalnum((unsigned char)(*text)[length]))
		return false;
	*text = skip_blanks(*text + length);
	return true;
}

static unsigned take_operator(const char **text)
{
	static const struct {
		const char *sign;
		unsigned passing;
	} operators[] = {
		{ "<=", TEST_BELOW | TEST_EQUAL },
		{ ">=", TEST_ABOVE | TEST_EQUAL },
		{ "!=", TEST_BELOW | TEST_ABOVE },
		{ "==", TEST_EQUAL },
		{ "=", TEST_EQUAL },
		{ "<", TEST_BELOW },
		{ ">", TEST_ABOVE },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(operators); i++) {
		size_t length = strlen(operators[i].sign);

		if (strncmp(*text, operators[i].sign, length) == 0) {
			*text = skip_blanks(*text + length);
			return operators[i].passing;
		}
	}
	return 0;
}

static int refuse(const struct ini_entry *entry, const char *rest, struct error *error)
{
	return ini_fail(entry, error,
			"cannot follow '%.40s'; write tests like 'height >= 64', '{disk} > 90' or '{album}', "
			"joined by 'and' or 'or'",
			*rest ? rest : entry->value);
}

static int parse_subject(struct test *test, struct values *values, const struct ini_entry *entry, const char **text,
			 struct error *error)
{
	const char *close = strchr(*text, '}');

	if (take_word(text, "width")) {
		test->subject = TEST_WIDTH;
		return 0;
	}
	if (take_word(text, "height")) {
		test->subject = TEST_HEIGHT;
		return 0;
	}
	if (**text != '{' || !close)
		return refuse(entry, *text, error);

	char *braced = strndup(*text, (size_t)(close - *text) + 1);
	int r = braced ? template_parse(values, entry, braced, &test->value, error) : error_no_memory(error);

	free(braced);
	test->subject = TEST_VALUE;
	*text = skip_blanks(close + 1);
	return r;
}

/* A figure; or, to say whether a value is the same, a word. */
static bool take_operand(struct test *test, const char **text)
{
	const char *end = figure_parse(*text, &test->figure);
	bool sameness = test->passing == TEST_EQUAL || test->passing == (TEST_BELOW | TEST_ABOVE);

	if (!end || (*end && !strchr(" \t", *end))) {
		size_t length = strcspn(*text, " \t{");

		if (test->subject != TEST_VALUE || !sameness || length == 0 || length >= sizeof(test->word))
			return false;
		memcpy(test->word, *text, length);
		end = *text + length;
	}
	*text = skip_blanks(end);
	return true;
}

int condition_parse(struct condition *condition, struct values *values, const struct ini_entry *entry,
		    struct error *error)
{
	bool after_or = false;

	for (const char *text = skip_blanks(entry->value);;) {
		if (condition->count == CONDITION_MAX_TESTS)
			return ini_fail(entry, error, "use at most %d tests", CONDITION_MAX_TESTS);

		struct test *test = &condition->tests[condition->count++];

		test->after_or = after_or;
		test->negated = take_word(&text, "not");
		if (parse_subject(test, values, entry, &text, error) < 0)
			return -EINVAL;
		test->passing = take_operator(&text);
		if (test->passing ? !take_operand(test, &text) : test->subject != TEST_VALUE)
			return refuse(entry, text, error);
		if (!*text)
			return 0;
		after_or = take_word(&text, "or");
		if (!after_or && !take_word(&text, "and"))
			return refuse(entry, text, error);
	}
}

void condition_finish(struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		template_destroy(condition->tests[i].value);
}

static bool compare(const struct test *test, double figure)
{
	return test->passing & (figure < test->figure ? TEST_BELOW : figure > test->figure ? TEST_ABOVE : TEST_EQUAL);
}

static bool value_passes(const struct test *test)
{
	char text[SCREEN_MAX_TEXT_BYTES + 1];
	double figure = 0;

	if (test->passing && !*test->word)
		return template_figure(test->value, &figure) && compare(test, figure);
	template_expand(test->value, text);
	if (test->passing)
		return test->passing & (strcasecmp(text, test->word) == 0 ? TEST_EQUAL : TEST_BELOW);
	return template_is_complete(test->value) && *text;
}

static bool passes(const struct test *test, struct size panel)
{
	if (test->subject == TEST_VALUE)
		return value_passes(test) != test->negated;
	return compare(test, test->subject == TEST_WIDTH ? panel.width : panel.height) != test->negated;
}

/* With `hopeful`, every test of a value is taken to pass. */
static bool evaluate(const struct condition *condition, struct size panel, bool hopeful)
{
	bool holds = true;

	for (const struct test *test = condition->tests; test < condition->tests + condition->count; test++) {
		if (test->after_or && holds)
			return true;
		holds = (holds || test->after_or) && ((hopeful && test->subject == TEST_VALUE) || passes(test, panel));
	}
	return holds;
}

bool condition_holds(const struct condition *condition, struct size panel)
{
	return evaluate(condition, panel, false);
}

void condition_want(const struct condition *condition, struct size panel)
{
	if (evaluate(condition, panel, true))
		for (size_t i = 0; i < condition->count; i++)
			template_want(condition->tests[i].value);
}

bool condition_uses_values(const struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		if (condition->tests[i].subject == TEST_VALUE)
			return true;
	return false;
}
