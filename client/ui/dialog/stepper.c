/* The number is as large as fits, over a track that shows where it stands. Touch adds keys for less, more and OK. */
#include "client/ui/dialog/stepper.h"

#include <inttypes.h>
#include <math.h>

#include "client/ui/parts/gauge.h"

#define LARGEST_SIZE 32
#define TRACK_HEIGHT 3
#define GAP 2
#define LOWEST_STACKED 40 /* below this height, OK stands beside the number */
#define NARROWEST_FLANKED 90
#define MOST_STEPS 10
#define TEXT_SIZE 24

enum meaning {
	MEANS_LESS = -1,
	MEANS_OK,
	MEANS_MORE,
};

static const struct icon key_icons[] = {
	{ "less", { ".......", ".......", ".......", "#######", ".......", ".......", "......." } },
	{ "ok", { ".......", "......#", ".....#.", "#...#..", ".#.#...", "..#....", "......." } },
	{ "more", { "...#...", "...#...", "...#...", "#######", "...#...", "...#...", "...#..." } },
};

/* Numbers count in units of the last decimal, so that 0.1 + 0.2 is 0.3. */
struct stepper {
	struct keypad keypad;
	int64_t lowest, highest, step, start, value;
	int64_t scale;
	int decimals;
	char *unit; /* with its space */
	char text[TEXT_SIZE];

	struct box number, track;
	struct text_style style;
	struct scroller lettering;
};

static struct stepper *stepper_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct stepper, keypad.widget);
}

static void format(const struct stepper *stepper, int64_t value, char text[static TEXT_SIZE])
{
	const int64_t size = value < 0 ? -value : value;

	g_snprintf(text, TEXT_SIZE, "%s%" PRId64 "%s%.*" PRId64, value < 0 ? "-" : "", size / stepper->scale,
		   stepper->decimals ? "." : "", stepper->decimals, size % stepper->scale);
}

static bool is_whole(double number)
{
	return fabs(number - round(number)) <= fabs(number) * 1e-15;
}

int stepper_set_range(struct widget *widget, const struct stepper_range *range, struct error *error)
{
	const double numbers[] = { range->lowest, range->highest, range->step, range->start };
	const char *unit = range->unit ? range->unit : "";
	struct stepper *stepper = stepper_of(widget);
	double scale = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(numbers); i++) {
		if (!(fabs(numbers[i]) <= STEPPER_LIMIT))
			return error_set(error, -ERANGE, "%g is out of range; numbers go up to %.0f", numbers[i],
					 STEPPER_LIMIT);
		for (; stepper->decimals < STEPPER_MOST_DECIMALS && !is_whole(numbers[i] * scale); stepper->decimals++)
			scale *= 10;
	}
	if (range->lowest > range->highest)
		return error_set(error, -EINVAL, "the minimum, %.10g, is above the maximum, %.10g", range->lowest,
				 range->highest);
	if (round(range->step * scale) < 1)
		return error_set(error, -EINVAL, "a step of %g is too small; give at least 0.000001", range->step);
	if (range->start < range->lowest || range->start > range->highest)
		return error_set(error, -EINVAL,
				 "the default, %.10g, is not between the minimum, %.10g, and the maximum, %.10g",
				 range->start, range->lowest, range->highest);
	stepper->scale = llround(scale);
	stepper->lowest = llround(range->lowest * scale);
	stepper->highest = llround(range->highest * scale);
	stepper->step = llround(range->step * scale);
	stepper->value = stepper->start = llround(range->start * scale);
	stepper->unit = g_strconcat(g_unichar_isalpha(g_utf8_get_char_validated(unit, -1)) ? " " : "", unit, NULL);
	format(stepper, stepper->value, stepper->text);
	return 0;
}

bool stepper_revert(struct widget *widget)
{
	struct stepper *stepper = stepper_of(widget);
	const bool moves = stepper->value != stepper->start;

	stepper->value = stepper->start;
	format(stepper, stepper->value, stepper->text);
	return moves;
}

const char *stepper_text(const struct widget *widget)
{
	return stepper_of(widget)->text;
}

