/* libgpiod 2, where a request outlives its chip. */
#include <gpiod.h>
#include <stdlib.h>

#include "common/utf8.h"
#include "daemon/host/gpio_library.h"

struct gpio_request {
	struct gpiod_line_request *lines;
	struct gpiod_edge_event_buffer *events;
	unsigned count, first_offset;
};

static int read_line(struct gpiod_chip *chip, unsigned offset, struct gpio_line_info *out)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip, offset);

	if (!line)
		return -errno;
	if (gpiod_line_info_get_name(line))
		utf8_copy(out->name, sizeof(out->name), gpiod_line_info_get_name(line));
	if (gpiod_line_info_get_consumer(line))
		utf8_copy(out->consumer, sizeof(out->consumer), gpiod_line_info_get_consumer(line));
	out->used = gpiod_line_info_is_used(line);
	gpiod_line_info_free(line);
	return 0;
}

static int read_chip(struct gpiod_chip *chip, struct gpio_chip_info *info)
{
	struct gpiod_chip_info *about = gpiod_chip_get_info(chip);
	int r = 0;

	if (!about)
		return -errno;
	utf8_copy(info->label, sizeof(info->label), gpiod_chip_info_get_label(about));
	info->line_count = (unsigned)gpiod_chip_info_get_num_lines(about);
	gpiod_chip_info_free(about);
	info->lines = calloc(info->line_count + 1, sizeof(*info->lines));
	if (!info->lines)
		return -ENOMEM;
	for (unsigned offset = 0; offset < info->line_count && r == 0; offset++)
		r = read_line(chip, offset, &info->lines[offset]);
	return r;
}

int gpio_library_read_chip(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	int r;

	if (!chip)
		return -errno;
	r = read_chip(chip, info);
	gpiod_chip_close(chip);
	return r;
}

static enum gpiod_line_value value_of(uint32_t levels, unsigned index)
{
	return levels >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* The setters fail only for values outside their enums. */
static int describe_lines(struct gpiod_line_config *config, const struct gpio_request_settings *settings)
{
	static const enum gpiod_line_bias biases[] = {
		[LINE_BIAS_NONE] = GPIOD_LINE_BIAS_DISABLED,
		[LINE_BIAS_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
		[LINE_BIAS_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
	};
	struct gpiod_line_settings *line = gpiod_line_settings_new();
	int r = 0;

	if (!line)
		return -ENOMEM;
	gpiod_line_settings_set_direction(line,
					  settings->output ? GPIOD_LINE_DIRECTION_OUTPUT : GPIOD_LINE_DIRECTION_INPUT);
	if (settings->edges)
		gpiod_line_settings_set_edge_detection(line, GPIOD_LINE_EDGE_BOTH);
	if (settings->set_bias)
		gpiod_line_settings_set_bias(line, biases[settings->bias]);
	for (unsigned i = 0; i < settings->count && r == 0; i++) {
		gpiod_line_settings_set_output_value(line, value_of(settings->levels, i));
		if (gpiod_line_config_add_line_settings(config, &settings->offsets[i], 1, line) < 0)
			r = -errno;
	}
	gpiod_line_settings_free(line);
	return r;
}

static int request_lines(struct gpio_request *request, struct gpiod_chip *chip,
			 const struct gpio_request_settings *settings)
{
	struct gpiod_request_config *owner = gpiod_request_config_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	int r = owner && config ? describe_lines(config, settings) : -ENOMEM;

	if (r == 0) {
		gpiod_request_config_set_consumer(owner, GPIO_CONSUMER);
		request->lines = gpiod_chip_request_lines(chip, owner, config);
		r = request->lines ? 0 : -errno;
	}
	gpiod_line_config_free(config);
	gpiod_request_config_free(owner);
	if (r < 0 || !settings->edges)
		return r;
	request->events = gpiod_edge_event_buffer_new(GPIO_MOST_EDGES);
	return request->events ? 0 : -ENOMEM;
}

int gpio_library_request(const char *path, const struct gpio_request_settings *settings, struct gpio_request **out)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpio_request *request;
	int r;

	if (!chip)
		return -errno;
	request = calloc(1, sizeof(*request));
	r = request ? request_lines(request, chip, settings) : -ENOMEM;
	gpiod_chip_close(chip);
	if (r < 0) {
		gpio_library_release(request);
		return r;
	}
	request->count = settings->count;
	request->first_offset = settings->offsets[0];
	*out = request;
	return 0;
}

void gpio_library_release(struct gpio_request *request)
{
	if (!request)
		return;
	gpiod_edge_event_buffer_free(request->events);
	gpiod_line_request_release(request->lines);
	free(request);
}

int gpio_library_set(struct gpio_request *request, uint32_t levels)
{
	enum gpiod_line_value values[HOST_MAX_OUTPUTS];

	for (unsigned i = 0; i < request->count; i++)
		values[i] = value_of(levels, i);
	return gpiod_line_request_set_values(request->lines, values) < 0 ? -errno : 0;
}

int gpio_library_get(struct gpio_request *request)
{
	enum gpiod_line_value value = gpiod_line_request_get_value(request->lines, request->first_offset);

	return value == GPIOD_LINE_VALUE_ERROR ? -errno : value == GPIOD_LINE_VALUE_ACTIVE;
}

int gpio_library_edge_fd(struct gpio_request *request)
{
	return gpiod_line_request_get_fd(request->lines);
}

int gpio_library_read_edges(struct gpio_request *request, struct line_edge *edges, size_t capacity)
{
	int count = gpiod_line_request_read_edge_events(request->lines, request->events, capacity);

	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(request->events, (unsigned long)i);

		edges[i].time_ns = gpiod_edge_event_get_timestamp_ns(event);
		edges[i].active = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	}
	return count < 0 ? -errno : count;
}
