/* The `when` key: tests of the panel's size and of values, joined by "and", which binds first, and "or". */
#pragma once

#include "client/screen/template.h"

#define CONDITION_MAX_TESTS 8

enum test_subject {
	TEST_WIDTH,
	TEST_HEIGHT,
	TEST_VALUE,
};

enum test_outcome {
	TEST_BELOW = 1 << 0,
	TEST_EQUAL = 1 << 1,
	TEST_ABOVE = 1 << 2,
};

struct test {
	enum test_subject subject;
	struct template *value;
	bool after_or;
	bool negated;
	unsigned passing; /* enum test_outcome; 0 asks only whether the value is set */
	double figure;
	char word[32]; /* compared instead of the figure, unless it is empty */
};

/* All zeros always holds. */
struct condition {
	size_t count;
	struct test tests[CONDITION_MAX_TESTS];
};

/* Finish it even after a failure. */
int condition_parse(struct condition *condition, struct values *values, const struct ini_entry *entry,
		    struct error *error);
void condition_finish(struct condition *condition);

bool condition_holds(const struct condition *condition, struct size panel);

bool condition_uses_values(const struct condition *condition);

/* Asks for its values, unless the panel's size has already decided. */
void condition_want(const struct condition *condition, struct size panel);
