/* Little-endian integers of 1 to 8 bytes, for the wire and for files, the same on every machine. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns the position after it. */
static inline uint8_t *bytes_put(uint8_t *at, size_t size, uint64_t value)
{
	for (size_t i = 0; i < size; i++)
		at[i] = (uint8_t)(value >> 8 * i);
	return at + size;
}

/* Moves `at` past it. */
static inline uint64_t bytes_take(const uint8_t **at, size_t size)
{
	uint64_t value = 0;

	for (size_t i = 0; i < size; i++)
		value |= (uint64_t)(*at)[i] << 8 * i;
	*at += size;
	return value;
}
