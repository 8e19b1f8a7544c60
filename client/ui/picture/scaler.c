#include "client/ui/picture/scaler.h"

#include <stdlib.h>
#include <string.h>

/* Along each axis, a source pixel is `to` units long and a result pixel `from` units, so overlaps are whole. */

bool scaler_init(struct scaler *scaler, struct box from, struct size to)
{
	size_t count = (size_t)to.width * (size_t)to.height;

	*scaler = (struct scaler){ .from = from, .to = to, .pixels = calloc(count, sizeof(uint32_t)) };
	if (from.width == to.width && from.height == to.height)
		return scaler->pixels != NULL;
	scaler->sums = calloc(count, sizeof(*scaler->sums));
	scaler->row = calloc((size_t)to.width, sizeof(*scaler->row));
	return scaler->pixels && scaler->sums && scaler->row;
}

void scaler_finish(struct scaler *scaler)
{
	free(scaler->pixels);
	free(scaler->sums);
	free(scaler->row);
	*scaler = (struct scaler){ 0 };
}

/* The part of the run inside `from`, measured from its corner. */
static struct run crop(const struct run *run, struct box from)
{
	int x = run->x - from.x;
	int skipped = MIN(x < 0 ? (run->step - 1 - x) / run->step : 0, run->count);

	x += skipped * run->step;
	return (struct run){ .pixels = run->pixels + skipped,
			     .count = MIN(run->count - skipped, (from.width - x + run->step - 1) / run->step),
			     .x = x,
			     .step = run->step,
			     .y = run->y - from.y };
}

static void sum_row(struct scaler *scaler, const struct run *run)
{
	int cell = 0, cell_end = scaler->from.width;

	memset(scaler->row, 0, (size_t)scaler->to.width * sizeof(*scaler->row));
	for (int i = 0; i < run->count; i++) {
		int at = (run->x + i * run->step) * scaler->to.width;
		int end = at + scaler->to.width;
		uint32_t pixel = run->pixels[i];

		while (at < end) {
			uint32_t weight;

			for (; cell_end <= at; cell++)
				cell_end += scaler->from.width;
			weight = (uint32_t)(MIN(end, cell_end) - at);
			scaler->row[cell][0] += weight * (pixel & 0xff);
			scaler->row[cell][1] += weight * (pixel >> 8 & 0xff);
			scaler->row[cell][2] += weight * (pixel >> 16 & 0xff);
			scaler->row[cell][3] += weight * (pixel >> 24);
			at += (int)weight;
		}
	}
}

static void spread_row(struct scaler *scaler, int y)
{
	int end = (y + 1) * scaler->to.height;

	for (int at = y * scaler->to.height; at < end;) {
		int cell = at / scaler->from.height;
		int weight = MIN(end, (cell + 1) * scaler->from.height) - at;

		for (int x = 0; x < scaler->to.width; x++)
			for (int channel = 0; channel < 4; channel++)
				scaler->sums[cell * scaler->to.width + x][channel] +=
					(uint64_t)weight * scaler->row[x][channel];
		at += weight;
	}
}

void scaler_add(struct scaler *scaler, const struct run *run)
{
	struct run inside = crop(run, scaler->from);

	if (inside.y < 0 || inside.y >= scaler->from.height)
		return;
	if (scaler->sums) {
		sum_row(scaler, &inside);
		spread_row(scaler, inside.y);
		return;
	}
	for (int i = 0; i < inside.count; i++)
		scaler->pixels[inside.y * scaler->to.width + inside.x + i * inside.step] = inside.pixels[i];
}

void scaler_resolve(struct scaler *scaler)
{
	uint64_t area = (uint64_t)scaler->from.width * (uint64_t)scaler->from.height;

	for (int i = 0; scaler->sums && i < scaler->to.width * scaler->to.height; i++)
		for (int channel = 0; channel < 4; channel++)
			scaler->pixels[i] |= (uint32_t)((scaler->sums[i][channel] + area / 2) / area) << 8 * channel;
}
