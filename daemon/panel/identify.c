#include "daemon/panel/identify.h"

#include <string.h>

#include "common/log.h"
#include "daemon/profile/detect.h"

#define NO_ANSWER (-1)

static void log_finding(const struct panel_settings *settings, const char *model, int status)
{
	struct detection found = detect_from_status((uint8_t)status);

	if (status == NO_ANSWER)
		log_warning("panel %s: its status cannot be read, so it is driven as %s; if the picture is wrong, set "
			    "model = sh1106-128x64",
			    settings->name, model);
	else if (!found.recognised || found.controller == CONTROLLER_SH1107)
		log_warning(
			"panel %s: status 0x%02x does not tell the controller, so it is driven as %s; if the picture "
			"is wrong, set model = %s",
			settings->name, (unsigned)status, model, found.recognised ? found.model : "sh1106-128x64");
	else if (strcmp(found.model, "ssd1306-128x32") == 0 && settings->profile.glass.height == 64)
		log_info("panel %s: found %s (status 0x%02x); if the picture is striped, add size = 128x32",
			 settings->name, model, (unsigned)status);
	else
		log_info("panel %s: found %s (status 0x%02x)", settings->name, model, (unsigned)status);
}

/* Some boards and adapters cannot be read. A write tells those from a panel that is not there. */
static int read_status(struct chip *chip, int *status, struct error *error)
{
	uint8_t byte;
	int r;

	*status = NO_ANSWER;
	for (int attempt = 0; attempt < 3; attempt++) {
		r = chip_send_attention(chip, error);
		if (r < 0)
			return r;
		if (bus_read_status(chip->wires->bus, &byte, error) >= 0) {
			*status = byte;
			break;
		}
	}
	return 0;
}

int identify_chip(struct identity *identity, struct chip *chip, struct error *error)
{
	const struct panel_settings *settings = chip->wires->settings;
	const struct profile *profile = &settings->profile;
	int status, answer, r = read_status(chip, &status, error);

	chip->unidentified = r < 0;
	if (r < 0)
		return r;
	if (status != NO_ANSWER && detect_from_status((uint8_t)status).controller == CONTROLLER_SH1106)
		profile = &settings->if_sh1106;
	if (profile != chip->profile && chip_init(chip, chip->wires, profile) < 0)
		return error_no_memory(error);
	answer = status == NO_ANSWER ? NO_ANSWER : status & 0x0f;
	if (!identity->known || identity->answer != answer)
		log_finding(settings, profile->name, status);
	*identity = (struct identity){ true, answer };
	return 0;
}
