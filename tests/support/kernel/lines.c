#include "tests/support/kernel/lines.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/kernel/module.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct line_request *requests;

static const char *holder(const struct board_node *chip, unsigned offset)
{
	for (const struct line_request *request = requests; request; request = request->next)
		for (unsigned i = 0; i < request->count; i++)
			if (request->chip->number == chip->number && request->offsets[i] == offset)
				return request->consumer;
	return chip->held >> offset & 1 ? chip->consumer : NULL;
}

bool lines_in_use(const struct call *call, unsigned offset, char *consumer)
{
	const char *name;

	pthread_mutex_lock(&lock);
	name = holder(call->node, offset);
	if (name)
		snprintf(consumer, BOARD_NAME_SIZE, "%s", name);
	pthread_mutex_unlock(&lock);
	return name != NULL;
}

static int log_levels(const struct call *call, int result, const char *what, const struct line_request *request)
{
	char text[BOARD_MOST_LINES * 6] = "", *end = text;

	for (unsigned i = 0; i < request->count && call->board->log_fd >= 0; i++)
		end += sprintf(end, " %u=%u", request->offsets[i] % 100, (unsigned)(request->levels >> i & 1));
	return call_log(call, result, NULL, 0, 0, "%s%s", what, text);
}

static uint32_t wiring_levels(const struct wiring *wiring, uint64_t levels)
{
	uint32_t own = 0;

	for (size_t i = 0; i < wiring->count; i++)
		own |= (uint32_t)(levels >> wiring->members[i] & 1) << i;
	return own;
}

static void connect_module(struct line_request *request, const struct board_module *module, struct wiring *wiring)
{
	struct host *host = sim_host(module->sim);
	struct line_spec pins[HOST_MAX_OUTPUTS] = { 0 };
	struct error error;
	int r;

	for (unsigned i = 0; i < request->count && wiring->count < HOST_MAX_OUTPUTS; i++) {
		const char *pin = module_pin(module, request->chip->number, request->offsets[i]);

		if (!pin)
			continue;
		snprintf(pins[wiring->count].name, sizeof(pins->name), "%s", pin);
		wiring->members[wiring->count++] = (uint8_t)i;
	}
	if (wiring->count == 0)
		return;
	if (request->output)
		r = host->open_outputs(host, pins, wiring->count, wiring_levels(wiring, request->levels),
				       &wiring->outputs, &error);
	else
		r = host->open_input(host, pins, LINE_BIAS_NONE, &request->module_input, &error);
	if (r < 0)
		fprintf(stderr, "fake kernel: %s\n", error.message);
	module_settle(module);
}

static uint64_t outside_levels(const struct line_request *request, const struct board_node *chip)
{
	uint64_t high = strcmp(request->bias, "pull-up") == 0 ? ~chip->low : chip->high;
	uint64_t levels = 0;

	for (unsigned i = 0; i < request->count; i++)
		levels |= (high >> request->offsets[i] & 1) << i;
	return levels;
}

static int check_request(const struct board_node *chip, const struct line_request *request)
{
	uint64_t seen = 0;

	if (request->count == 0 || (request->edges && (request->output || request->count > 1)))
		return -EINVAL;
	for (unsigned i = 0; i < request->count; i++) {
		unsigned offset = request->offsets[i];

		if (offset >= (unsigned)chip->line_count)
			return -EINVAL;
		if (holder(chip, offset) || (seen >> offset & 1))
			return -EBUSY;
		seen |= UINT64_C(1) << offset;
	}
	if (request->edges && !chip->interrupts)
		return request->abi == 1 ? -ENODEV : -ENXIO;
	return 0;
}

static int grant(const struct call *call, struct line_request *request)
{
	request->chip = call->node;
	if (!request->output)
		request->levels = outside_levels(request, call->node);
	for (size_t i = 0; i < call->board->module_count; i++)
		connect_module(request, &call->board->modules[i], &request->wirings[i]);
	if (pipe2(request->edge_pipe, O_CLOEXEC | O_NONBLOCK) < 0)
		abort();
	if (request->edges && !request->module_input)
		watcher_start();
	request->next = requests;
	requests = request;
	return fcntl(request->module_input ? request->module_input->edge_fd : request->edge_pipe[0], F_DUPFD_CLOEXEC,
		     0);
}

int lines_request(const struct call *call, const struct line_request *wanted, const struct operations *operations)
{
	struct line_request *request = malloc(sizeof(*request));
	int r;

	if (!request)
		return -ENOMEM;
	*request = *wanted;
	pthread_mutex_lock(&lock);
	r = check_request(call->node, request);
	if (r < 0)
		free(request);
	else
		r = descriptor_adopt(
			grant(call, request),
			(struct descriptor){ .operations = operations, .node = call->node, .lines = request });
	pthread_mutex_unlock(&lock);
	if (wanted->output)
		return log_levels(call, r, "outputs", wanted);
	return call_log(call, r, NULL, 0, 0, "input %u %s%s", wanted->offsets[0], wanted->bias,
			wanted->edges ? " edges" : "");
}

void lines_release(struct descriptor *descriptor)
{
	struct line_request *request = descriptor->lines, **link = &requests;

	pthread_mutex_lock(&lock);
	while (*link != request)
		link = &(*link)->next;
	*link = request->next;
	pthread_mutex_unlock(&lock);
	for (size_t i = 0; i < BOARD_MOST; i++)
		if (request->wirings[i].outputs)
			request->wirings[i].outputs->close(request->wirings[i].outputs);
	if (request->module_input)
		request->module_input->close(request->module_input);
	close(request->edge_pipe[0]);
	close(request->edge_pipe[1]);
	free(request);
}

int lines_set(const struct call *call, uint64_t levels)
{
	struct line_request *request = call->descriptor->lines;

	if (!request->output)
		return -EPERM;
	call_wait_for_bus(call);
	request->levels = levels;
	for (struct wiring *wiring = request->wirings; wiring < request->wirings + BOARD_MOST; wiring++)
		if (wiring->outputs)
			wiring->outputs->set(wiring->outputs, wiring_levels(wiring, levels));
	for (size_t i = 0; i < call->board->module_count; i++)
		module_settle(&call->board->modules[i]);
	return log_levels(call, 0, "set", request);
}

uint64_t lines_get(const struct call *call)
{
	const struct line_request *request = call->descriptor->lines;

	if (request->module_input)
		return request->module_input->get(request->module_input) > 0;
	return request->output ? request->levels : outside_levels(request, call->node);
}

int lines_read_edges(const struct call *call, struct line_edge *edges, size_t capacity)
{
	const struct line_request *request = call->descriptor->lines;
	int count;

	if (request->module_input)
		count = request->module_input->read_edges(request->module_input, edges, capacity);
	else
		count = (int)(read(request->edge_pipe[0], edges, capacity * sizeof(*edges)) / (ssize_t)sizeof(*edges));
	return count > 0 ? count : -EAGAIN;
}

void lines_notice_changes(const struct board *board)
{
	pthread_mutex_lock(&lock);
	for (struct line_request *request = requests; request; request = request->next) {
		const struct board_node *chip = board_find(board, request->chip->path);
		struct line_edge edge = { kernel_now_ns(), chip && outside_levels(request, chip) };

		if (!chip || !request->edges || request->module_input || edge.active == request->levels)
			continue;
		if (write(request->edge_pipe[1], &edge, sizeof(edge)) > 0)
			request->levels = edge.active;
	}
	pthread_mutex_unlock(&lock);
}
