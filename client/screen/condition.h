/* Tests of the panel's size and of values, joined by "and", which binds first, and "or". */
#pragma once

#include "client/screen/template.h"

#define CONDITION_MAX_TESTS 8

/* All zeros always holds. */
struct condition {
	size_t count;
	struct test *tests;
};

/* Finish it even after a failure. */
int condition_parse(struct condition *condition, struct values *values, const struct ini_entry *entry,
		    struct error *error);
void condition_finish(struct condition *condition);

bool condition_holds(const struct condition *condition, struct size panel);

/* Asks for its values, unless the panel's size has already decided. */
void condition_want(const struct condition *condition, struct size panel);

bool condition_uses_values(const struct condition *condition);
bool condition_changed_since(const struct condition *condition, uint64_t version);
