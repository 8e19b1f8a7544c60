/* Shared by the three files behind values.h. */
#pragma once

#include "client/screen/values.h"

/* A source and the values that it fills. */
struct feed {
	struct source *source;
	struct value *first;
	struct complaint complaint;
};

/* `bytes` may be NULL, to unset it. `number` is NAN unless the text has rounded it. */
void value_store(struct values *values, struct value *value, const char *bytes, size_t length, double number);

/* Gives it what its source or its base has now. */
void value_refresh(struct values *values, struct value *value);

/* Whether it has a value that is wanted and was not given, or has any and follows whether or not that shows. */
bool feed_is_wanted(const struct feed *feed);
