/* Every GPIO chip and line of this machine at one moment, and the search for a line by what the user wrote.
 * libgpiod 2 has no such search, and that of libgpiod 1 fails if any one chip cannot be opened. */
#pragma once

#include "daemon/host/gpio_library.h"

struct gpio_chip {
	char path[HOST_PATH_SIZE];
	int failure; /* why it could not be read, or 0. It then has no lines */
	struct gpio_chip_info info;
};

struct gpio_catalogue {
	struct gpio_chip *chips;
	size_t count;
};

struct gpio_place {
	const struct gpio_chip *chip;
	unsigned offset;
};

int gpio_catalogue_load(struct gpio_catalogue *catalogue, struct error *error);
void gpio_catalogue_finish(struct gpio_catalogue *catalogue);

/* A name that fits several lines is refused, since driving the wrong one could do harm. */
int gpio_catalogue_find(const struct gpio_catalogue *catalogue, const char *name, struct gpio_place *place,
			struct error *error);

static inline const struct gpio_line_info *gpio_place_line(struct gpio_place place)
{
	return &place.chip->info.lines[place.offset];
}

/* Says who holds the line that the user calls `name`, and returns -EBUSY. */
int gpio_explain_busy(struct gpio_place place, const char *name, struct error *error);
