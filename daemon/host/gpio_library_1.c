/* libgpiod 1.5 and 1.6, where lines belong to their chip. */
#include <gpiod.h>
#include <stdlib.h>

#include "common/utf8.h"
#include "daemon/host/gpio_library.h"

struct gpio_request {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk lines;
};

static int read_lines(struct gpiod_chip *chip, struct gpio_chip_info *info)
{
	unsigned count = gpiod_chip_num_lines(chip);

	info->lines = calloc(count + 1, sizeof(*info->lines));
	if (!info->lines)
		return -ENOMEM;
	for (; info->line_count < count; info->line_count++) {
		struct gpiod_line *line = gpiod_chip_get_line(chip, info->line_count);
		struct gpio_line_info *out = &info->lines[info->line_count];

		if (!line)
			return -errno;
		if (gpiod_line_name(line))
			utf8_copy(out->name, sizeof(out->name), gpiod_line_name(line));
		if (gpiod_line_consumer(line))
			utf8_copy(out->consumer, sizeof(out->consumer), gpiod_line_consumer(line));
		out->used = gpiod_line_is_used(line);
	}
	return 0;
}

int gpio_library_read_chip(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	int r;

	if (!chip)
		return -errno;
	utf8_copy(info->label, sizeof(info->label), gpiod_chip_label(chip));
	r = read_lines(chip, info);
	gpiod_chip_close(chip);
	return r;
}

static int request_lines(struct gpio_request *request, const struct gpio_request_settings *settings)
{
	static const int bias_flags[] = {
		[LINE_BIAS_NONE] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
		[LINE_BIAS_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
		[LINE_BIAS_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
	};
	struct gpiod_line_request_config config = {
		.consumer = GPIO_CONSUMER,
		.request_type =
			settings->edges ? GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES : GPIOD_LINE_REQUEST_DIRECTION_INPUT,
		.flags = settings->set_bias ? bias_flags[settings->bias] : 0,
	};
	int levels[HOST_MAX_OUTPUTS];

	if (settings->output)
		config.request_type = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
	for (unsigned i = 0; i < settings->count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(request->chip, settings->offsets[i]);

		if (!line)
			return -errno;
		gpiod_line_bulk_add(&request->lines, line);
		levels[i] = (int)(settings->levels >> i & 1);
	}
	return gpiod_line_request_bulk(&request->lines, &config, levels) < 0 ? -errno : 0;
}

int gpio_library_request(const char *path, const struct gpio_request_settings *settings, struct gpio_request **out)
{
	struct gpio_request *request = calloc(1, sizeof(*request));
	int r;

	if (!request)
		return -ENOMEM;
	request->chip = gpiod_chip_open(path);
	r = request->chip ? request_lines(request, settings) : -errno;
	if (r < 0) {
		gpio_library_release(request);
		return r;
	}
	*out = request;
	return 0;
}

void gpio_library_release(struct gpio_request *request)
{
	if (request && request->chip)
		gpiod_chip_close(request->chip);
	free(request);
}

int gpio_library_set(struct gpio_request *request, uint32_t levels)
{
	int values[HOST_MAX_OUTPUTS];

	for (unsigned i = 0; i < request->lines.num_lines; i++)
		values[i] = (int)(levels >> i & 1);
	return gpiod_line_set_value_bulk(&request->lines, values) < 0 ? -errno : 0;
}

int gpio_library_get(struct gpio_request *request)
{
	int level = gpiod_line_get_value(request->lines.lines[0]);

	return level < 0 ? -errno : level;
}

int gpio_library_edge_fd(struct gpio_request *request)
{
	return gpiod_line_event_get_fd(request->lines.lines[0]);
}

int gpio_library_read_edges(struct gpio_request *request, struct line_edge *edges, size_t capacity)
{
	struct gpiod_line_event events[GPIO_MOST_EDGES];
	int count = gpiod_line_event_read_multiple(request->lines.lines[0], events, (unsigned)capacity);

	for (int i = 0; i < count; i++) {
		edges[i].time_ns = (uint64_t)events[i].ts.tv_sec * 1000000000 + (uint64_t)events[i].ts.tv_nsec;
		edges[i].active = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	}
	return count < 0 ? -errno : count;
}
