/* The daemon, if it runs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"
#include "protocol/message.h"

struct service {
	int failure; /* why it could not be asked, or 0 */
	struct error why;
	char version[NAME_SIZE];
	struct panel_message panels[LIMIT_PANELS];
	size_t panel_count;
};

void service_ask(struct service *service, uint64_t wait);

/* NULL if the daemon has no such panel, or could not be asked. */
const struct panel_message *service_panel(const struct service *service, const char *name);

/* Has systemd pass a new configuration to the daemon, if that runs. Returns whether it did. */
bool service_reload(void);

/* Whether a systemd unit is running, and not under `oledctl run`. */
bool service_runs_by_itself(const char *unit);
