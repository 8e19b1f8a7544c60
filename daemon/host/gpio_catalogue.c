#include "daemon/host/gpio_catalogue.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/host/node.h"

#define DIGITS "0123456789"

/* The first two places that fit, and how many do. */
struct matches {
	struct gpio_place places[2];
	size_t count;
};

int gpio_catalogue_load(struct gpio_catalogue *catalogue, struct error *error)
{
	struct node_list nodes;
	int r = node_list_load(NODE_GPIO, &nodes);

	*catalogue = (struct gpio_catalogue){ 0 };
	if (r < 0)
		return node_explain(NODE_GPIO, "/dev", r, error);
	catalogue->chips = calloc(nodes.count + 1, sizeof(*catalogue->chips));
	for (; catalogue->chips && catalogue->count < nodes.count; catalogue->count++) {
		struct gpio_chip *chip = &catalogue->chips[catalogue->count];

		memcpy(chip->path, nodes.paths[catalogue->count], sizeof(chip->path));
		chip->failure = gpio_library_read_chip(chip->path, &chip->info);
		if (chip->failure < 0)
			chip->info.line_count = 0;
	}
	node_list_finish(&nodes);
	return catalogue->chips ? 0 : error_no_memory(error);
}

void gpio_catalogue_finish(struct gpio_catalogue *catalogue)
{
	for (size_t i = 0; i < catalogue->count; i++)
		free(catalogue->chips[i].info.lines);
	free(catalogue->chips);
	*catalogue = (struct gpio_catalogue){ 0 };
}

static void add_match(struct matches *matches, const struct gpio_chip *chip, unsigned offset)
{
	if (matches->count < ARRAY_LENGTH(matches->places))
		matches->places[matches->count] = (struct gpio_place){ chip, offset };
	matches->count++;
}

static struct matches match_names(const struct gpio_catalogue *catalogue, const char *name,
				  int (*compare)(const char *, const char *))
{
	struct matches matches = { 0 };

	for (size_t i = 0; i < catalogue->count; i++)
		for (unsigned offset = 0; offset < catalogue->chips[i].info.line_count; offset++)
			if (compare(catalogue->chips[i].info.lines[offset].name, name) == 0)
				add_match(&matches, &catalogue->chips[i], offset);
	return matches;
}

/* The last colon of CHIP:OFFSET, or NULL. Labels may have colons of their own. */
static const char *find_offset(const char *name)
{
	const char *colon = strrchr(name, ':');

	return colon && colon[1] != '\0' && colon[1 + strspn(colon + 1, DIGITS)] == '\0' ? colon : NULL;
}

/* By node first, through any link that a renumbering left behind; then by label. */
static struct matches match_chips(const struct gpio_catalogue *catalogue, const char *name, const char *colon)
{
	unsigned offset = (unsigned)MIN(strtoul(colon + 1, NULL, 10), UINT_MAX);
	char label[HOST_LINE_NAME_SIZE], path[HOST_PATH_SIZE], resolved[PATH_MAX];
	struct matches by_node = { 0 }, by_label = { 0 };
	const char *node = path;

	snprintf(label, sizeof(label), "%.*s", (int)(colon - name), name);
	if (strncasecmp(label, "gpiochip", 8) == 0)
		snprintf(path, sizeof(path), "/dev/gpiochip%s", label + 8);
	else
		snprintf(path, sizeof(path), "%s%s", label[0] == '/' ? "" : "/dev/", label);
	if (realpath(path, resolved))
		node = resolved;
	for (size_t i = 0; i < catalogue->count; i++) {
		if (strcmp(catalogue->chips[i].path, node) == 0)
			add_match(&by_node, &catalogue->chips[i], offset);
		if (strcasecmp(catalogue->chips[i].info.label, label) == 0)
			add_match(&by_label, &catalogue->chips[i], offset);
	}
	return by_node.count > 0 ? by_node : by_label;
}

static int explain_unknown(const struct gpio_catalogue *catalogue, const char *name, struct error *error)
{
	const char *colon = find_offset(name);

	if (catalogue->count == 0) {
		node_explain_none(NODE_GPIO, error);
		return error_set(error, -ENOENT, "cannot find GPIO line %s: %s", name, error->message);
	}
	for (size_t i = 0; i < catalogue->count; i++) {
		const struct gpio_chip *chip = &catalogue->chips[i];

		if (chip->failure < 0) {
			node_explain(NODE_GPIO, chip->path, chip->failure, error);
			return error_set(error, chip->failure, "cannot look for GPIO line %s: %s", name,
					 error->message);
		}
	}
	if (colon)
		error_set(error, -ENOENT, "no GPIO chip is called '%.*s'; use one of", (int)(colon - name), name);
	else
		error_set(error, -ENOENT,
			  "no GPIO line is called '%s'; use a name that 'gpioinfo' lists, or CHIP:OFFSET with one of",
			  name);
	for (size_t i = 0; i < catalogue->count; i++)
		error_set(error, -ENOENT, "%s%s %s (%s)", error->message, i > 0 ? "," : "",
			  catalogue->chips[i].info.label, basename(catalogue->chips[i].path));
	return -ENOENT;
}

int gpio_catalogue_find(const struct gpio_catalogue *catalogue, const char *name, struct gpio_place *place,
			struct error *error)
{
	const char *colon = find_offset(name);
	struct matches matches = { 0 };
	const struct gpio_place *found = matches.places;

	if (colon)
		matches = match_chips(catalogue, name, colon);
	if (matches.count == 0)
		matches = match_names(catalogue, name, strcmp);
	if (matches.count == 0)
		matches = match_names(catalogue, name, strcasecmp);
	if (matches.count == 0)
		return explain_unknown(catalogue, name, error);
	if (matches.count > 1)
		return error_set(error, -ENOTUNIQ,
				 "'%s' fits %zu GPIO lines; write the one you mean, as %s:%u or %s:%u", name,
				 matches.count, basename(found[0].chip->path), found[0].offset,
				 basename(found[1].chip->path), found[1].offset);
	if (found->chip->failure < 0)
		return node_explain(NODE_GPIO, found->chip->path, found->chip->failure, error);
	if (found->offset >= found->chip->info.line_count)
		return error_set(error, -ENOENT, "there is no GPIO line %s; use an offset below %u on %s (%s)", name,
				 found->chip->info.line_count, found->chip->info.label, basename(found->chip->path));
	*place = *found;
	return 0;
}

int gpio_explain_busy(struct gpio_place place, const char *name, struct error *error)
{
	const struct gpio_line_info *line = gpio_place_line(place);

	if (strcmp(line->consumer, GPIO_CONSUMER) == 0)
		return error_set(
			error, -EBUSY,
			"GPIO line %s is busy, held by oledd itself; name it only once in the configuration, and "
			"run only one oledd",
			name);
	if (line->consumer[0] == '\0')
		return error_set(error, -EBUSY,
				 "GPIO line %s is busy, held by the kernel or an unnamed program; switch off the pin's "
				 "other function, or use another line",
				 name);
	return error_set(
		error, -EBUSY,
		"GPIO line %s is busy, held by '%s'; stop that program or remove that overlay, or use another line",
		name, line->consumer);
}
