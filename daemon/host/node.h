/* Device nodes: listing them, and opening them with an explanation when that fails. */
#pragma once

#include "daemon/host/host.h"

#define NODE_DEVICE_TREE "/sys/firmware/devicetree/base"

enum node_class {
	NODE_I2C,
	NODE_SPI,
	NODE_GPIO,
};

struct node_list {
	char (*paths)[HOST_PATH_SIZE];
	size_t count;
};

/* The nodes of one class in /dev, in the order of their numbers, without symbolic links, and without those
 * that are a boot flash or a monitor's. */
int node_list_load(enum node_class class, struct node_list *list);
void node_list_finish(struct node_list *list);

/* Returns a descriptor, or a negative errno. */
int node_open(enum node_class class, const char *path, struct error *error);

/* Says why `path` could not be used and what to do about it. Returns `code`. */
int node_explain(enum node_class class, const char *path, int code, struct error *error);
/* The same for a machine with no node of this class at all. Returns -ENOENT. */
int node_explain_none(enum node_class class, struct error *error);
const char *node_how_to_enable(enum node_class class);

/* Reads a small sysfs file into `text`, with a terminator. Returns its length, or a negative errno. */
int node_read_attribute(char *text, size_t size, const char *path_format, ...) PRINTF_LIKE(3, 4);
