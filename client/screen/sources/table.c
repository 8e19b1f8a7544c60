#include "client/screen/sources/table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "client/screen/bounds.h"
#include "client/ui/figure.h"

GHashTable *table_create(void)
{
	return g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
}

static bool has_room(GHashTable *table, const char *name)
{
	return g_hash_table_size(table) < SOURCE_MAX_NAMES || g_hash_table_contains(table, name);
}

struct datum *table_put(GHashTable *table, const char *name, const char *text)
{
	if (!has_room(table, name))
		return NULL;

	const size_t name_bytes = strlen(name) + 1, length = strnlen(text, SCREEN_MAX_TEXT_BYTES);
	struct datum *datum = g_malloc0(sizeof(*datum) + name_bytes + length + 1);
	char *own_name = memcpy(datum + 1, name, name_bytes);

	datum->text = memcpy(own_name + name_bytes, text, length);
	datum->number = NAN;
	g_hash_table_replace(table, own_name, datum);
	return datum;
}

struct datum *table_put_field(GHashTable *table, unsigned index, const char *field, const char *format, ...)
{
	char name[64], text[SCREEN_MAX_TEXT_BYTES + 1];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	snprintf(name, sizeof(name), "%u.%s", index, field);
	return table_put(table, name, text);
}

void table_put_bytes(GHashTable *table, unsigned index, const char *field, double bytes)
{
	char text[32];

	figure_format_bytes(bytes, text, sizeof(text));

	struct datum *datum = table_put_field(table, index, field, "%s", text);

	if (datum)
		datum->number = bytes;
}

void table_put_count(GHashTable *table, unsigned count)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", count);
	table_put(table, "count", text);
}

static gboolean move(gpointer name, gpointer datum, gpointer table)
{
	return has_room(table, name) && (g_hash_table_replace(table, name, datum), true);
}

void table_merge(GHashTable *table, GHashTable *news)
{
	g_hash_table_foreach_steal(news, move, table);
	g_hash_table_unref(news);
}
