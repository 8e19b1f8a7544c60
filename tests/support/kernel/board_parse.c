#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/value.h"
#include "tests/support/kernel/board.h"

#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define TEXT(section, key, field, error) ini_text(section, key, field, sizeof(field), error)
#define PIN_KEYS                                                                                                       \
	"dc", "reset", "vdd", "vcc", "strobe", "cs", "rd", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",             \
		"touch-interrupt", "touch-reset"

static int parse_point(const struct ini_section *section, const char *key, struct point *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);

	return entry && value_point(entry->value, out, error) < 0 ? ini_fail(entry, error, "%s", error->message) : 0;
}

static int parse_settings(const struct ini_section *section, struct board *board, struct error *error)
{
	int abi = 0;

	if (ini_check_keys(section, WORDS("log", "bufsiz", "gpio-abi", "fixed", "model", "compatible"), error) < 0 ||
	    TEXT(section, "model", board->model, error) < 0 ||
	    TEXT(section, "compatible", board->compatible, error) < 0 || TEXT(section, "log", board->log, error) < 0 ||
	    ini_int(section, "bufsiz", 1, 1 << 20, &board->bufsiz, error) < 0 ||
	    ini_keyword(section, "gpio-abi", WORDS("both", "1", "2"), &abi, error) < 0 ||
	    ini_bool(section, "fixed", &board->fixed, error) < 0)
		return -EINVAL;
	board->abi[1] = abi != 2;
	board->abi[2] = abi != 1;
	return 0;
}

/* Numbers with spaces between them, as a mask. Any text after them goes to `rest`. */
static uint64_t parse_offsets(const struct ini_section *section, const char *key, char *rest)
{
	const struct ini_entry *entry = ini_find(section, key);
	const char *text = entry ? entry->value : "";
	uint64_t mask = 0;

	for (char *end; *text >= '0' && *text <= '9'; text = end + strspn(end, " "))
		mask |= UINT64_C(1) << strtoul(text, &end, 10) % BOARD_MOST_LINES;
	if (rest)
		snprintf(rest, BOARD_NAME_SIZE, "%s", text);
	return mask;
}

static int parse_gpiochip(const struct ini_section *section, struct board_node *node, struct error *error)
{
	node->line_count = 32;
	node->interrupts = true;
	node->held = parse_offsets(section, "held", node->consumer);
	node->high = parse_offsets(section, "high", NULL);
	node->low = parse_offsets(section, "low", NULL);
	strcpy(node->label, "fake-gpio");
	if (TEXT(section, "label", node->label, error) < 0 || TEXT(section, "prefix", node->prefix, error) < 0 ||
	    ini_int(section, "lines", 1, BOARD_MOST_LINES, &node->line_count, error) < 0 ||
	    ini_bool(section, "interrupts", &node->interrupts, error) < 0)
		return -EINVAL;
	return ini_check_keys(section,
			      WORDS("state", "group", "label", "prefix", "lines", "held", "high", "low", "interrupts"),
			      error);
}

static int parse_adapter(const struct ini_section *section, struct board_node *node, struct error *error)
{
	static const int nacks[] = { -EREMOTEIO, -ENXIO, -EIO, -ETIMEDOUT };
	int adapter = ADAPTER_PLAIN, nack = 0;

	if (ini_keyword(section, "adapter", WORDS("plain", "smbus", "smbus-byte", "cp2112"), &adapter, error) < 0 ||
	    ini_keyword(section, "nack", WORDS("eremoteio", "enxio", "eio", "etimedout"), &nack, error) < 0 ||
	    TEXT(section, "name", node->name, error) < 0 ||
	    ini_int(section, "max-write", 1, 8192, &node->max_write, error) < 0 ||
	    ini_int(section, "parent", 0, 255, &node->parent, error) < 0 ||
	    ini_frequency(section, "clock", &node->clock_hz, error) < 0 ||
	    ini_bool(section, "timed", &node->timed, error) < 0)
		return -EINVAL;
	node->adapter = (enum adapter_kind)adapter;
	node->nack = adapter == ADAPTER_CP2112 ? -ETIMEDOUT : nacks[nack];
	return ini_check_keys(
		section, WORDS("state", "group", "name", "adapter", "nack", "max-write", "parent", "clock", "timed"),
		error);
}

static int parse_node(const struct ini_section *section, enum node_class class, struct board_node *node,
		      struct error *error)
{
	static const char *const prefixes[] = { [NODE_I2C] = "i2c-", [NODE_SPI] = "spidev", [NODE_GPIO] = "gpiochip" };
	const struct ini_entry *group_name = ini_find(section, "group");
	const struct group *group = group_name ? getgrnam(group_name->value) : NULL;
	int state = STATE_READY;

	if (group_name && !group)
		return ini_fail(group_name, error, "no such group");
	if (ini_keyword(section, "state",
			WORDS("ready", "absent", "forbidden", "sandboxed", "hung", "contended", "no-module"), &state,
			error) < 0)
		return -EINVAL;
	*node = (struct board_node){ .class = class, .state = (enum node_state)state, .parent = -1 };
	node->number = (int)strtol(section->name, NULL, 10);
	node->group = group ? group->gr_gid : 0;
	snprintf(node->path, sizeof(node->path), "/dev/%s%s", prefixes[class], section->name);
	if (class == NODE_SPI)
		return ini_check_keys(section, WORDS("state", "group"), error);
	return class == NODE_I2C ? parse_adapter(section, node, error) : parse_gpiochip(section, node, error);
}

