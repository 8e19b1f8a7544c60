#include "daemon/config/panel/wiring.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"
#include "daemon/host/line_spec.h"

#define DEFAULT_ADDRESS 0x3c
#define SHORTEST_I2C_MESSAGE 2
#define LONGEST_I2C_MESSAGE 8192

#define ON_I2C (1U << BUS_I2C)
#define ON_SPI (1U << BUS_SPI)
#define ON_SPI3 (1U << BUS_SPI3)
#define ON_PARALLEL (1U << BUS_8080 | 1U << BUS_6800)

/* A key that belongs to another bus means that the file and the wiring disagree, so it is refused. */
static const struct bus_key {
	const char *key;
	unsigned allowed, required;
	const char *example;
} bus_keys[] = {
	{ "device", ON_I2C | ON_SPI | ON_SPI3, ON_I2C | ON_SPI | ON_SPI3, "/dev/spidev0.0" },
	{ "address", ON_I2C, 0, NULL },
	{ "max-message", ON_I2C, 0, NULL },
	{ "speed", ON_SPI | ON_SPI3, 0, NULL },
	{ "dc", ON_SPI | ON_PARALLEL, ON_SPI | ON_PARALLEL, "GPIO24" },
	{ "data", ON_PARALLEL, ON_PARALLEL, "GPIO4, GPIO5, GPIO6, GPIO7, GPIO8, GPIO9, GPIO10, GPIO11" },
	{ "strobe", ON_PARALLEL, ON_PARALLEL, "GPIO12" },
	{ "cs", ON_PARALLEL, 0, NULL },
	{ "rd", ON_PARALLEL, 0, NULL },
	{ "wire", 0, 0, NULL },
	{ "sim-model", 0, 0, NULL },
};

static int check_bus_keys(const struct ini_section *section, enum bus_kind kind, struct error *error)
{
	for (const struct bus_key *rule = bus_keys; rule < bus_keys + ARRAY_LENGTH(bus_keys); rule++) {
		const struct ini_entry *entry = ini_find(section, rule->key);
		const char *example = kind == BUS_I2C ? "/dev/i2c-1" : rule->example;

		if (entry && kind == BUS_I2C && strcmp(rule->key, "speed") == 0)
			return ini_fail(entry, error,
					"only the kernel can set an I2C bus's speed, in the device tree; "
					"remove this line");
		if (entry && !(rule->allowed >> kind & 1))
			return ini_fail(entry, error, "bus = %s has no use for this key; remove it, or correct the bus",
					bus_kind_names[kind]);
		if (rule->required >> kind & 1 && ini_require(section, rule->key, example, error) < 0)
			return -EINVAL;
	}
	return 0;
}

static int read_bus_options(const struct ini_section *section, struct panel_settings *settings, struct error *error)
{
	struct bus_settings *bus = &settings->bus;
	int max_message = 0;

	if (bus->kind == BUS_SPI || bus->kind == BUS_SPI3)
		bus->speed_hz = settings->profile.speed_hz;
	if (bus->kind != BUS_I2C)
		return 0;
	bus->address = DEFAULT_ADDRESS;
	if (ini_i2c_address(section, "address", &bus->address, error) < 0 ||
	    ini_int(section, "max-message", SHORTEST_I2C_MESSAGE, LONGEST_I2C_MESSAGE, &max_message, error) < 0)
		return -EINVAL;
	bus->max_message = (size_t)max_message;
	return 0;
}

static int read_device(const struct ini_section *section, struct bus_settings *bus, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, "device");
	bool i2c = bus->kind == BUS_I2C;

	if (!entry)
		return 0;
	if (ini_text(section, "device", bus->device, sizeof(bus->device), error) < 0)
		return -EINVAL;
	if (bus->device[0] != '/' || strstr(bus->device, i2c ? "/dev/spidev" : "/dev/i2c-") == bus->device)
		return ini_fail(entry, error, "'%s' is not a device for bus = %s; use a path like %s", entry->value,
				bus_kind_names[bus->kind], i2c ? "/dev/i2c-1" : "/dev/spidev0.0");
	return 0;
}

