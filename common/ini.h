/* The one reader for configuration, profiles and screens.
 *
 *   [type name]        the name is optional
 *   key = value        # a comment begins at a '#' or ';' that starts the line or follows a space
 *   key = "a # b "     quotes keep '#' and outer spaces; outside quotes, \# is a '#'
 *
 * CRLF, a byte-order mark, UTF-16, indentation and a missing last newline are all accepted. Types and keys are folded
 * to lower case, and '_' in them to '-'. A key repeated in one section, or a repeated named section, is an error. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"
#include "common/rotation.h"

#define INI_MAX_FILE_BYTES ((size_t)1024 * 1024)
#define INI_MAX_SECTIONS 1024
#define INI_MAX_KEYS_PER_SECTION 256

struct ini_entry {
	const char *path;
	unsigned line;
	const char *key;
	const char *value;
	const char *prose; /* the value as free text or a command: only " # " begins a comment, so "Track #1 ; b" is
			      whole */
};

struct ini_section {
	const char *path;
	unsigned line;
	const char *type;
	const char *name; /* "" if it has none */
	const struct ini_entry *entries;
	size_t entry_count;
};

struct ini {
	const char *path;
	const struct ini_section *sections;
	size_t section_count;
};

int ini_load(const char *path, struct ini **out, struct error *error);
/* `path` only labels messages. */
int ini_parse(const char *path, const char *text, size_t length, struct ini **out, struct error *error);
void ini_destroy(struct ini *ini);

/* NULL when the key is absent. */
const struct ini_entry *ini_find(const struct ini_section *section, const char *key);

/* These write "FILE:LINE: key: ..." and "FILE:LINE: [type name]: ...", and return -EINVAL. Arguments may point into
 * `error`. */
int ini_fail(const struct ini_entry *entry, struct error *error, const char *format, ...) PRINTF_LIKE(3, 4);
int ini_section_fail(const struct ini_section *section, struct error *error, const char *format, ...) PRINTF_LIKE(3, 4);

/* Refuse a key or a section type that is not listed, and suggest the nearest. Lists end with NULL. */
int ini_check_keys(const struct ini_section *section, const char *const *keys, struct error *error);
int ini_section_type(const struct ini_section *section, const char *const *types, int *index, struct error *error);

/* The place of a key or a type in a list that ends with NULL, or -1. */
int ini_word_index(const char *word, const char *const *words);

/* Fails when the key is absent; `example` is a value to show in the message. */
int ini_require(const struct ini_section *section, const char *key, const char *example, struct error *error);

/* One key through common/value.h. An absent key leaves `out` alone and succeeds. Chain them:
 *
 *   if (ini_bool(s, "uinput", &uinput, error) < 0 || ini_duration(s, "every", &every, error) < 0)
 *           return -EINVAL; */
int ini_bool(const struct ini_section *section, const char *key, bool *out, struct error *error);
int ini_int(const struct ini_section *section, const char *key, int lowest, int highest, int *out, struct error *error);
int ini_number(const struct ini_section *section, const char *key, double *out, struct error *error);
int ini_percent(const struct ini_section *section, const char *key, double *out, struct error *error);
int ini_duration(const struct ini_section *section, const char *key, uint64_t *out, struct error *error);
int ini_frequency(const struct ini_section *section, const char *key, uint32_t *out, struct error *error);
int ini_i2c_address(const struct ini_section *section, const char *key, uint8_t *out, struct error *error);
int ini_size(const struct ini_section *section, const char *key, int largest, struct size *out, struct error *error);
int ini_keyword(const struct ini_section *section, const char *key, const char *const *words, int *out,
		struct error *error);
int ini_text(const struct ini_section *section, const char *key, char *out, size_t size, struct error *error);

/* See common/error.h. */
#if defined(__clang_analyzer__) && !defined(INI_KEYS_IMPLEMENTATION)
#define ini_fail(...) analysed_as_failure(ini_fail(__VA_ARGS__))
#define ini_section_fail(...) analysed_as_failure(ini_section_fail(__VA_ARGS__))
#endif
