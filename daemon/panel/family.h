/* The commands that differ between families of controllers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/script.h"
#include "protocol/message.h"

/* How the RAM pointer moves. */
enum addressing {
	ADDRESSING_UNKNOWN,
	ADDRESSING_ALONG_ROW,	   /* page mode */
	ADDRESSING_DOWN_COLUMN,	   /* the SH1107's vertical mode */
	ADDRESSING_WINDOW_ROWS,	   /* row by row through a window */
	ADDRESSING_WINDOW_COLUMNS, /* column by column through a window */
};

static inline bool addressing_goes_down(enum addressing addressing)
{
	return addressing == ADDRESSING_DOWN_COLUMN || addressing == ADDRESSING_WINDOW_COLUMNS;
}

/* RAM cells; both ends are included. */
struct area {
	uint8_t left, top, right, bottom;
};

/* Where a write goes, and which parts of that the controller must be told. */
struct address {
	enum addressing addressing;
	struct area area;
	bool set_addressing, set_columns, set_rows;
};

struct family {
	bool (*has_addressing)(const struct controller *controller, enum addressing addressing);
	/* All that must go before the pixels. */
	void (*address)(struct script *script, const struct address *address);
	void (*start_line)(struct script *script, int line);
	void (*contrast)(struct script *script, const uint8_t *channels);
	/* Makes a profile's register agree with how frames are packed. NULL if none bears on that. */
	void (*fit_register)(const struct controller *controller, enum depth depth, struct chip_command *command);
};

extern const struct family family_ssd130x, family_sh110x, family_ssd132x, family_ssd135x;

const struct family *family_of(const struct controller *controller);

static inline bool controller_is(const struct controller *controller, enum controller_id id)
{
	return controller == controller_get(id);
}

/* Shared by the two page families. */
void family_page_pointer(struct script *script, const struct address *address);
void family_page_contrast(struct script *script, const uint8_t *channels);

/* Shared by the two row families. */
#define FAMILY_REMAP 0xa0
bool family_row_addressing(const struct controller *controller, enum addressing addressing);
void family_row_window(struct script *script, const struct address *address);
void family_row_start_line(struct script *script, int line);
