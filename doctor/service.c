#include "doctor/service.h"

#include <glib.h>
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

/* Not a signal to the socket's peer: under socket activation that is systemd itself. */
bool service_reload(void)
{
	g_auto(GStrv) words = g_strsplit("systemctl try-reload-or-restart oledd", " ", 0);
	const GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL;
	int status;

	return g_spawn_sync(NULL, words, NULL, flags, NULL, NULL, NULL, NULL, &status, NULL) && status == 0;
}
