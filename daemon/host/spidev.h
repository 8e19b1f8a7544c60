/* struct host_spi on /dev/spidev*. */
#pragma once

#include "daemon/host/host.h"

int spidev_open(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out, struct error *error);
