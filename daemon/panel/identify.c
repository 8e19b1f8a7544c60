#include "daemon/panel/identify.h"

#include <errno.h>
#include <string.h>

#include "common/log.h"
#include "daemon/profile/detect.h"

#define ATTEMPTS 3
/* An SH1106 that last got pixels answers with them, one after another, as far as the black columns beside the glass. */
#define UNASKED_READS 16
#define UNREADABLE 0x100

static int refuse(struct chip *chip, uint8_t status, struct error *error)
{
	const struct bus_settings *bus = &chip->wires->settings->bus;
	const struct detection *found = detect_from_status(status);

	chip->identity = IDENTITY_STRANGER;
	if (found)
		return error_set(error, -ENODEV, "status 0x%02x is an %s's, which auto does not drive; set model = %s",
				 status, found->controller, found->model);
	return error_set(error, -ENODEV,
			 "the chip at 0x%02x on %s reads 0x%02x, unlike any known display, so it is left alone; check "
			 "the address, or name the model",
			 bus->address, bus->device, status);
}

/* One written byte can switch a relay board, so a chip is first read without being asked. */
int identify_read_status(struct chip *chip, uint8_t *status, struct error *error)
{
	struct bus *bus = chip->wires->bus;
	const bool wary = chip->wires->settings->detect;
	int r;

	for (int i = 0; wary && bus_read(bus, BUS_READ_UNASKED, status, 1, error) == 0 && !detect_from_status(*status);)
		if (++i == UNASKED_READS)
			return refuse(chip, *status, error);
	r = bus_read(bus, BUS_READ_STATUS, status, 1, error);
	return r == 0 && wary && !detect_from_status(*status) ? refuse(chip, *status, error) : r;
}

/* Some boards and adapters cannot be read. A write tells those from a panel that is not there. */
static int read_status(struct chip *chip, struct error *error)
{
	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		uint8_t status;
		int r = identify_read_status(chip, &status, error);

		if (r == 0 || chip->identity == IDENTITY_STRANGER)
			return r < 0 ? r : status;
		r = chip_send_attention(chip, error);
		if (r < 0)
			return r;
	}
	return UNREADABLE;
}

/* Writes the first cells of RAM, which lie beside an SH1106's glass, or with no `pixels` only points at them. */
static int send_corner(struct chip *chip, const uint8_t *pixels, size_t length, struct error *error)
{
	struct script script;

	script_begin(&script, chip->controller);
	script_add_address(&script, (struct area){ 0 }, true, true);
	if (pixels)
		script_add_pixels(&script, pixels, length);
	return wires_send(chip->wires, &script, error);
}

/* Some SH1106s give an SSD1306's status after a cold start, but only an SH1106 gives back what was written to it. */
static int reads_back(struct chip *chip, uint8_t status, struct error *error)
{
	static const uint8_t mark[] = { 0x01, 0x02 };
	uint8_t in[1 + sizeof(mark)]; /* a dummy comes first */
	int r = chip_send_attention(chip, error);

	if (r < 0 || (r = send_corner(chip, NULL, 0, error)) < 0)
		return r;
	if (bus_read(chip->wires->bus, BUS_READ_RAM, in, sizeof(in), error) < 0 || (in[1] == status && in[2] == status))
		return false;
	if ((r = send_corner(chip, mark, sizeof(mark), error)) < 0 || (r = send_corner(chip, NULL, 0, error)) < 0)
		return r;
	return bus_read(chip->wires->bus, BUS_READ_RAM, in, sizeof(in), error) == 0 &&
	       memcmp(in + 1, mark, sizeof(mark)) == 0;
}

static void log_finding(const struct panel_settings *settings, const char *model, int status)
{
	if (status == UNREADABLE)
		log_warning("panel %s: its status cannot be read, so it is driven as %s; if the picture is wrong, set "
			    "model = sh1106-128x64",
			    settings->name, model);
	else if (strstr(detect_from_status((uint8_t)status)->model, "128x32") && settings->profile.glass.height == 64)
		log_info("panel %s: found %s (status 0x%02x); if the picture is striped, add size = 128x32",
			 settings->name, model, (unsigned)status);
	else
		log_info("panel %s: found %s (status 0x%02x)", settings->name, model, (unsigned)status);
}

/* Returns whether it is an SH1106. */
static int judge(struct chip *chip, uint8_t status, struct error *error)
{
	const struct panel_settings *settings = chip->wires->settings;
	const char *named = detect_from_status(status)->controller;

	if (strcmp(named, settings->profile.controller->name) == 0)
		return reads_back(chip, status, error);
	return strcmp(named, settings->if_sh1106.controller->name) == 0 ? true : refuse(chip, status, error);
}

int identify_chip(struct chip *chip, int *logged, struct error *error)
{
	const struct panel_settings *settings = chip->wires->settings;

	chip->identity = IDENTITY_UNSURE;

	const int status = read_status(chip, error);
	const int sh1106 = status < 0 ? status : status == UNREADABLE ? false : judge(chip, (uint8_t)status, error);
	const struct profile *profile = sh1106 > 0 ? &settings->if_sh1106 : &settings->profile;
	const int finding = 1 + 2 * (status & (UNREADABLE | 0x0f)) + sh1106;

	if (sh1106 < 0)
		return sh1106;
	if (profile != chip->profile && chip_init(chip, chip->wires, profile) < 0)
		return error_no_memory(error);
	chip->identity = IDENTITY_KNOWN;
	if (*logged != finding)
		log_finding(settings, profile->name, status);
	*logged = finding;
	return 0;
}
