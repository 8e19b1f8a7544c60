#include "client/screen/condition.h"

#include <math.h>
#include <string.h>

#include "client/ui/figure.h"
#include "client/ui/parts/control.h"

enum test_outcome {
	TEST_BELOW = 1 << 0,
	TEST_EQUAL = 1 << 1,
	TEST_ABOVE = 1 << 2,
};

/* One side of a test. */
struct operand {
	enum {
		OPERAND_NUMBER,
		OPERAND_WIDTH,
		OPERAND_HEIGHT,
		OPERAND_VALUE,
		OPERAND_TEXT,
	} kind;
	double number;
	struct value *value;
	char *text;
};

struct test {
	struct operand left, right;
	bool after_or;
	bool negated;
	unsigned passing; /* enum test_outcome; 0 asks only whether the value is set */
};

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, " \t");
}

static bool take_word(const char **text, const char *word)
{
	size_t length = strlen(word);

	if (strncasecmp(*text, word, length) != 0 || g_ascii_isalnum((*text)[length]))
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

static bool asks_sameness(const struct test *test)
{
	return test->passing == TEST_EQUAL || test->passing == (TEST_BELOW | TEST_ABOVE);
}

static int take_value(struct operand *operand, struct values *values, const struct ini_entry *entry, const char **text,
		      struct error *error)
{
	const char *key = *text + 1, *close = strpbrk(key, "{}");

	if (g_ascii_isalpha(**text))
		return ini_fail(entry, error, "put a value's name in braces, as in {%.*s}",
				(int)MIN(strcspn(*text, " \t<>=!"), 40), *text);
	if (**text != '{' || !close || *close != '}')
		return refuse(entry, *text, error);
	if (values_refer(values, key, (size_t)(close - key), entry->line, &operand->value, error) < 0)
		return ini_fail(entry, error, "%s", error->message);
	operand->kind = OPERAND_VALUE;
	*text = skip_blanks(close + 1);
	return 0;
}

/* A number; or, to say whether a value is the same, a word or a text in quotes. */
static bool take_constant(struct test *test, const char **text)
{
	static const char *const quotes[][2] = { { "\"", "\"" }, { "'", "'" }, { "\u201c", "\u201d" } };
	const char *start = *text, *end = figure_parse(start, &test->right.number);

	if (end && (!*end || strchr(" \t", *end))) {
		*text = skip_blanks(end);
		return true;
	}
	if (test->left.kind != OPERAND_VALUE || !asks_sameness(test))
		return false;

	const char *after = end = start + strcspn(start, " \t{");

	for (size_t i = 0; i < ARRAY_LENGTH(quotes); i++) {
		if (g_str_has_prefix(*text, quotes[i][0])) {
			start += strlen(quotes[i][0]);
			end = strstr(start, quotes[i][1]);
			after = end ? end + strlen(quotes[i][1]) : *text;
		}
	}
	if (after == *text)
		return false;
	test->right = (struct operand){ .kind = OPERAND_TEXT, .text = g_strndup(start, (size_t)(end - start)) };
	*text = skip_blanks(after);
	return true;
}

static int parse_test(struct test *test, struct values *values, const struct ini_entry *entry, const char **text,
		      struct error *error)
{
	test->negated = take_word(text, "not");
	if (take_word(text, "width"))
		test->left.kind = OPERAND_WIDTH;
	else if (take_word(text, "height"))
		test->left.kind = OPERAND_HEIGHT;
	else if (take_value(&test->left, values, entry, text, error) < 0)
		return -EINVAL;
	test->passing = take_operator(text);
	if (!test->passing)
		return test->left.value ? 0 : refuse(entry, *text, error);
	if (**text == '{' && take_value(&test->right, values, entry, text, error) < 0)
		return -EINVAL;
	if (!test->right.value && !take_constant(test, text))
		return refuse(entry, *text, error);
	if (test->left.value && !asks_sameness(test))
		test->left.value->needs_number = true;
	if (test->right.value && !asks_sameness(test))
		test->right.value->needs_number = true;
	return 0;
}

int condition_parse(struct condition *condition, struct values *values, const struct ini_entry *entry,
		    struct error *error)
{
	bool after_or = false;

	for (const char *text = skip_blanks(entry->value);;) {
		if (condition->count == CONDITION_MAX_TESTS)
			return ini_fail(entry, error, "use at most %d tests", CONDITION_MAX_TESTS);
		condition->tests = g_renew(struct test, condition->tests, condition->count + 1);

		struct test *test = &condition->tests[condition->count++];

		*test = (struct test){ .after_or = after_or };
		if (parse_test(test, values, entry, &text, error) < 0)
			return -EINVAL;
		if (!*text)
			return 0;
		after_or = take_word(&text, "or");
		if (after_or || take_word(&text, "and"))
			continue;
		if (test->right.kind == OPERAND_TEXT && g_ascii_isalnum(*text))
			return ini_fail(entry, error, "put quotes round a text of several words, as in \"%.40s %.*s\"",
					test->right.text, (int)MIN(strcspn(text, " \t"), 40), text);
		return refuse(entry, text, error);
	}
}

void condition_finish(struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		g_free(condition->tests[i].right.text);
	g_free(condition->tests);
}

static double number_of(const struct operand *operand, struct size panel)
{
	if (!operand->value)
		return operand->kind == OPERAND_WIDTH	 ? panel.width
		       : operand->kind == OPERAND_HEIGHT ? panel.height
							 : operand->number;

	/* What is tested is what shows, so 42.7 that shows as 43 is 43. A multiplier may be of 1000 or 1024. */
	const struct value *value = operand->value;
	double shown = NAN;
	const char *end = value->text ? figure_parse(value->text, &shown) : NULL;

	return end && !g_ascii_isalpha(end[-1]) ? shown : value->number;
}

static const char *text_of(const struct operand *operand)
{
	return !operand->value ? operand->text : operand->value->text ? operand->value->text : UNSET_TEXT;
}

static bool is_just_a_number(const struct operand *operand)
{
	double number = 0;
	const char *end = operand->value ? figure_parse(text_of(operand), &number) : "";

	return operand->kind != OPERAND_TEXT && end && !*end;
}

static bool texts_match(const char *a, const char *b)
{
	if (g_str_is_ascii(a) || !g_utf8_validate(b, -1, NULL))
		return g_ascii_strcasecmp(a, b) == 0;

	g_autofree char *first = g_utf8_casefold(a, -1), *second = g_utf8_casefold(b, -1);

	return strcmp(first, second) == 0;
}

static bool is_unread(const struct operand *operand)
{
	return operand->value && !operand->value->text && value_awaits_source(operand->value);
}

static bool passes(const struct test *test, struct size panel)
{
	const struct operand *left = &test->left, *right = &test->right;

	if (!test->passing && left->value->is_toggle)
		return left->value->text && toggle_reads_as_on(left->value->text, left->value->number);
	if (!test->passing)
		return left->value->text && *left->value->text && !left->value->is_false;
	if (asks_sameness(test) && left->value && right->kind != OPERAND_NUMBER &&
	    !(is_just_a_number(left) && is_just_a_number(right))) {
		if (is_unread(left) || is_unread(right))
			return false;
		return test->passing & (texts_match(text_of(left), text_of(right)) ? TEST_EQUAL : TEST_BELOW);
	}

	const double a = number_of(left, panel), b = number_of(right, panel);

	return test->passing & (a < b ? TEST_BELOW : a > b ? TEST_ABOVE : a == b ? TEST_EQUAL : 0);
}

static bool uses_values(const struct test *test)
{
	return test->left.value || test->right.value;
}

/* With `hopeful`, every test of a value is taken to pass. */
static bool evaluate(const struct condition *condition, struct size panel, bool hopeful)
{
	bool holds = true;

	for (size_t i = 0; i < condition->count; i++) {
		const struct test *test = &condition->tests[i];

		if (test->after_or && holds)
			return true;
		holds = (holds || test->after_or) &&
			((hopeful && uses_values(test)) || passes(test, panel) != test->negated);
	}
	return holds;
}

bool condition_holds(const struct condition *condition, struct size panel)
{
	return evaluate(condition, panel, false);
}

void condition_want(const struct condition *condition, struct size panel)
{
	if (!evaluate(condition, panel, true))
		return;
	for (size_t i = 0; i < condition->count; i++) {
		if (condition->tests[i].left.value)
			value_want(condition->tests[i].left.value);
		if (condition->tests[i].right.value)
			value_want(condition->tests[i].right.value);
	}
}

bool condition_uses_values(const struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		if (uses_values(&condition->tests[i]))
			return true;
	return false;
}

bool condition_changed_since(const struct condition *condition, uint64_t version)
{
	for (size_t i = 0; i < condition->count; i++) {
		const struct value *left = condition->tests[i].left.value, *right = condition->tests[i].right.value;

		if ((left && left->version > version) || (right && right->version > version))
			return true;
	}
	return false;
}
