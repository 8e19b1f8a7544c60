/* struct host_spi on /dev/spidev*. */
#pragma once

#include "daemon/host/host.h"

int spidev_open(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out, struct error *error);

/* The most that one message may hold, on every SPI bus of this machine. */
size_t spidev_buffer_size(void);
