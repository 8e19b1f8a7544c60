/* The names of keys, as in linux/input-event-codes.h. */
#pragma once

#include <linux/input-event-codes.h>
#include <stdint.h>

#include "common/error.h"

#define KEY_NAME_SIZE 64

/* "KEY_DOWN", or the number for a key that has no name. */
void key_name(uint16_t key, char name[static KEY_NAME_SIZE]);

/* Every name, with a NULL after the last. */
void key_list_names(const char *names[static KEY_CNT + 1]);

/* Takes KEY_DOWN or down, in any letter case. */
int key_by_name(const char *text, uint16_t *key, struct error *error);
