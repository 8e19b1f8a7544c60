#include "client/screen/sources/format.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "client/ui/figure.h"
#include "common/utf8.h"

size_t format_most_bytes(const struct probe *probe)
{
	return probe->field == FORMAT_TEXT ? SCREEN_MAX_TEXT_BYTES : SOURCE_MAX_BYTES;
}

static int read_text(struct probe *probe, char *text)
{
	char scaled[FIGURE_BYTES];
	double number = 0;

	g_strchomp(text);
	if (probe->scale != 0) {
		if (figure_read(text, &number, &probe->error) < 0)
			return -ENODATA;
		figure_format_fixed(number * probe->scale, probe->decimals, scaled, sizeof(scaled));
	}
	table_put(probe->table, "", probe->scale != 0 ? scaled : text);
	return 0;
}

/* As a screen would write it: in lower case, with '.' for '/', and '-' for all else that a name cannot hold. */
static void append_name(GString *path, const char *name)
{
	for (; *name && path->len <= SCREEN_MAX_NAME_BYTES; name++) {
		const bool plain = g_ascii_isalnum(*name) || *name == '.' || (unsigned char)*name >= 0x80;

		g_string_append_c(path, plain ? g_ascii_tolower(*name) : *name == '/' ? '.' : '-');
	}
}

static int refuse_count(struct probe *probe)
{
	return probe_fail(probe, "it gives over %d values; have the command pick out fewer", SOURCE_MAX_NAMES);
}

static char *unquote(char *text)
{
	const size_t length = strlen(text);

	if (length < 2 || !strchr("\"'", *text) || text[length - 1] != *text)
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

static int read_pairs(struct probe *probe, char *text)
{
	g_autoptr(GString) name = g_string_new("");
	const char *stray = NULL;

	for (char *line; (line = strsep(&text, "\r\n"));) {
		char *sign = strchr(line, '=');

		if (!*g_strstrip(line) || *line == '#')
			continue;
		sign = strchr(line, sign ? '=' : ':');
		if (!sign || sign == line) {
			stray = stray ? stray : line;
			continue;
		}
		*sign = '\0';
		append_name(g_string_truncate(name, 0), g_strchomp(line));
		if (!table_put(probe->table, name->str, unquote(g_strchug(sign + 1))))
			return refuse_count(probe);
	}
	return stray && g_hash_table_size(probe->table) == 0 ? probe_fail(probe, "'%.40s' is not KEY=VALUE", stray) : 0;
}

/* NULL for null, an array or an object. */
static const char *scalar_text(const json_t *json, char text[FIGURE_BYTES])
{
	if (json_is_integer(json))
		snprintf(text, FIGURE_BYTES, "%" JSON_INTEGER_FORMAT, json_integer_value(json));
	else if (json_is_real(json))
		figure_format_plain(json_real_value(json), text, FIGURE_BYTES);
	else if (json_is_boolean(json))
		return json_is_true(json) ? "true" : "false";
	else
		return json_string_value(json);
	return text;
}

/* Names that differ only in what append_name() loses are one name, and the first has it. */
static bool put(GHashTable *table, const GString *path, const char *text, const json_t *json)
{
	if (g_hash_table_contains(table, path->str))
		return true;

	struct datum *datum = table_put(table, path->str, text);

	if (datum && json_is_boolean(json)) {
		datum->is_false = json_is_false(json);
		datum->number = !datum->is_false;
	}
	return datum;
}

static GString *step_into(GString *path, size_t length, const char *name)
{
	g_string_truncate(path, length);
	if (length > 0)
		g_string_append_c(path, '.');
	append_name(path, name);
	return path;
}

static bool flatten(GHashTable *table, GString *path, json_t *json);

/* Its own value is its items, parted by spaces, which is how a graph's history and [bars] take them. */
static bool flatten_array(GHashTable *table, GString *path, json_t *array)
{
	g_autoptr(GString) joined = g_string_new("");
	const size_t length = path->len, count = json_array_size(array);
	char text[FIGURE_BYTES];

	for (size_t i = 0; i < count; i++) {
		const char *item = scalar_text(json_array_get(array, i), text);

		if (item && joined->len + strlen(item) < SCREEN_MAX_TEXT_BYTES)
			g_string_append_printf(joined, "%s%s", joined->len ? " " : "", item);
		snprintf(text, sizeof(text), "%zu", i);
		if (!flatten(table, step_into(path, length, text), json_array_get(array, i)))
			return false;
	}
	snprintf(text, sizeof(text), "%zu", count);
	return put(table, step_into(path, length, "count"), text, array) &&
	       ((count > 0 && joined->len == 0) || put(table, g_string_truncate(path, length), joined->str, array));
}

/* False once the table is full. */
static bool flatten(GHashTable *table, GString *path, json_t *json)
{
	const size_t length = path->len;
	char buffer[FIGURE_BYTES];
	const char *text = scalar_text(json, buffer);

	if (length > SCREEN_MAX_NAME_BYTES)
		return true;
	if (text)
		return put(table, path, text, json);
	if (json_is_array(json))
		return flatten_array(table, path, json);
	for (void *member = json_object_iter(json); member; member = json_object_iter_next(json, member))
		if (!flatten(table, step_into(path, length, json_object_iter_key(member)),
			     json_object_iter_value(member)))
			return false;
	return true;
}

/* Python writes NaN and Infinity, which JSON lacks. As nulls, they cost only their own values. */
static char *with_nulls(const char *text)
{
	static const char *const words[] = { "NaN", "Infinity", "-Infinity" };
	GString *out = g_string_new("");
	bool quoted = false;

	while (*text) {
		size_t length = 0;

		for (size_t i = 0; !quoted && i < ARRAY_LENGTH(words); i++)
			if (*text == *words[i] && strncmp(text, words[i], strlen(words[i])) == 0)
				length = strlen(words[i]);
		if (length) {
			g_string_append(out, "null");
			text += length;
			continue;
		}
		quoted ^= *text == '"';
		if (*text == '\\' && text[1])
			g_string_append_c(out, *text++);
		g_string_append_c(out, *text++);
	}
	return g_string_free(out, false);
}

static int read_json(struct probe *probe, const char *text)
{
	g_autofree char *finite = with_nulls(text), *valid = g_utf8_make_valid(finite, -1);
	g_autoptr(GString) path = g_string_new("");
	const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
	json_error_t fault;
	json_t *json = json_loads(valid, flags, &fault);

	if (!json && json_error_code(&fault) == json_error_numeric_overflow)
		json = json_loads(valid, flags | JSON_DECODE_INT_AS_REAL, &fault);
	if (!json && !*g_strchomp(valid))
		return probe_fail(probe, "it is empty, and not JSON");
	if (!json)
		return probe_fail(probe, "it is not JSON: %s, on line %d", fault.text, fault.line);

	const bool fits = flatten(probe->table, path, json);

	json_decref(json);
	return fits ? 0 : refuse_count(probe);
}

int format_read(struct probe *probe, const char *bytes, size_t length)
{
	if (length > format_most_bytes(probe))
		return probe_fail(probe, "it gives over %zu bytes; have a command pick out less",
				  format_most_bytes(probe));

	g_autofree char *decoded = utf8_decode(bytes, length, &length);

	if (!decoded)
		return error_no_memory(&probe->error);

	char *text = decoded + utf8_mark_length(decoded, length);

	probe->table = table_create();
	switch ((enum format)probe->field) {
	case FORMAT_JSON:
		return read_json(probe, text);
	case FORMAT_PAIRS:
		return read_pairs(probe, text);
	case FORMAT_TEXT:
		break;
	}
	return read_text(probe, text);
}