static void finish(struct widget *widget)
{
	g_free(stepper_of(widget)->unit);
	text_destroy(stepper_of(widget)->lettering.text);
	keypad_finish(widget);
}

/* It leaves a third of the panel for a title, which may wrap. */
static struct span height(struct widget *widget, struct look *look, UNUSED int room)
{
	keypad_limit_font(widget, look);
	return (struct span){ (look->panel.height - 2 * SHIFT_MARGIN) * 2 / 3, UNBOUNDED };
}

static void add_key(struct stepper *stepper, struct box box, enum meaning meaning)
{
	keypad_add(&stepper->keypad, box, meaning, &key_icons[meaning - MEANS_LESS]);
}

/* Returns what is left for the number. */
static struct box place_keys(struct stepper *stepper, struct box box)
{
	const bool is_stacked = box.height >= LOWEST_STACKED || box.width < NARROWEST_FLANKED;
	const int side = box.width / (is_stacked ? 3 : 6), low = MIN(box.height * 2 / 5, 32);

	if (box.width < box.height / 2) {
		const int high = box.height / 4;

		add_key(stepper, (struct box){ box.x, box.y, box.width, high - GAP }, MEANS_MORE);
		add_key(stepper, (struct box){ box.x, box.y + 2 * high + GAP, box.width, high - GAP }, MEANS_LESS);
		add_key(stepper, (struct box){ box.x, box.y + 3 * high + GAP, box.width, high - GAP }, MEANS_OK);
		return (struct box){ box.x, box.y + high, box.width, high };
	}
	if (is_stacked) {
		const int y = box.y + box.height - low;

		add_key(stepper, (struct box){ box.x, y, side - GAP, low }, MEANS_LESS);
		add_key(stepper, (struct box){ box.x + side, y, side - GAP, low }, MEANS_MORE);
		add_key(stepper, (struct box){ box.x + 2 * side, y, box.width - 2 * side, low }, MEANS_OK);
		return (struct box){ box.x, box.y, box.width, box.height - low - GAP - 1 };
	}
	add_key(stepper, (struct box){ box.x, box.y, side, box.height }, MEANS_LESS);
	add_key(stepper, (struct box){ box.x + box.width - 2 * side - GAP, box.y, side, box.height }, MEANS_MORE);
	add_key(stepper, (struct box){ box.x + box.width - side, box.y, side, box.height }, MEANS_OK);
	return (struct box){ box.x + side + GAP, box.y, box.width - 3 * (side + GAP), box.height };
}

/* One size suits both limits, so that it does not jump. */
static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	struct stepper *stepper = stepper_of(widget);
	const int64_t limits[] = { stepper->lowest, stepper->highest };

	keypad_clear(&stepper->keypad);
	stepper->number = box = stepper->keypad.controls.touch ? place_keys(stepper, box) : box;
	stepper->track = (struct box){ box.x, box.y + box.height - TRACK_HEIGHT, box.width,
				       box.height >= 2 * FONT_SMALLEST ? TRACK_HEIGHT : 0 };
	stepper->number.height -= stepper->track.height + 1;
	stepper->style = (struct text_style){ .font = widget->typeface.name,
					      .largest = LARGEST_SIZE,
					      .smooth = widget->typeface.smooth,
					      .align = ALIGN_CENTRE,
					      .vertical = ALIGN_CENTRE };
	for (size_t i = 0; i < ARRAY_LENGTH(limits); i++) {
		char text[TEXT_SIZE];

		format(stepper, limits[i], text);

		g_autofree char *whole = g_strconcat(text, stepper->unit, NULL);

		stepper->style.largest = text_measure(whole, &stepper->style, box_size(stepper->number)).size;
	}
	stepper->style.overflow = TEXT_WRAP;
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct stepper *stepper = stepper_of(widget);
	g_autofree char *whole = g_strconcat(stepper->text, stepper->unit, NULL);
	const double fraction =
		gauge_fraction((double)stepper->value, (double)stepper->lowest, (double)stepper->highest);
	struct box track = stepper->track;

	scroller_set(&stepper->lettering, whole, &stepper->style, box_size(stepper->number));
	scroller_draw(&stepper->lettering, brush, (struct point){ stepper->number.x, stepper->number.y }, TONE_FULL);
	brush_dotted(brush, box_inset(track, 0, 1));
	track.width = gauge_steps_lit(fraction, track.width);
	brush_fill(brush, track, TONE_FULL);
	keypad_draw(&stepper->keypad, brush);
	for (int i = 0; i < keypad_count(&stepper->keypad); i++)
		brush_frame(brush, keypad_at(&stepper->keypad, i)->box, TONE_FULL);
}

