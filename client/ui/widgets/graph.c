/* [graph]: a value's history, one column for each sample and the newest at the right. */
#include <math.h>
#include <string.h>

#include "client/ui/figure.h"
#include "client/ui/parts/gauge.h"

#define MOST_SAMPLES 512
#define GRID_PITCH 6
#define LEAST_TOP_RATE (16 * 1024) /* bytes a second; otherwise an idle link's chatter would fill the graph */

struct graph {
	struct gauge gauge;
	struct content history;
	char *history_taken;

	uint64_t every;	 /* 0 for each tick */
	uint64_t period; /* of the last column, counted from 1 */
	double sum;	 /* of the readings since the last column */
	int readings;

	double samples[MOST_SAMPLES]; /* a ring; NAN where there was no figure */
	int count, newest;
	double lowest, highest; /* NAN while unset */
};

static const struct property properties[] = {
	GAUGE_PROPERTIES,
	{ PROPERTY("history", CONTENT, struct graph, history) },
	{ PROPERTY("every", DURATION, struct graph, every), .lowest = 40 },
	{ 0 },
};

static struct graph *graph_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct graph, gauge.widget);
}

static void finish(struct widget *widget)
{
	g_free(graph_of(widget)->history_taken);
}

static void record(struct graph *graph, double sample)
{
	graph->newest = (graph->newest + 1) % MOST_SAMPLES;
	graph->samples[graph->newest] = sample;
	graph->count = MIN(graph->count + 1, MOST_SAMPLES);
}

static double sample_at(const struct graph *graph, int age)
{
	return age < graph->count ? graph->samples[(graph->newest - age + MOST_SAMPLES) % MOST_SAMPLES] : NAN;
}

static bool take_history(struct graph *graph)
{
	const struct content *history = content_if_any(&graph->history);
	double sample = 0;

	if (!history || history->partial || g_strcmp0(history->text, graph->history_taken) == 0)
		return false;

	g_autofree char *text = g_strdup(history->text);
	char *rest = NULL;

	g_free(graph->history_taken);
	graph->history_taken = g_strdup(text);
	graph->count = 0;
	for (char *word = strtok_r(text, " \n", &rest); word; word = strtok_r(NULL, " \n", &rest))
		record(graph, figure_parse(word, &sample) ? sample : NAN);
	return true;
}

static bool differs(double a, double b)
{
	return a != b && !(isnan(a) && isnan(b));
}

static void refresh(struct widget *widget)
{
	struct graph *graph = graph_of(widget);
	double lowest = content_number(&graph->gauge.lowest, 0), highest = gauge_highest(&graph->gauge);

	gauge_refresh(widget);
	widget->stale |= take_history(graph) || differs(lowest, graph->lowest) || differs(highest, graph->highest);
	graph->lowest = lowest;
	graph->highest = highest;
}

static void tick(struct widget *widget, uint64_t wall)
{
	struct graph *graph = graph_of(widget);
	double reading = content_number(&graph->gauge.value, NAN);

	if (!isnan(reading)) {
		graph->sum += reading;
		graph->readings++;
	}
	if (graph->every && graph->period == wall / graph->every + 1)
		return;
	graph->period = graph->every ? wall / graph->every + 1 : 0;
	record(graph, graph->readings ? graph->sum / graph->readings : NAN);
	graph->sum = 0;
	graph->readings = 0;
	widget->stale = true;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ (SHORTEST_CHARACTERS - 1) * widget->typeface.metrics->digit_width, UNBOUNDED };
}

static struct span height(struct widget *widget, UNUSED struct look *look, int room)
{
	const struct font_metrics *font = widget->typeface.metrics;
	int line = font->cap_height + font->descent;
	/* The screen's type grows only while the graph can stay well ahead of it. */
	int least = font->size == FONT_SMALLEST ? line : 2 * line;

	return (struct span){ least, MAX(least, 2 * room) };
}

static double top_of_range(const struct graph *graph, int columns)
{
	double peak = g_strcmp0(graph->gauge.value.unit, "/s") == 0 ? LEAST_TOP_RATE : NAN;

	if (!isnan(graph->highest))
		return graph->highest;
	for (int age = 0; age < columns; age++)
		peak = fmax(peak, sample_at(graph, age));
	return peak > graph->lowest ? peak : graph->lowest + 1;
}

/* One dot in four, fixed to the panel, so that the fill stands still while the line moves over it. */
static void draw_fill(const struct brush *brush, int x, int top, int bottom)
{
	if (brush->depth != OLED_DEPTH_MONO) {
		brush_fill(brush, (struct box){ x, top, 1, bottom + 1 - top }, TONE_WASH);
		return;
	}
	for (int y = bottom; x % 2 == 0 && y > top; y -= 2)
		brush_fill(brush, (struct box){ x, y, 1, 1 }, TONE_FULL);
}

/* Where there is no history, graph paper shows the room that it will take. */
static void draw_paper(const struct brush *brush, struct box box, int x)
{
	int bottom = box.y + box.height - 1;

	if ((x - box.x) % 2 == 0)
		brush_fill(brush, (struct box){ x, bottom, 1, 1 }, TONE_FAINT);
	for (int y = bottom - GRID_PITCH; (x - box.x) % GRID_PITCH == 0 && y > box.y + 1; y -= GRID_PITCH)
		brush_fill(brush, (struct box){ x, y, 1, 1 }, TONE_FAINT);
}

/* -1 where there is no sample. */
static int row_of(const struct graph *graph, int x, double highest)
{
	struct box box = graph->gauge.widget.body;
	int age = box.x + box.width - 1 - x;
	double fraction = age < 0 ? NAN : gauge_fraction(sample_at(graph, age), graph->lowest, highest);

	return isnan(fraction) ? -1 : box.y + box.height - 1 - (int)lround(fraction * (box.height - 1));
}

static void draw(struct widget *widget, const struct brush *brush)
{
	const struct graph *graph = graph_of(widget);
	struct box box = widget->body;
	double highest = top_of_range(graph, box.width);
	int bottom = box.y + box.height - 1, before = -1, y = row_of(graph, box.x, highest);

	for (int x = box.x; x < box.x + box.width; x++) {
		int after = row_of(graph, x + 1, highest);

		if (y < 0) {
			draw_paper(brush, box, x);
		} else {
			/* Neighbours meet half way, so the line is one pixel thin on any slope. It rises from the
			 * ground where the history begins. */
			int start = x > box.x ? bottom : y;
			int from = before < 0 ? start : y + (before - y + (before < y) - (before > y)) / 2;
			int to = after < 0 ? y : y + (after - y) / 2;
			int top = MIN(y, MIN(from, to)), foot = MAX(y, MAX(from, to));

			draw_fill(brush, x, foot + 1, bottom);
			brush_fill(brush, (struct box){ x, top, 1, foot + 1 - top }, TONE_FULL);
		}
		before = y;
		y = after;
	}
}

const struct widget_type graph_widget = {
	.name = "graph",
	.properties = properties,
	.size = sizeof(struct graph),
	.lines_up = true,
	.roomy_lines = 1,
	.has_caption = true,
	.check = gauge_check,
	.finish = finish,
	.refresh = refresh,
	.tick = tick,
	.draw = draw,
	.width = width,
	.height = height,
};
