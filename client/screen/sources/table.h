/* The named values that a source publishes. A source's own value has the name "". */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/util.h"

struct datum {
	const char *text;
	double number;	  /* where the text has rounded it; otherwise NAN */
	bool is_false;	  /* JSON's false */
	uint64_t expires; /* monotonic, if its source can go stale */
};

/* From names to struct datum. */
GHashTable *table_create(void);

/* These copy the name and the text, and replace what had the name. They return NULL when the table is full. */
struct datum *table_put(GHashTable *table, const char *name, const char *text);
/* The name is "INDEX.FIELD". */
struct datum *table_put_field(GHashTable *table, unsigned index, const char *field, const char *format, ...)
	PRINTF_LIKE(4, 5);
void table_put_bytes(GHashTable *table, unsigned index, const char *field, double bytes);
void table_put_count(GHashTable *table, unsigned count);

/* Moves everything from `news`, which it frees. */
void table_merge(GHashTable *table, GHashTable *news);
