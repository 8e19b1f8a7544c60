#include "client/screen/widgets/gauge.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static int check_figure(const struct widget *widget, const char *key, const struct template *template,
			struct error *error)
{
	const struct ini_entry *entry = ini_find(widget->section, key);

	if (template && template_is_constant(template) && isnan(gauge_read(template, 0)))
		return ini_fail(entry, error, "'%.40s' is not a figure; use one such as 100, 47.5 or 10M, or a {value}",
				entry->value);
	return 0;
}

static int check_range(const struct gauge *gauge, const struct widget *widget, struct error *error)
{
	if (check_figure(widget, "value", gauge->value, error) < 0 ||
	    check_figure(widget, "min", gauge->lowest, error) < 0 ||
	    check_figure(widget, "max", gauge->highest, error) < 0)
		return -EINVAL;
	if (gauge_read(gauge->highest, gauge->percent ? 100 : NAN) <= gauge_read(gauge->lowest, 0))
		return ini_fail(ini_find(widget->section, gauge->highest ? "max" : "min"), error,
				"max must be more than min");
	return 0;
}

int gauge_parse(struct gauge *gauge, struct widget *widget, const struct parser *parser, bool assume_percent)
{
	struct field *text = &widget->caption.text;

	if (widget_require(widget, parser, "value", "{cpu}", &gauge->value) < 0 ||
	    widget_template(widget, parser, "min", &gauge->lowest) < 0 ||
	    widget_template(widget, parser, "max", &gauge->highest) < 0 ||
	    widget_template(widget, parser, "text", &text->template) < 0)
		return -EINVAL;

	struct value *value = template_lone_value(gauge->value);
	const char *unit = value ? value->unit : NULL;

	if (!unit && assume_percent && !gauge->lowest && !gauge->highest) {
		unit = "%";
		if (value)
			value->widest = "000";
	}
	gauge->percent = assume_percent || (unit && strcmp(unit, "%") == 0);
	if (!ini_find(widget->section, "text")) {
		text->template = gauge->value;
		text->unit = unit;
	}
	if (!widget->caption.symbol.level && unit && strcmp(unit, "%") == 0)
		widget->caption.symbol.level = gauge->value;
	return check_range(gauge, widget, parser->error);
}

double gauge_read(const struct template *template, double fallback)
{
	return !template || template_figure(template, &fallback) ? fallback : NAN;
}

double gauge_fraction(double value, double lowest, double highest)
{
	if (isnan(value) || !(highest > lowest))
		return NAN;
	return fmax(0, fmin((value - lowest) / (highest - lowest), 1));
}