static int read_lines(const struct ini_section *section, struct panel_settings *settings, struct error *error)
{
	struct bus_settings *bus = &settings->bus;
	const struct line_key {
		const char *key;
		struct line_spec *lines;
		size_t count;
	} keys[] = {
		{ "data", bus->data, BUS_PARALLEL_WIDTH },
		{ "dc", &bus->dc, 1 },
		{ "strobe", &bus->strobe, 1 },
		{ "cs", &bus->cs, 1 },
		{ "rd", &bus->rd, 1 },
		{ "reset", &settings->reset, 1 },
		{ "vdd", &settings->vdd, 1 },
		{ "vcc", &settings->vcc, 1 },
	};
	struct {
		const char *key;
		const struct line_spec *line;
	} taken[BUS_PARALLEL_WIDTH + ARRAY_LENGTH(keys)];
	size_t taken_count = 0;

	for (const struct line_key *key = keys; key < keys + ARRAY_LENGTH(keys); key++) {
		if ((key->count == 1 ? ini_line(section, key->key, key->lines, error)
				     : ini_lines(section, key->key, key->count, key->lines, error)) < 0)
			return -EINVAL;
		for (const struct line_spec *line = key->lines; line < key->lines + key->count && line_is_wired(line);
		     line++) {
			for (size_t i = 0; i < taken_count; i++)
				if (line_spec_same(taken[i].line, line))
					return ini_fail(ini_find(section, key->key), error,
							"%s is already used for %s; give each signal a line of its own",
							line->name, taken[i].key);
			taken[taken_count].key = key->key;
			taken[taken_count++].line = line;
		}
	}
	return 0;
}

int wiring_read(const struct ini_section *section, struct panel_settings *settings, struct error *error)
{
	if (check_bus_keys(section, settings->bus.kind, error) < 0 || read_device(section, &settings->bus, error) < 0 ||
	    read_bus_options(section, settings, error) < 0 || read_lines(section, settings, error) < 0)
		return -EINVAL;
	return 0;
}

static void name_line(struct line_spec *line, const char *name)
{
	utf8_copy(line->name, sizeof(line->name), name);
}

static void connect_bus(struct bus_settings *bus, struct sim_settings *sim)
{
	static const enum sim_wire wires[] = {
		[BUS_I2C] = SIM_WIRE_I2C,   [BUS_SPI] = SIM_WIRE_SPI,	[BUS_SPI3] = SIM_WIRE_SPI3,
		[BUS_8080] = SIM_WIRE_8080, [BUS_6800] = SIM_WIRE_6800,
	};

	sim->wire = wires[bus->kind];
	sim->address = bus->address;
	if (bus->kind != BUS_I2C && bus->kind != BUS_SPI3)
		name_line(&bus->dc, SIM_LINE_DC);
	if (!(ON_PARALLEL >> bus->kind & 1)) {
		utf8_copy(bus->device, sizeof(bus->device), bus->kind == BUS_I2C ? SIM_I2C_DEVICE : SIM_SPI_DEVICE);
		return;
	}
	name_line(&bus->strobe, SIM_LINE_STROBE);
	name_line(&bus->cs, SIM_LINE_CS);
	name_line(&bus->rd, SIM_LINE_RD);
	sim->cs_wired = sim->rd_wired = true;
	for (int i = 0; i < BUS_PARALLEL_WIDTH; i++)
		snprintf(bus->data[i].name, sizeof(bus->data[i].name), SIM_LINE_DATA, i);
}

static int describe_module(const struct ini_section *section, const struct panel_settings *settings,
			   struct sim_settings *sim, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, "sim-model");
	struct profile module = settings->profile;

	if (entry && profile_load(entry->value, NULL, &module, error) < 0)
		return ini_fail(entry, error, "%s", error->message);
	if (module.glass.width != settings->profile.glass.width ||
	    module.glass.height != settings->profile.glass.height)
		return ini_fail(entry, error, "%s is %dx%d; simulate a module of the panel's own size", module.name,
				module.glass.width, module.glass.height);
	if (module.shipped)
		utf8_copy(sim->module, sizeof(sim->module), module.name);
	utf8_copy(sim->controller, sizeof(sim->controller), module.controller->name);
	sim->glass = module.glass;
	sim->first_column = module.column_offset;
	sim->external_supply = settings->supply == SUPPLY_EXTERNAL;
	return 0;
}

int wiring_simulate(const struct ini_section *section, struct panel_settings *settings, struct sim_settings *sim,
		    struct error *error)
{
	if (read_bus_options(section, settings, error) < 0 || describe_module(section, settings, sim, error) < 0)
		return -EINVAL;
	connect_bus(&settings->bus, sim);
	if (settings->keep_on_exit)
		return 0;
	name_line(&settings->reset, SIM_LINE_RESET);
	name_line(&settings->vdd, SIM_LINE_VDD);
	name_line(&settings->vcc, SIM_LINE_VCC);
	sim->reset_wired = sim->vdd_wired = sim->vcc_wired = true;
	return 0;
}

size_t wiring_lines(const struct panel_settings *settings, const struct line_spec *lines[WIRING_MAX_LINES])
{
	const struct bus_settings *bus = &settings->bus;
	const struct line_spec *const singles[] = { &settings->reset, &settings->vdd, &settings->vcc, &bus->dc,
						    &bus->strobe,     &bus->cs,	      &bus->rd };
	size_t count = 0;

	for (size_t i = 0; i < WIRING_MAX_LINES; i++) {
		lines[count] = i < ARRAY_LENGTH(singles) ? singles[i] : &bus->data[i - ARRAY_LENGTH(singles)];
		count += line_is_wired(lines[count]);
	}
	return count;
}
