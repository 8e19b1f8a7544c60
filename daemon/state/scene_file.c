#include "daemon/state/scene_file.h"

#include <errno.h>
#include <string.h>

#include "common/bytes.h"

#define HEAD_BYTES (sizeof(sd_id128_t) + FRONT_PAGE_BYTES + 8 + 8 + 1 + 1)
#define TRACE_BYTES (NAME_SIZE + 4 + 1 + 1 + 8 + 8)
#define STILL_THERE NEVER

const struct record_format scene_format = { "OLEDSCEN", 1,
					    HEAD_BYTES + (size_t)16 * LIMIT_SURFACES_PER_USER *TRACE_BYTES,
					    .one_boot = true };

/* With a NULL `next` it only counts. */
static void put_trace(uint8_t **next, size_t *count, const struct trace *trace)
{
	++*count;
	if (!*next)
		return;
	*next = mempcpy(*next, trace->name, NAME_SIZE);
	*next = bytes_put(*next, 4, trace->user);
	*next = bytes_put(*next, 1, trace->layer);
	*next = bytes_put(*next, 1, trace->fate);
	*next = bytes_put(*next, 8, trace->rank);
	*next = bytes_put(*next, 8, trace->seen_at);
}

static struct trace trace_of(const struct surface *surface)
{
	struct trace trace = {
		.user = surface->account->user,
		.layer = surface->properties.layer,
		.fate = FATE_AWAITED,
		.rank = surface->rank,
		.seen_at = STILL_THERE,
	};

	memcpy(trace.name, surface->name, NAME_SIZE);
	return trace;
}

static size_t put_traces(uint8_t *next, const struct scene *scene, uint64_t now)
{
	size_t count = 0;

	LIST_FOR_EACH(struct trace, trace, &scene->traces.all, link) {
		struct trace saved = *trace;

		/* Another restart may come before it is back. */
		if (trace->is_due && scene->incomplete_until)
			saved.seen_at = STILL_THERE;
		if (trace_matters(trace, now) && !scene_find(scene, trace->user, trace->name))
			put_trace(&next, &count, &saved);
	}
	for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
		LIST_FOR_EACH(struct surface, surface, &scene->layers[layer], link) {
			const struct trace trace = trace_of(surface);

			if (surface != scene->lingering)
				put_trace(&next, &count, &trace);
		}
	}
	return count;
}

int scene_encode(const struct scene *scene, const struct care *care, sd_id128_t boot, uint64_t now,
		 struct record *record)
{
	const int r = record_create(&scene_format, HEAD_BYTES + put_traces(NULL, scene, now) * TRACE_BYTES, record);

	if (r < 0)
		return r;
	uint8_t *next = front_page_put(mempcpy(record->payload, boot.bytes, sizeof(boot)), scene_front_page(scene));

	next = bytes_put(next, 8, care->sleep.last_activity);
	next = bytes_put(next, 8, care->sleep.woken_until);
	next = bytes_put(next, 1, care->sleep.switched_off);
	next = bytes_put(next, 1, care->sleep.kept_awake);
	put_traces(next, scene, now);
	return 0;
}

static bool take_trace(const uint8_t **next, struct trace *trace)
{
	if (!name_take(next, trace->name))
		return false;
	trace->user = (uint32_t)bytes_take(next, 4);
	trace->layer = (enum layer)bytes_take(next, 1);
	trace->fate = (enum fate)bytes_take(next, 1);
	trace->rank = bytes_take(next, 8);
	trace->seen_at = bytes_take(next, 8);
	return trace->layer < LAYER_COUNT && trace->fate <= FATE_CLEARED;
}

int scene_decode(const struct record *record, void *destination, struct error *error)
{
	const struct scene_destination *to = destination;
	const uint8_t *next = record->payload + sizeof(to->boot), *const end = record->payload + record->payload_length;
	struct scene *scene = to->scene;
	struct care_sleep sleep;
	struct trace trace;

	if (record->payload_length < HEAD_BYTES || memcmp(record->payload, to->boot.bytes, sizeof(to->boot)) != 0)
		return 0;
	if ((record->payload_length - HEAD_BYTES) % TRACE_BYTES != 0 || !front_page_take(&next, &scene->awaited_page))
		return error_set(error, -EBADMSG, "it is cut short, or names an impossible page");
	sleep.last_activity = bytes_take(&next, 8);
	sleep.woken_until = bytes_take(&next, 8);
	sleep.switched_off = bytes_take(&next, 1) != 0;
	sleep.kept_awake = bytes_take(&next, 1) != 0;
	care_resume(to->care, sleep, to->now);
	scene->incomplete_until = to->now + SCENE_RETURN_TIME;
	while (next < end) {
		if (!take_trace(&next, &trace))
			return error_set(error, -EBADMSG, "it describes an impossible surface");
		trace.is_due = trace.seen_at == STILL_THERE;
		trace.seen_at = MIN(trace.seen_at, to->now);
		traces_add(&scene->traces, &trace);
		scene->top_rank = scene->restored_rank = MAX(scene->top_rank, trace.rank);
	}
	return 0;
}