static int parse_chip(const struct ini_section *section, struct board_chip *chip, struct error *error)
{
	if (TEXT(section, "device", chip->device, error) < 0 || TEXT(section, "driver", chip->driver, error) < 0 ||
	    ini_i2c_address(section, "address", &chip->address, error) < 0 ||
	    ini_int(section, "reads", 0, 255, &chip->reads, error) < 0)
		return -EINVAL;
	return ini_check_keys(section, WORDS("device", "driver", "address", "reads"), error);
}

static int parse_link(const struct ini_section *section, struct board_link *link, struct error *error)
{
	snprintf(link->path, sizeof(link->path), "/dev/%s", section->name);
	return TEXT(section, "to", link->target, error);
}

static void parse_pins(const struct ini_section *section, struct board_module *module)
{
	static const char *const keys[] = { PIN_KEYS };
	struct sim_settings *settings = &module->settings;

	for (size_t i = 0; i < ARRAY_LENGTH(keys); i++) {
		const struct ini_entry *entry = ini_find(section, keys[i]);
		struct board_pin *pin = &module->pins[module->pin_count];
		char *colon;

		if (!entry)
			continue;
		snprintf(pin->sim_line, sizeof(pin->sim_line), "sim-%s", keys[i]);
		pin->chip = (int)strtol(entry->value, &colon, 10);
		pin->offset = (unsigned)strtoul(colon + (*colon == ':'), NULL, 10);
		module->pin_count++;
	}
	settings->reset_wired = ini_find(section, "reset");
	settings->vdd_wired = ini_find(section, "vdd");
	settings->vcc_wired = ini_find(section, "vcc");
	settings->cs_wired = ini_find(section, "cs");
	settings->rd_wired = ini_find(section, "rd");
	settings->touch_interrupt_wired = ini_find(section, "touch-interrupt");
	settings->touch_reset_wired = ini_find(section, "touch-reset");
}

static int parse_module(const struct ini_section *section, struct board_module *module, struct error *error)
{
	struct sim_settings *settings = &module->settings;
	int wire = SIM_WIRE_I2C, touch = SIM_TOUCH_NONE;

	snprintf(module->name, sizeof(module->name), "%s", section->name);
	settings->address = 0x3c;
	module->plugged = true;
	module->status_id = -1;
	module->touched = ini_find(section, "finger");
	if (TEXT(section, "model", settings->module, error) < 0 || TEXT(section, "device", module->device, error) < 0 ||
	    TEXT(section, "touch-device", module->touch_device, error) < 0 ||
	    TEXT(section, "glass", module->glass, error) < 0 ||
	    ini_keyword(section, "wire", WORDS("i2c", "spi", "spi3", "8080", "6800"), &wire, error) < 0 ||
	    ini_keyword(section, "touch", WORDS("none", "gt911", "ft6336u"), &touch, error) < 0 ||
	    ini_i2c_address(section, "address", &settings->address, error) < 0 ||
	    ini_bool(section, "plugged", &module->plugged, error) < 0 ||
	    ini_int(section, "status-id", 0, 255, &module->status_id, error) < 0 ||
	    parse_point(section, "finger", &module->finger, error) < 0)
		return -EINVAL;
	settings->wire = (enum sim_wire)wire;
	settings->touch = (enum sim_touch_chip)touch;
	parse_pins(section, module);
	return ini_check_keys(section,
			      WORDS("model", "device", "touch-device", "glass", "wire", "touch", "address", "plugged",
				    "status-id", "finger", PIN_KEYS),
			      error);
}

static int parse_section(const struct ini_section *section, struct board *board, struct error *error)
{
	enum {
		SECTION_CHIP = NODE_GPIO + 1,
		SECTION_LINK,
		SECTION_MODULE,
		SECTION_BOARD
	};
	int type;

	if (ini_section_type(section, WORDS("i2c", "spi", "gpiochip", "chip", "link", "module", "board"), &type,
			     error) < 0)
		return -EINVAL;
	switch (type) {
	case SECTION_CHIP:
		return parse_chip(section, &board->chips[board->chip_count++], error);
	case SECTION_LINK:
		return parse_link(section, &board->links[board->link_count++], error);
	case SECTION_MODULE:
		return parse_module(section, &board->modules[board->module_count++], error);
	case SECTION_BOARD:
		return parse_settings(section, board, error);
	default:
		return parse_node(section, (enum node_class)type, &board->nodes[board->node_count++], error);
	}
}

int board_parse(const struct ini *ini, struct board *board, struct error *error)
{
	board->bufsiz = 4096;
	board->abi[1] = board->abi[2] = true;
	if (ini->section_count > BOARD_MOST)
		return error_set(error, -E2BIG, "%s has more than %d sections", ini->path, BOARD_MOST);
	for (size_t i = 0; i < ini->section_count; i++)
		if (parse_section(&ini->sections[i], board, error) < 0)
			return -EINVAL;
	return 0;
}
