/* The GPIO character device: the structs of its two versions, turned into lines.h. */
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/kernel/lines.h"

#define MOST_EDGES 16
#define FIRST_V2_NUMBER 0x05

static uint64_t inversion(const struct line_request *request)
{
	return request->active_low ? UINT64_MAX : 0;
}

static uint64_t mask_from_bytes(const uint8_t *values, unsigned count)
{
	uint64_t mask = 0;

	for (unsigned i = 0; i < count; i++)
		mask |= (uint64_t)(values[i] != 0) << i;
	return mask;
}

static int request_ioctl_v1(const struct call *call, unsigned long command, struct gpiohandle_data *data)
{
	const struct line_request *request = call->descriptor->lines;
	uint64_t values;

	if (command == GPIOHANDLE_SET_LINE_VALUES_IOCTL)
		return lines_set(call, mask_from_bytes(data->values, request->count) ^ inversion(request));
	if (command != GPIOHANDLE_GET_LINE_VALUES_IOCTL)
		return -EINVAL;
	values = lines_get(call) ^ inversion(request);
	for (unsigned i = 0; i < request->count; i++)
		data->values[i] = values >> i & 1;
	return 0;
}

static int request_ioctl_v2(const struct call *call, unsigned long command, struct gpio_v2_line_values *data)
{
	const struct line_request *request = call->descriptor->lines;

	if (command == GPIO_V2_LINE_SET_VALUES_IOCTL && data->mask != 0)
		return lines_set(call,
				 (request->levels & ~data->mask) | ((data->bits ^ inversion(request)) & data->mask));
	if (command != GPIO_V2_LINE_GET_VALUES_IOCTL || data->mask == 0)
		return -EINVAL;
	data->bits = (lines_get(call) ^ inversion(request)) & data->mask;
	return 0;
}

static int request_ioctl(const struct call *call, unsigned long command, void *argument)
{
	return call->descriptor->lines->abi == 1 ? request_ioctl_v1(call, command, argument)
						 : request_ioctl_v2(call, command, argument);
}

static int request_read(const struct call *call, void *buffer, size_t size)
{
	const struct line_request *request = call->descriptor->lines;
	size_t each = request->abi == 1 ? sizeof(struct gpioevent_data) : sizeof(struct gpio_v2_line_event);
	struct line_edge edges[MOST_EDGES];
	int count = size < each ? -EINVAL : lines_read_edges(call, edges, MIN(size / each, MOST_EDGES));

	for (int i = 0; i < count; i++) {
		/* Both versions number the edges alike. */
		uint32_t id = edges[i].active != request->active_low ? GPIOEVENT_EVENT_RISING_EDGE
								     : GPIOEVENT_EVENT_FALLING_EDGE;

		if (request->abi == 1)
			((struct gpioevent_data *)buffer)[i] = (struct gpioevent_data){ edges[i].time_ns, id };
		else
			((struct gpio_v2_line_event *)buffer)[i] = (struct gpio_v2_line_event){
				.timestamp_ns = edges[i].time_ns, .id = id, .offset = request->offsets[0]
			};
	}
	return count < 0 ? count : count * (int)each;
}

static const struct operations request_operations = {
	.ioctl = request_ioctl,
	.read = request_read,
	.release = lines_release,
	.gone = -ENODEV,
};

static const char *bias_name(bool none, bool up, bool down)
{
	return none ? "none" : up ? "pull-up" : down ? "pull-down" : "as-is";
}

static int submit(const struct call *call, struct line_request *request, const uint32_t *offsets, const char *consumer,
		  int32_t *fd)
{
	int r;

	if (request->count > BOARD_MOST_LINES)
		return -EINVAL;
	memcpy(request->offsets, offsets, request->count * sizeof(*offsets));
	snprintf(request->consumer, sizeof(request->consumer), "%.31s", consumer);
	request->levels ^= inversion(request);
	r = lines_request(call, request, &request_operations);
	if (r >= 0)
		*fd = r;
	return MIN(r, 0);
}

