#include "daemon/host/gpio.h"

#include <assert.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/host/gpio_catalogue.h"
#include "daemon/host/node.h"

#define LEVELS_UNKNOWN UINT32_MAX

/* The lines that share a chip, since one request covers only one. */
struct group {
	struct gpio_request *request;
	uint8_t members[HOST_MAX_OUTPUTS]; /* each line's place in the caller's list */
	unsigned count;
	uint32_t levels;
};

struct outputs {
	struct host_outputs outputs;
	uint32_t inverted;
	struct group groups[HOST_MAX_OUTPUTS];
	size_t group_count;
};

struct input {
	struct host_input input;
	struct gpio_request *request;
	bool inverted;
};

static int explain_refusal(struct gpio_place place, const char *name, int code, struct error *error)
{
	if (code == -EBUSY)
		return gpio_explain_busy(place, name, error);
	if (code == -EACCES || code == -ENOENT || code == -ENODEV)
		return node_explain(NODE_GPIO, place.chip->path, code, error);
	return error_set(error, code, "%s refuses GPIO line %s (%s); see 'sudo dmesg', or use another line",
			 place.chip->path, name, strerror(-code));
}

static uint32_t group_levels(const struct group *group, uint32_t all_levels)
{
	uint32_t levels = 0;

	for (unsigned i = 0; i < group->count; i++)
		levels |= (all_levels >> group->members[i] & 1) << i;
	return levels;
}

static int outputs_set(struct host_outputs *handle, uint32_t active)
{
	struct outputs *outputs = CONTAINER_OF(handle, struct outputs, outputs);

	for (size_t i = 0; i < outputs->group_count; i++) {
		struct group *group = &outputs->groups[i];
		uint32_t levels = group_levels(group, active ^ outputs->inverted);
		int r = levels == group->levels ? 0 : gpio_library_set(group->request, levels);

		group->levels = r < 0 ? LEVELS_UNKNOWN : levels;
		if (r < 0)
			return r;
	}
	return 0;
}

static void outputs_close(struct host_outputs *handle)
{
	struct outputs *outputs = CONTAINER_OF(handle, struct outputs, outputs);

	for (size_t i = 0; i < outputs->group_count; i++)
		gpio_library_release(outputs->groups[i].request);
	free(outputs);
}

static int find_places(const struct gpio_catalogue *catalogue, const struct line_spec *lines, size_t count,
		       struct gpio_place *places, struct error *error)
{
	for (size_t i = 0; i < count; i++) {
		int r = gpio_catalogue_find(catalogue, lines[i].name, &places[i], error);

		if (r < 0)
			return r;
		for (size_t earlier = 0; earlier < i; earlier++)
			if (places[earlier].chip == places[i].chip && places[earlier].offset == places[i].offset)
				return error_set(error, -EINVAL,
						 "%s and %s are the same GPIO line; give each pin its own",
						 lines[earlier].name, lines[i].name);
	}
	return 0;
}

/* The first levels go in with the request, so that no line glitches. */
static int request_group(struct group *group, const struct line_spec *lines, const struct gpio_place *places,
			 uint32_t all_levels, struct error *error)
{
	struct gpio_request_settings settings = { .count = group->count, .output = true };
	unsigned suspect = group->members[0];
	int r;

	for (unsigned i = 0; i < group->count; i++) {
		settings.offsets[i] = places[group->members[i]].offset;
		if (!gpio_place_line(places[suspect])->used && gpio_place_line(places[group->members[i]])->used)
			suspect = group->members[i];
	}
	settings.levels = group->levels = group_levels(group, all_levels);
	r = gpio_library_request(places[suspect].chip->path, &settings, &group->request);
	return r < 0 ? explain_refusal(places[suspect], lines[suspect].name, r, error) : 0;
}

