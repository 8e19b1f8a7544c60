#include "doctor/service.h"

#include <glib.h>
#include <string.h>
#include <strings.h>

#include "client/lib/request.h"
#include "common/clock.h"
#include "common/utf8.h"

void service_ask(struct service *service, uint64_t wait)
{
	struct oled *oled = oled_connect_async(NULL);

	*service = (struct service){ 0 };
	service->failure = oled ? oled_wait_connected(oled, (int)(wait / MILLISECOND)) : negative_errno();
	if (service->failure < 0) {
		error_set(&service->why, service->failure, "%s", oled_get_error(oled));
	} else {
		utf8_copy(service->version, sizeof(service->version), request_daemon_version(oled));
		service->panel_count = (size_t)MIN(oled_get_panel_count(oled), LIMIT_PANELS);
	}
	for (size_t i = 0; i < service->panel_count; i++)
		service->panels[i] = *request_panel_info(oled_get_panel(oled, (int)i));
	oled_disconnect(oled);
}

const struct panel_message *service_panel(const struct service *service, const char *name)
{
	for (size_t i = 0; i < service->panel_count; i++)
		if (strcasecmp(service->panels[i].name, name) == 0)
			return &service->panels[i];
	return NULL;
}

/* What it printed, for g_free(); NULL if it failed. */
static char *systemctl(const char *const *words)
{
	char *output = NULL;
	int status;

	if (!g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL,
			  &output, NULL, &status, NULL) ||
	    status != 0)
		g_clear_pointer(&output, g_free);
	return output;
}

/* Not a signal to the socket's peer: under socket activation that is systemd itself. */
bool service_reload(void)
{
	g_autofree char *output =
		systemctl((const char *const[]){ "systemctl", "try-reload-or-restart", "oledd", NULL });

	return output != NULL;
}

bool service_runs_by_itself(const char *unit)
{
	g_autofree char *active = systemctl((const char *const[]){ "systemctl", "is-active", unit, NULL });
	g_autofree char *command =
		active ? systemctl((const char *const[]){ "systemctl", "show", "--property=ExecStart", unit, NULL })
		       : NULL;

	return active && !(command && strstr(command, "oledctl run"));
}