/* At full speed a move is a tenth of any range. In a wide one, the speeds before that stay fine. */
static int64_t stride(int64_t count, int steps)
{
	const double speed = (steps - 1.0) / (MOST_STEPS - 1);

	return MAX(MIN(steps, MAX(count / 10, 1)), (int64_t)(speed * speed * speed * (double)count / 10));
}

/* Steps count from the minimum. A start or a maximum that lies between two of them is still reached. */
static enum action move(struct stepper *stepper, int rise, int steps)
{
	const int64_t above = stepper->value - stepper->lowest, before = stepper->value;
	const int64_t index = (above + (rise < 0 ? stepper->step - 1 : 0)) / stepper->step;
	const int64_t distance = rise * stride((stepper->highest - stepper->lowest) / stepper->step, steps);

	stepper->value = CLAMP(stepper->lowest + (index + distance) * stepper->step, stepper->lowest, stepper->highest);
	return stepper->value == before ? ACTION_TAKEN : ACTION_MOVED;
}

/* A lone button can go only one way, so it raises the number and goes round. */
static enum action on_key(struct stepper *stepper, const struct input *input)
{
	const bool is_lone = stepper->keypad.controls.arrows == 1 && input_rise(input) != 0;
	const int64_t before = stepper->value;

	if (input->key == KEY_IS_ENTER)
		return input->repeats ? ACTION_TAKEN : ACTION_DONE;
	if (input->key == KEY_IS_PAGE_UP || input->key == KEY_IS_PAGE_DOWN)
		return move(stepper, input->key == KEY_IS_PAGE_UP ? 1 : -1, MOST_STEPS);
	if (input->key == KEY_IS_END)
		stepper->value = stepper->highest;
	else if (input->key == KEY_IS_HOME || (is_lone && before == stepper->highest && !input->repeats))
		stepper->value = stepper->lowest;
	else
		return move(stepper, is_lone ? 1 : input_rise(input), input->steps);
	return stepper->value == before ? ACTION_TAKEN : ACTION_MOVED;
}

static bool repeats(int meaning)
{
	return meaning != MEANS_OK;
}

static enum action on_touch(struct stepper *stepper, const struct input *input)
{
	const int struck = keypad_touch(&stepper->keypad, input, repeats);

	if (struck == NO_KEYCAP)
		return input->repeats ? ACTION_IGNORED : ACTION_TAKEN;

	const int meaning = keypad_at(&stepper->keypad, struck)->meaning;

	return meaning == MEANS_OK ? ACTION_DONE : move(stepper, meaning, input->steps);
}

static enum action input(struct widget *widget, const struct input *input)
{
	struct stepper *stepper = stepper_of(widget);
	const enum action action =
		input->type == OLED_EVENT_KEY_PRESS ? on_key(stepper, input) : on_touch(stepper, input);

	format(stepper, stepper->value, stepper->text);
	return action;
}

const struct widget_type stepper_widget = {
	.name = "stepper",
	.size = sizeof(struct stepper),
	.keys = KEYS_ARROWS | KEY_BIT(KEY_IS_PAGE_UP) | KEY_BIT(KEY_IS_PAGE_DOWN) | KEY_BIT(KEY_IS_HOME) |
		KEY_BIT(KEY_IS_END) | KEY_BIT(KEY_IS_ENTER),
	.init = keypad_init,
	.finish = finish,
	.draw = draw,
	.width = keypad_width,
	.height = height,
	.place = place,
	.input = input,
};
