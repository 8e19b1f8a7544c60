/* The little of libgpiod that we use. Its versions 1 and 2 share a name and no interface, so the build picks one of
 * two files. Levels here are electrical: active-low is applied above, in one place. */
#pragma once

#include "daemon/host/host.h"

#define GPIO_CONSUMER "oledd"
#define GPIO_NAME_SIZE 32 /* the kernel's limit */
#define GPIO_MOST_EDGES 16

struct gpio_line_info {
	char name[GPIO_NAME_SIZE], consumer[GPIO_NAME_SIZE];
	bool used;
};

struct gpio_chip_info {
	char label[GPIO_NAME_SIZE];
	struct gpio_line_info *lines; /* the caller frees it, after a failure too */
	unsigned line_count;
};

int gpio_library_read_chip(const char *path, struct gpio_chip_info *info);

/* Lines of one chip: outputs, or one input. Bit n of `levels` is the line at offsets[n]. */
struct gpio_request_settings {
	unsigned offsets[HOST_MAX_OUTPUTS];
	unsigned count;
	bool output;
	uint32_t levels;
	bool set_bias, edges;
	enum line_bias bias;
};

struct gpio_request;

int gpio_library_request(const char *path, const struct gpio_request_settings *settings, struct gpio_request **out);
void gpio_library_release(struct gpio_request *request);

int gpio_library_set(struct gpio_request *request, uint32_t levels);
int gpio_library_get(struct gpio_request *request);

int gpio_library_edge_fd(struct gpio_request *request);
/* Reads 1 to GPIO_MOST_EDGES edges; `active` is set for a rising one. */
int gpio_library_read_edges(struct gpio_request *request, struct line_edge *edges, size_t capacity);
