/* [bars]: a column for each number of a list, as in a spectrum. */
#include <math.h>

#include "client/ui/figure.h"
#include "client/ui/parts/gauge.h"
#include "client/ui/text/scroll.h"

#define PEAK_HOLD (SECOND / 2)
#define PEAK_FALL SECOND /* from the top to the bottom */

struct band {
	double value;
	double peak; /* as a fraction */
	uint64_t peak_at;
};

struct bars {
	struct widget widget;
	struct content values, highest;
	int gap;
	bool peak;
	int in_strokes; /* the index of its style */
	GArray *bands;
	double highest_seen;
};

static const char *const styles[] = { "solid", "strokes", NULL };

static const struct property properties[] = {
	{ PROPERTY("values", CONTENT, struct bars, values), .required = "{bands}" },
	{ PROPERTY("max", CONTENT, struct bars, highest), .parse = property_check_number },
	{ PROPERTY("gap", INTEGER, struct bars, gap), .highest = 64 },
	{ PROPERTY("peak", SWITCH, struct bars, peak) },
	{ PROPERTY("style", WORD, struct bars, in_strokes), .words = styles },
	{ 0 },
};

static struct bars *bars_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct bars, widget);
}

static void init(struct widget *widget)
{
	bars_of(widget)->gap = 1;
	bars_of(widget)->highest_seen = 100;
	bars_of(widget)->bands = g_array_new(FALSE, TRUE, sizeof(struct band));
}

static int check(struct widget *widget, const char **blamed, struct error *error)
{
	*blamed = "max";
	return content_number(&bars_of(widget)->highest, 1) <= 0 ? error_set(error, -EINVAL, "max must be more than 0")
								 : 0;
}

static void finish(struct widget *widget)
{
	g_array_unref(bars_of(widget)->bands);
}

static void refresh(struct widget *widget)
{
	struct bars *bars = bars_of(widget);
	g_autofree char *text = g_strdup(bars->values.text && !bars->values.partial ? bars->values.text : "");
	char *rest = text;
	guint count = 0;

	for (const char *word; (word = strtok_r(rest, " ,;\n", &rest)); count++) {
		double value = 0;

		if (count == bars->bands->len)
			g_array_set_size(bars->bands, count + 1);
		figure_parse(word, &value);
		g_array_index(bars->bands, struct band, count).value = value;
		bars->highest_seen = fmax(bars->highest_seen, value);
	}
	g_array_set_size(bars->bands, count);
	widget->stale = true;
}

/* The screen's font grows only while the bars can stay well ahead of it. */
static struct span height(struct widget *widget, UNUSED struct look *look, UNUSED int room)
{
	const struct font_metrics *font = widget->typeface.metrics;

	return (struct span){ (font->cap_height + font->descent) * (font->size == FONT_SMALLEST ? 1 : 2), UNBOUNDED };
}

/* Where the mark above a band stands now. */
static double follow_peak(struct band *band, double fraction, const struct brush *brush)
{
	uint64_t fall_from = band->peak_at + PEAK_HOLD;
	double peak = band->peak - (double)(brush->now - MIN(fall_from, brush->now)) / PEAK_FALL;

	if (fraction >= peak) {
		band->peak = fraction;
		band->peak_at = brush->now;
		return fraction;
	}
	brush_again(brush, MAX(fall_from, brush->now - brush->now % SCROLL_STEP + SCROLL_STEP));
	return peak;
}

/* With more numbers than pixels, a column shows the highest of its share. */
static void draw(struct widget *widget, const struct brush *brush)
{
	const struct bars *bars = bars_of(widget);
	const struct box box = widget->body;
	const int count = (int)bars->bands->len, columns = MIN(count, box.width), bottom = box.y + box.height;
	const double highest = content_number(&bars->highest, bars->highest_seen);

	if (count == 0) {
		brush_dotted(brush, (struct box){ box.x, bottom - 1, box.width, 1 });
		return;
	}

	const int gap = MIN(bars->gap, box.width / columns - 1), pitch = (box.width + gap) / columns;
	int x = box.x + (box.width + gap - pitch * columns) / 2;
	struct brush own = *brush;

	for (int i = 0; i < columns; i++, x += pitch) {
		struct band *band = &g_array_index(bars->bands, struct band, i * count / columns);
		double fraction = 0;

		for (int j = 0; j < (i + 1) * count / columns - i * count / columns; j++)
			fraction = fmax(fraction, gauge_fraction(band[j].value, 0, highest));

		int lit = gauge_steps_lit(fraction, box.height);
		int peak = bars->peak ? gauge_steps_lit(follow_peak(band, fraction, brush), box.height) : 0;

		own.colour = colour_for_level(widget->shade, fraction);
		if (!lit)
			brush_fill(&own, (struct box){ x, bottom - 1, 1, 1 }, TONE_FAINT);
		for (int across = 0; lit && across < pitch - gap; across += 1 + bars->in_strokes)
			brush_fill(&own, (struct box){ x + across, bottom - lit, 1, lit }, TONE_FULL);
		if (peak > lit)
			brush_fill(&own, (struct box){ x, bottom - peak, pitch - gap, 1 }, TONE_QUIET);
	}
}

const struct widget_type bars_widget = {
	.name = "bars",
	.properties = properties,
	.size = sizeof(struct bars),
	.has_caption = true,
	.roomy_lines = 1,
	.init = init,
	.check = check,
	.finish = finish,
	.refresh = refresh,
	.draw = draw,
	.width = widget_any_width,
	.height = height,
};
