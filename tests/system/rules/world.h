/* The real server, scene, screensaver and saved files in the test's own process, for real liboled clients. Only the
 * clock, the panel's thread and the writer's are played. The daemon runs whenever a client waits for it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Has one 128x64 panel, and starts with no files. `in_memory` is what the socket's file system seems to be. */
void world_open(const char *sections, bool in_memory);
void world_close(void);

/* A crash saves nothing more. */
void world_restart(bool crash);
/* Lets the daemon finish what it has in hand, and then the time pass. */
void world_wait(uint64_t duration);

/* The last frame's colour, without the alpha. */
uint32_t world_pixel(int x, int y);
/* What has been written to the file whose name ends so. */
uint64_t world_bytes_saved(const char *ending);
