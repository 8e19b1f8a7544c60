#include "client/oledctl/core/words.h"

#include <stddef.h>

const char *const layer_words[] = { "background", "page", "overlay", "notification", "alert", NULL };
const char *const depth_words[] = { "mono", "grey", "colour", NULL };
const char *const state_words[] = { "on", "dim", "saver", "off", "offline", NULL };
const char *const direction_words[] = { "left", "right", "up", "down", NULL };

const char *word_for(const char *const *words, unsigned value)
{
	for (unsigned i = 0; words[i]; i++)
		if (i == value)
			return words[i];
	return "unknown";
}
