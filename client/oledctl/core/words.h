/* What oledctl calls the values of the protocol's enums. Each list is in the enum's order, and ends with NULL. */
#pragma once

extern const char *const layer_words[];
extern const char *const depth_words[];
extern const char *const state_words[];
extern const char *const direction_words[];

/* "unknown" for a value that a newer daemon has added. */
const char *word_for(const char *const *words, unsigned value);
