/* The running daemon: its loop, its signals, and what it tells systemd. */
#pragma once

#include "daemon/config/config.h"

/* Serves until SIGTERM or SIGINT. Consumes `config`, and reads `config_path` (NULL for the usual) again on SIGHUP. */
int service_run(const char *config_path, struct config *config, struct error *error);
