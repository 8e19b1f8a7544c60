#include "client/ui/parts/gauge.h"

#include <math.h>

void gauge_assume_percent(struct widget *widget)
{
	gauge_of(widget)->assumes_percent = true;
}

double gauge_highest(const struct gauge *gauge)
{
	return content_number(&gauge->highest,
			      gauge->assumes_percent || g_strcmp0(gauge->value.unit, "%") == 0 ? 100 : NAN);
}

int gauge_check(struct widget *widget, const char **blamed, struct error *error)
{
	const struct gauge *gauge = gauge_of(widget);

	*blamed = content_if_any(&gauge->highest) ? "max" : "min";
	if (gauge_highest(gauge) <= content_number(&gauge->lowest, 0))
		return error_set(error, -EINVAL, "max must be more than min");
	return 0;
}

void gauge_refresh(struct widget *widget)
{
	static char widest_percentage[] = "000";
	struct gauge *gauge = gauge_of(widget);
	struct content text = gauge->text.text ? gauge->text : gauge->value;
	struct field *field = gauge->text_is_body ? &widget->field : &widget->caption.text;
	const char *unit = gauge->value.unit;
	double before = widget->fraction;

	if (!unit && gauge->assumes_percent && !content_if_any(&gauge->lowest) && !content_if_any(&gauge->highest)) {
		unit = "%";
		if (!gauge->text.text && text.varies && strlen(text.text) <= 3 && (text.partial || !isnan(text.number)))
			text.sample = widest_percentage;
	}
	field->unit = gauge->text.text ? NULL : unit;
	widget_note(widget, field_refresh(field, content_if_any(&text)));
	widget->fraction = fmax(gauge_fraction(content_number(&gauge->value, NAN), content_number(&gauge->lowest, 0),
					       gauge_highest(gauge)),
				isnan(gauge_highest(gauge)) && !gauge->assumes_percent ? NAN : 0);
	widget->stale |= !isnan(widget->fraction) && widget->fraction != before;
}

double gauge_fraction(double value, double lowest, double highest)
{
	if (isnan(value) || !(highest > lowest))
		return NAN;
	return fmax(0, fmin((value - lowest) / (highest - lowest), 1));
}

int gauge_steps_lit(double fraction, int steps)
{
	if (!(fraction > 0) || fraction >= 1 || steps < 2)
		return fraction > 0 ? steps : 0;
	return clamp_int((int)lround(fraction * steps), 1, steps - 1);
}
