/* The board that the fake kernel runs on, as its file describes it. README.md gives the format. */
#pragma once

#include "common/ini.h"
#include "daemon/host/node.h"
#include "daemon/sim/sim.h"

#define BOARD_MOST 24 /* of each thing */
#define BOARD_MOST_LINES 64
#define BOARD_NAME_SIZE 32

enum node_state {
	STATE_READY,
	STATE_ABSENT,
	STATE_FORBIDDEN,
	STATE_SANDBOXED,
	STATE_HUNG,
	STATE_CONTENDED, /* every other transfer loses arbitration */
	STATE_NO_MODULE, /* the adapter is there, and i2c-dev is not */
};

enum adapter_kind {
	ADAPTER_PLAIN,
	ADAPTER_SMBUS,
	ADAPTER_SMBUS_BYTE,
	ADAPTER_CP2112,
};

struct board_node {
	enum node_class class;
	char path[BOARD_NAME_SIZE];
	int number;
	enum node_state state;
	gid_t group;

	char name[BOARD_NAME_SIZE];
	enum adapter_kind adapter;
	int max_write, nack, parent;
	uint32_t clock_hz;
	bool timed;

	char label[BOARD_NAME_SIZE], prefix[BOARD_NAME_SIZE / 2], consumer[BOARD_NAME_SIZE];
	int line_count;
	uint64_t held, high, low;
	bool interrupts;
};

struct board_chip {
	char device[BOARD_NAME_SIZE], driver[BOARD_NAME_SIZE];
	uint8_t address;
	int reads;
};

struct board_link {
	char path[HOST_PATH_SIZE], target[HOST_PATH_SIZE];
};

struct board_pin {
	char sim_line[BOARD_NAME_SIZE];
	int chip;
	unsigned offset;
};

struct board_module {
	char name[BOARD_NAME_SIZE], device[BOARD_NAME_SIZE], touch_device[BOARD_NAME_SIZE], glass[HOST_PATH_SIZE];
	struct sim_settings settings;
	struct board_pin pins[BOARD_MOST];
	size_t pin_count;
	bool plugged, touched;
	struct point finger;
	int status_id;	 /* -1: the chip's usual one */
	struct sim *sim; /* outlives a change to the file */
};

struct board {
	char log[HOST_PATH_SIZE];
	char model[2 * BOARD_NAME_SIZE], compatible[2 * BOARD_NAME_SIZE];
	int bufsiz;
	bool abi[3], fixed;
	struct board_node nodes[BOARD_MOST];
	struct board_chip chips[BOARD_MOST];
	struct board_link links[BOARD_MOST];
	struct board_module modules[BOARD_MOST];
	size_t node_count, chip_count, link_count, module_count;

	int log_fd;
	const struct board *older;
};

int board_parse(const struct ini *ini, struct board *board, struct error *error);

/* The newest description. It is never changed or freed, so it needs no lock. A wrong file aborts the program. */
const struct board *board_now(void);

/* Whatever its state; NULL if it is not described. */
const struct board_node *board_find(const struct board *board, const char *path);
const struct board_node *board_parent(const struct board *board, const struct board_node *adapter);
const struct board_chip *board_chip_at(const struct board *board, const struct board_node *adapter, unsigned address);

static inline bool node_exists(const struct board_node *node)
{
	return node && node->state != STATE_ABSENT && node->state != STATE_NO_MODULE;
}
