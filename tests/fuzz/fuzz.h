/* What every libFuzzer target uses. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/utf8.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A property that must hold for every input. */
#define REQUIRE(condition)                                                                                             \
	((condition) ? (void)0 : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), abort()))

/* Defines what the linker's --wrap puts in a function's place, and has the compiler check its type. */
#define WRAP(function) __wrap_##function
#define REAL(function) __real_##function
#define DECLARE_WRAP(function) __typeof__(function) WRAP(function), REAL(function)

/* The input, used up from the front. Past its end it gives zeros. */
struct fuzz_input {
	const uint8_t *next;
	size_t length;
};

static inline void choose_bytes(struct fuzz_input *input, void *out, size_t length)
{
	const size_t available = MIN(length, input->length);

	memset(out, 0, length);
	memcpy(out, input->next, available);
	input->next += available;
	input->length -= available;
}

/* From 0 to `count` - 1, which is at most 65535. */
static inline int choose(struct fuzz_input *input, int count)
{
	uint8_t bytes[2] = { 0 };

	choose_bytes(input, bytes, count > 256 ? 2 : 1);
	return (bytes[0] | bytes[1] << 8) % count;
}

/* For structs that the code fills with zeros first, padding and all. */
static inline bool same_bytes(const void *a, const void *b, size_t size)
{
	return memcmp(a, b, size) == 0;
}

static inline void require_printable(const struct error *error)
{
	REQUIRE(*error->message && utf8_is_plain(error->message));
}
