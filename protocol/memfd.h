/* Shared memory that cannot make its reader fault. */
#pragma once

#include <stddef.h>

#include "common/error.h"

/* Returns a descriptor for `size` zero bytes, sealed against shrinking, or a negative errno. */
int memfd_create_sealed(size_t size);

/* Succeeds only for ordinary shared memory that holds `size` bytes and can never hold fewer. */
int memfd_check(int fd, size_t size, struct error *error);
