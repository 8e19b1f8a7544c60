/* Reads ahead in a stream that may turn out to be another program's. */
#pragma once

#include <sys/types.h>

/* As read(), but the bytes stay to be read. It never waits, and fails on what is not a file, a pipe or a socket. */
ssize_t peek(int fd, char *bytes, size_t size);
