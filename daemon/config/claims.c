#include "daemon/config/claims.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/config/panel/wiring.h"

#define CLAIMS_PER_PANEL (WIRING_MAX_LINES + INPUT_MAX_LINES + 2)
#define SHARING_RULE ". Only dc and reset can be shared, by SPI panels that have no vdd or vcc"

struct claim {
	const char *name; /* in the settings, so the pointer also tells whose it is */
	uint8_t address;  /* on that I2C bus, or 0 */
	const struct ini_section *section;
	const char *shared_as; /* a key for which another panel may have the same line, or NULL */
};

struct claims {
	size_t count;
	struct claim all[];
};

struct claims *claims_create(size_t panel_count)
{
	return calloc(1, sizeof(struct claims) + panel_count * CLAIMS_PER_PANEL * sizeof(struct claim));
}

static int add(struct claims *claims, struct claim claim, struct error *error)
{
	if (!*claim.name)
		return 0;
	for (const struct claim *earlier = claims->all; earlier < claims->all + claims->count; earlier++) {
		if (earlier->name == claim.name)
			return 0;
		if (earlier->address != claim.address || strcasecmp(earlier->name, claim.name) != 0)
			continue;
		if (claim.shared_as && earlier->shared_as && strcmp(claim.shared_as, earlier->shared_as) == 0)
			continue;
		if (claim.address)
			return ini_section_fail(
				claim.section, error,
				"address 0x%02x on %s is taken by the [%s] at line %u; give each its own",
				claim.address, claim.name, earlier->section->type, earlier->section->line);
		return ini_section_fail(claim.section, error, "%s is taken by the [%s] at line %u; give each its own%s",
					claim.name, earlier->section->type, earlier->section->line,
					strcmp(claim.section->type, "panel") == 0 ? SHARING_RULE : "");
	}
	claims->all[claims->count++] = claim;
	return 0;
}

/* A shared line would feed a panel whose supply is off, and a supply is cut only after a reset. */
static const char *shared_as(const struct panel_settings *panel, const struct line_spec *line)
{
	if (!panel || (panel->bus.kind != BUS_SPI && panel->bus.kind != BUS_SPI3) || line_is_wired(&panel->vdd) ||
	    line_is_wired(&panel->vcc))
		return NULL;
	if (line == &panel->reset)
		return line->active_low ? "inverted reset" : "reset";
	return line->active_low ? "inverted dc" : "dc";
}

static int add_lines(struct claims *claims, const struct ini_section *section, const struct panel_settings *panel,
		     const struct line_spec *const *lines, size_t count, struct error *error)
{
	for (size_t i = 0; i < count; i++)
		if (add(claims, (struct claim){ lines[i]->name, 0, section, shared_as(panel, lines[i]) }, error) < 0)
			return -EINVAL;
	return 0;
}

int claims_add_panel(struct claims *claims, const struct ini_section *section, const struct panel_settings *panel,
		     struct error *error)
{
	const struct bus_settings *bus = &panel->bus;
	const struct line_spec *lines[WIRING_MAX_LINES];

	if (add(claims, (struct claim){ bus->device, bus->kind == BUS_I2C ? bus->address : 0, section, NULL }, error) <
	    0)
		return -EINVAL;
	return add_lines(claims, section, panel, lines, wiring_lines(panel, lines), error);
}

int claims_add_input(struct claims *claims, const struct ini_section *section, const struct input_settings *input,
		     struct error *error)
{
	const struct line_spec *lines[INPUT_MAX_LINES];
	uint8_t addresses[TOUCH_MAX_ADDRESSES];

	if (input_settings_have_touch(input) && touch_settings_addresses(&input->touch, addresses) > 0 &&
	    add(claims, (struct claim){ input->touch.device, addresses[0], section, NULL }, error) < 0)
		return -EINVAL;
	return add_lines(claims, section, NULL, lines, input_settings_lines(input, lines), error);
}