static struct line_request from_v1_flags(uint32_t flags, unsigned count)
{
	return (struct line_request){
		.abi = 1,
		.count = count,
		.output = flags & GPIOHANDLE_REQUEST_OUTPUT,
		.active_low = flags & GPIOHANDLE_REQUEST_ACTIVE_LOW,
		.bias = bias_name(flags & GPIOHANDLE_REQUEST_BIAS_DISABLE, flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
				  flags & GPIOHANDLE_REQUEST_BIAS_PULL_DOWN),
	};
}

static int get_handle_v1(const struct call *call, struct gpiohandle_request *wanted)
{
	struct line_request request = from_v1_flags(wanted->flags, wanted->lines);

	request.levels = mask_from_bytes(wanted->default_values, MIN(wanted->lines, GPIOHANDLES_MAX));
	return submit(call, &request, wanted->lineoffsets, wanted->consumer_label, &wanted->fd);
}

static int get_event_v1(const struct call *call, struct gpioevent_request *wanted)
{
	struct line_request request = from_v1_flags(wanted->handleflags, 1);

	request.edges = true;
	return submit(call, &request, &wanted->lineoffset, wanted->consumer_label, &wanted->fd);
}

/* All the lines of a request are taken to have the flags of the first. */
static int get_line_v2(const struct call *call, struct gpio_v2_line_request *wanted)
{
	struct line_request request = { .abi = 2, .count = wanted->num_lines };
	uint64_t flags = wanted->config.flags;

	for (unsigned i = 0; i < MIN(wanted->config.num_attrs, GPIO_V2_LINE_NUM_ATTRS_MAX); i++) {
		const struct gpio_v2_line_config_attribute *attribute = &wanted->config.attrs[i];

		if (attribute->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS && (attribute->mask & 1))
			flags = attribute->attr.flags;
		if (attribute->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			request.levels |= attribute->attr.values & attribute->mask;
	}
	request.output = flags & GPIO_V2_LINE_FLAG_OUTPUT;
	request.active_low = flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW;
	request.edges = flags & (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING);
	request.bias = bias_name(flags & GPIO_V2_LINE_FLAG_BIAS_DISABLED, flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
				 flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
	return submit(call, &request, wanted->offsets, wanted->consumer, &wanted->fd);
}

/* Returns whether the line is in use. */
static int describe_line(const struct call *call, unsigned offset, char *name, char *consumer)
{
	if (offset >= (unsigned)call->node->line_count)
		return -EINVAL;
	name[0] = consumer[0] = '\0';
	if (call->node->prefix[0] != '\0')
		snprintf(name, GPIO_MAX_NAME_SIZE, "%s%u", call->node->prefix, offset);
	return lines_in_use(call, offset, consumer);
}

static int chip_ioctl(const struct call *call, unsigned long command, void *argument)
{
	struct gpiochip_info *chip = argument;
	struct gpioline_info *v1 = argument;
	struct gpio_v2_line_info *v2 = argument;
	int used;

	if (_IOC_TYPE(command) != _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL) ||
	    (command != GPIO_GET_CHIPINFO_IOCTL && !call->board->abi[_IOC_NR(command) < FIRST_V2_NUMBER ? 1 : 2]))
		return -EINVAL;
	switch (command) {
	case GPIO_GET_CHIPINFO_IOCTL:
		*chip = (struct gpiochip_info){ .lines = (uint32_t)call->node->line_count };
		snprintf(chip->name, sizeof(chip->name), "gpiochip%d", call->node->number);
		snprintf(chip->label, sizeof(chip->label), "%s", call->node->label);
		return 0;
	case GPIO_GET_LINEINFO_IOCTL:
		used = describe_line(call, v1->line_offset, v1->name, v1->consumer);
		v1->flags = used > 0 ? GPIOLINE_FLAG_KERNEL : 0;
		return MIN(used, 0);
	case GPIO_V2_GET_LINEINFO_IOCTL:
		used = describe_line(call, v2->offset, v2->name, v2->consumer);
		v2->flags = GPIO_V2_LINE_FLAG_INPUT | (used > 0 ? GPIO_V2_LINE_FLAG_USED : 0);
		return MIN(used, 0);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return get_handle_v1(call, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		return get_event_v1(call, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return get_line_v2(call, argument);
	default:
		return -EINVAL;
	}
}

const struct operations gpiochip_operations = { .ioctl = chip_ioctl, .gone = -ENODEV };
