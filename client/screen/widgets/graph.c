/* [graph]: a value's history, one column for each sample and the newest at the right. */
#include <errno.h>
#include <glib.h>
#include <math.h>
#include <string.h>

#include "client/screen/figure.h"
#include "client/screen/period.h"
#include "client/screen/widgets/gauge.h"

#define MOST_SAMPLES 512
#define SHORTEST_CHARACTERS 4
#define GRID_PITCH 6
#define LEAST_TOP_RATE (16 * 1024) /* bytes a second; otherwise an idle link's chatter would fill the graph */

struct graph {
	struct widget widget;
	struct gauge gauge;
	const struct template *history;
	char *history_taken;

	struct beat beat;
	double sum; /* of the readings since the last column */
	int readings;

	double samples[MOST_SAMPLES]; /* a ring; NAN where there was no figure */
	int count, newest;
	double lowest, highest; /* NAN while unset */
};

static const char *const keys[] = { "value", "min",  "max",   "text",	  "every", "history",
				    "label", "icon", "level", "label-at", NULL };

static struct graph *graph_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct graph, widget);
}

static int parse(struct widget *widget, const struct parser *parser)
{
	struct graph *graph = graph_of(widget);

	graph->beat.every = parser->values->every;
	if (gauge_parse(&graph->gauge, widget, parser, false) < 0 ||
	    widget_template(widget, parser, "history", &graph->history) < 0 ||
	    period_parse(widget->section, "every", &graph->beat.every, parser->error) < 0)
		return -EINVAL;
	widget->recorded = graph->gauge.value;
	return 0;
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
	char text[SCREEN_MAX_TEXT_BYTES + 1], *rest = NULL;
	double sample = 0;

	template_expand(graph->history, text);
	if (!graph->history || !template_is_complete(graph->history) || g_strcmp0(text, graph->history_taken) == 0)
		return false;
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

static enum change refresh(struct widget *widget)
{
	struct graph *graph = graph_of(widget);
	double lowest = gauge_read(graph->gauge.lowest, 0);
	double highest = gauge_read(graph->gauge.highest, graph->gauge.percent ? 100 : NAN);
	bool changed = take_history(graph) || differs(lowest, graph->lowest) || differs(highest, graph->highest);

	graph->lowest = lowest;
	graph->highest = highest;
	return changed ? CHANGE_PICTURE : CHANGE_NONE;
}

static enum change tick(struct widget *widget, struct moment now)
{
	struct graph *graph = graph_of(widget);
	double reading = gauge_read(graph->gauge.value, NAN);

	if (!isnan(reading)) {
		graph->sum += reading;
		graph->readings++;
	}
	if (!beat_take(&graph->beat, now.wall))
		return CHANGE_NONE;
	record(graph, graph->readings ? graph->sum / graph->readings : NAN);
	graph->sum = 0;
	graph->readings = 0;
	return CHANGE_PICTURE;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ SHORTEST_CHARACTERS * widget->typeface.metrics->digit_width, UNBOUNDED };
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
	const struct value *value = template_lone_value(graph->gauge.value);
	double peak = value && g_strcmp0(value->unit, "/s") == 0 ? LEAST_TOP_RATE : NAN;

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
	struct box box = graph->widget.body;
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
	.keys = keys,
	.size = sizeof(struct graph),
	.lines_up = true,
	.roomy_lines = 1,
	.parse = parse,
	.finish = finish,
	.refresh = refresh,
	.tick = tick,
	.draw = draw,
	.width = width,
	.height = height,
};
