/* struct host_outputs and struct host_input on /dev/gpiochip*. */
#pragma once

#include "daemon/host/host.h"

int gpio_open_outputs(struct host *host, const struct line_spec *lines, size_t count, uint32_t initially_active,
		      struct host_outputs **out, struct error *error);
int gpio_open_input(struct host *host, const struct line_spec *line, enum line_bias bias, struct host_input **out,
		    struct error *error);
