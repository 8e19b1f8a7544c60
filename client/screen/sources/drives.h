/* The machine's drives, as opposed to the file systems on them. */
#pragma once

#include "client/screen/sources/probe.h"

/* Their names, such as sda and nvme0n1. */
GPtrArray *drives_list(struct probe *probe);

/* Adds the file with its temperature, if it has one. */
void drives_find_sensor(struct probe *probe, const char *name, GPtrArray *files);