static int request_outputs(struct outputs *outputs, const struct gpio_catalogue *catalogue,
			   const struct line_spec *lines, size_t count, uint32_t active, struct error *error)
{
	struct gpio_place places[HOST_MAX_OUTPUTS] = { 0 };
	int r = find_places(catalogue, lines, count, places, error);

	for (size_t i = 0; i < count && r == 0; i++) {
		struct group *group = outputs->groups;

		while (group->count > 0 && places[group->members[0]].chip != places[i].chip)
			group++;
		outputs->group_count += group->count == 0;
		group->members[group->count++] = (uint8_t)i;
		outputs->inverted |= (uint32_t)lines[i].active_low << i;
	}
	for (size_t i = 0; i < outputs->group_count && r == 0; i++)
		r = request_group(&outputs->groups[i], lines, places, active ^ outputs->inverted, error);
	return r;
}

int gpio_open_outputs(struct host *host UNUSED, const struct line_spec *lines, size_t count, uint32_t initially_active,
		      struct host_outputs **out, struct error *error)
{
	struct outputs *outputs = calloc(1, sizeof(*outputs));
	struct gpio_catalogue catalogue;
	int r;

	assert(count <= HOST_MAX_OUTPUTS);
	if (!outputs)
		return error_no_memory(error);
	outputs->outputs = (struct host_outputs){ outputs_set, outputs_close };
	r = gpio_catalogue_load(&catalogue, error);
	if (r == 0)
		r = request_outputs(outputs, &catalogue, lines, count, initially_active, error);
	gpio_catalogue_finish(&catalogue);
	if (r < 0) {
		outputs_close(&outputs->outputs);
		return r;
	}
	*out = &outputs->outputs;
	return 0;
}

static int input_get(struct host_input *handle)
{
	struct input *input = CONTAINER_OF(handle, struct input, input);
	int level = gpio_library_get(input->request);

	return level < 0 ? level : level != input->inverted;
}

static int input_read_edges(struct host_input *handle, struct line_edge *edges, size_t capacity)
{
	struct input *input = CONTAINER_OF(handle, struct input, input);
	int count;

	if (handle->edge_fd < 0 || capacity == 0)
		return 0;
	count = gpio_library_read_edges(input->request, edges, MIN(capacity, GPIO_MOST_EDGES));
	for (int i = 0; i < count; i++)
		edges[i].active ^= input->inverted;
	return count == -EAGAIN ? 0 : count;
}

static void input_close(struct host_input *handle)
{
	struct input *input = CONTAINER_OF(handle, struct input, input);

	gpio_library_release(input->request);
	free(input);
}

static int request_input(struct input *input, struct gpio_place place, enum line_bias bias)
{
	struct gpio_request_settings settings = {
		.offsets = { place.offset }, .count = 1, .set_bias = true, .edges = true, .bias = bias
	};
	int r = gpio_library_request(place.chip->path, &settings, &input->request);

	if (r == -EINVAL) {
		/* Linux before 5.5 knows no bias. Later ones ignore it in silence where the driver lacks it. */
		settings.set_bias = false;
		r = gpio_library_request(place.chip->path, &settings, &input->request);
	}
	if (r == -ENXIO || r == -ENODEV || r == -EINVAL) {
		/* The line has no interrupt, or none on both edges. */
		settings.edges = false;
		settings.set_bias = true;
		r = gpio_library_request(place.chip->path, &settings, &input->request);
	}
	if (r < 0 || !settings.edges)
		return r;
	input->input.edge_fd = gpio_library_edge_fd(input->request);
	return fcntl(input->input.edge_fd, F_SETFL, O_NONBLOCK) < 0 ? -errno : 0;
}

int gpio_open_input(struct host *host UNUSED, const struct line_spec *line, enum line_bias bias,
		    struct host_input **out, struct error *error)
{
	struct input *input = calloc(1, sizeof(*input));
	struct gpio_catalogue catalogue;
	struct gpio_place place;
	int r;

	if (!input)
		return error_no_memory(error);
	input->input = (struct host_input){ -1, input_get, input_read_edges, input_close };
	input->inverted = line->active_low;
	r = gpio_catalogue_load(&catalogue, error);
	if (r == 0)
		r = gpio_catalogue_find(&catalogue, line->name, &place, error);
	if (r == 0) {
		r = request_input(input, place, bias);
		if (r < 0)
			explain_refusal(place, line->name, r, error);
	}
	gpio_catalogue_finish(&catalogue);
	if (r < 0) {
		input_close(&input->input);
		return r;
	}
	*out = &input->input;
	return 0;
}
