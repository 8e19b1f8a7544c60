/* Writes JSON, one line for each outermost value. Any bytes make a valid string: invalid UTF-8 becomes U+FFFD, and
 * control characters are escaped. Start with `struct json json = { .out = stdout };`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

struct json {
	FILE *out;
	unsigned depth;
	bool needs_comma;
};

/* `key` is NULL inside an array, and for the outermost value. */
void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

/* A NULL text is written as null, and so is a number that is not finite. */
void json_text(struct json *json, const char *key, const char *text);
void json_int(struct json *json, const char *key, int64_t value);
void json_number(struct json *json, const char *key, double value);
void json_bool(struct json *json, const char *key, bool value);
void json_none(struct json *json, const char *key);
