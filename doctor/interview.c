#include "doctor/interview.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/value.h"
#include "doctor/ask.h"
#include "doctor/catalogue.h"
#include "doctor/mend.h"
#include "doctor/proposal.h"
#include "doctor/trial.h"

#define CHOICES(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define LARGEST_SIDE 480

struct offer {
	const char *key, *value, *words;
};

static const struct offer on_i2c[] = {
	{ "size", "128x64", "0.96\" or 1.3\", about twice as wide as high" },
	{ "size", "128x32", "0.91\", a narrow strip" },
	{ "size", "96x16", "0.69\"" },
	{ "size", "64x48", "0.66\"" },
	{ "size", "64x32", "0.49\"" },
	{ "size", "72x40", "0.42\"" },
	{ 0 },
};

static const struct offer on_spi[] = {
	{ "", "none", "it is not on SPI" },
	{ "model", "ssd1306-128x64", "0.96\"" },
	{ "model", "sh1106-128x64", "1.3\"" },
	{ "model", "ssd1309-128x64", "2.42\"" },
	{ "model", "ssd1327-128x128", "1.5\", grey" },
	{ "model", "ssd1322-256x64", "2.8\" or 3.12\", grey" },
	{ "model", "ssd1331-96x64", "0.95\", colour" },
	{ "model", "ssd1351-128x128", "1.5\", colour" },
	{ 0 },
};

enum sight {
	SIGHT_RIGHT,
	SIGHT_UPSIDE_DOWN,
	SIGHT_POINTS_LEFT,
	SIGHT_POINTS_RIGHT,
	SIGHT_MIRRORED,
	SIGHT_EDGE_MISSING,
	SIGHT_STRIPED,
	SIGHT_NOTHING,
};

struct menu {
	GPtrArray *keys, *values, *lines;
};

static void add_offer(struct menu *menu, struct offer offer)
{
	g_ptr_array_add(menu->keys, (void *)offer.key);
	g_ptr_array_add(menu->values, g_strdup(offer.value));
	g_ptr_array_add(menu->lines, g_strdup_printf("%-19s %s", offer.value, offer.words));
}

static void add_boards(struct menu *menu, const char *bus)
{
	g_autoptr(GPtrArray) boards = catalogue_load();

	for (guint i = 0; i < boards->len; i++) {
		g_autofree char *name = catalogue_name(boards->pdata[i]);

		if (strcasecmp(catalogue_value(boards->pdata[i], "panel", "bus"), bus) == 0)
			add_offer(menu,
				  (struct offer){ "board", name, catalogue_value(boards->pdata[i], "board", "title") });
	}
}

static void forget(struct wishes *wishes)
{
	g_key_file_unref(wishes->keys);
	wishes->keys = g_key_file_new();
}

static const char *key_for_typed(const struct menu *menu, const char *typed)
{
	struct error ignored;
	struct size size;

	for (guint i = 0; i < menu->values->len; i++)
		if (strcasecmp(menu->values->pdata[i], typed) == 0)
			return menu->keys->pdata[i];
	return value_size(typed, LARGEST_SIDE, &size, &ignored) == 0 ? "size" : "model";
}

/* Returns as interview() does. */
static int ask_what_it_is(const struct sighting *display, struct wishes *wishes)
{
	g_autoptr(GPtrArray) keys = g_ptr_array_new(), values = g_ptr_array_new_with_free_func(g_free),
			     lines = g_ptr_array_new_with_free_func(g_free);
	struct menu menu = { keys, values, lines };
	const char *hint = display ? place_model(display->place) : NULL;
	g_autofree char *question =
		display ? g_strdup_printf("A display answers at 0x%02x on %s, but its size cannot be read.\n"
					  "Which size or board is it? You can also type a size, or a profile's name.",
					  display->place->address, display->adapter->path)
			: g_strdup("No display answers on I2C, and SPI cannot be probed.\n"
				   "If yours is on SPI, which is it? You can also type any profile's name.");
	struct error error;

	for (const struct offer *offer = display ? on_i2c : on_spi; offer->key; offer++)
		add_offer(&menu, *offer);
	add_boards(&menu, display ? "i2c" : "spi");
	g_ptr_array_add(lines, NULL);
	for (;;) {
		g_autofree char *typed = NULL;
		const int index =
			ask_choice(question, (const char *const *)lines->pdata, hint && strstr(hint, "128x32"), &typed);

		if (index < 0)
			return -ECANCELED;

		const char *key = typed ? key_for_typed(&menu, typed) : keys->pdata[index];

		if (!*key)
			return 0;
		forget(wishes);
		wishes_set(wishes, key, typed ? typed : values->pdata[index]);
		if (wishes_check(wishes, &error) < 0)
			printf("%s\n", error.message);
		else if (display ? wishes->on_i2c
				 : strcmp(key, "size") != 0 && wishes->on_spi != (strcmp(key, "board") == 0))
			return 1;
		else
			printf("That is no %s.\n", display ? "I2C panel" : "profile for SPI");
	}
}

static bool ask_line(const struct survey *survey, struct wishes *wishes, const char *key, const char *question,
		     const char *usual)
{
	for (;;) {
		g_autofree char *answer = ask_text(question, usual);

		if (!answer || (strcmp(key, "reset") == 0 && strcasecmp(answer, "none") == 0))
			return answer != NULL;

		g_autofree char *name = g_strconcat(answer[strspn(answer, "0123456789")] ? "" : "GPIO", answer, NULL);
		struct gpio_place place;
		struct error error;

		if (gpio_catalogue_find(&survey->gpio, name, &place, &error) == 0) {
			wishes_set(wishes, key, name);
			return true;
		}
		printf("%s\n", error.message);
	}
}

static int ask_wiring(const struct survey *survey, struct wishes *wishes)
{
	g_autoptr(GPtrArray) paths = g_ptr_array_new();
	struct error ignored;

	for (size_t i = 0; i < survey->spi.count; i++)
		g_ptr_array_add(paths, survey->spi.paths[i]);
	g_ptr_array_add(paths, NULL);

	const char *const *devices = (const char *const *)paths->pdata;
	const int device = devices[1] ? ask_choice("Which device has its chip select?", devices, 0, NULL) : 0;

	if (device < 0)
		return -ECANCELED;
	wishes_set(wishes, "bus", "spi");
	wishes_set(wishes, "device", devices[device]);
	wishes_check(wishes, &ignored);
	return ask_line(survey, wishes, "dc", "Which GPIO line goes to D/C?", "GPIO24") &&
			       ask_line(survey, wishes, "reset", "Which goes to RES, or none?", "GPIO25")
		       ? 1
		       : -ECANCELED;
}

static int ask_from_the_start(const struct survey *survey, const struct sighting *display, struct wishes *wishes)
{
	const int r = ask_what_it_is(display, wishes);

	return r > 0 && !display && !wishes_have(wishes, "board") ? ask_wiring(survey, wishes) : r;
}

static int configure(const struct survey *survey, const struct sighting *display, const struct wishes *wishes,
		     struct panel_settings *out, struct error *error)
{
	g_autofree char *name = NULL, *text = proposal_file(survey, wishes, &name);
	struct setup setup;

	if (!text && !display)
		return error_set(error, -EINVAL, "the configuration has that panel already");
	if (!text) {
		*out = display->owner->panel;
		return 0;
	}
	setup_parse(&setup, survey->setup.path, text);
	*error = setup.why;
	for (size_t i = 0; i < setup.config.count; i++)
		if (strcasecmp(setup.config.displays[i].hardware.panel.name, name) == 0)
			*out = setup.config.displays[i].hardware.panel;

	const int r = setup.failure;

	setup_finish(&setup);
	return r;
}

/* Returns an enum sight, -ECANCELED, or -EINVAL for wishes that cannot be tried. */
static int look(const struct survey *survey, const struct sighting *display, const struct wishes *wishes,
		struct picture *picture)
{
	static const char *const sights[] = {
		[SIGHT_RIGHT] = "Just that",
		[SIGHT_UPSIDE_DOWN] = "It is upside down",
		[SIGHT_POINTS_LEFT] = "The arrow points left",
		[SIGHT_POINTS_RIGHT] = "The arrow points right",
		[SIGHT_MIRRORED] = "The numbers are mirrored",
		[SIGHT_EDGE_MISSING] = "An edge is missing, or is on the wrong side",
		[SIGHT_STRIPED] = "It is striped or squashed, or much of it is missing",
		[SIGHT_NOTHING] = "Nothing, or only noise",
		NULL,
	};
	struct panel_settings settings = { 0 };
	const struct profile *driven;
	struct driver *driver;
	struct error error;

	if (configure(survey, display, wishes, &settings, &error) < 0 ||
	    trial_begin(&settings, &driver, &driven, &error) < 0) {
		printf("\nThat does not work: %s\n", error.message);
		return -EINVAL;
	}
	*picture = (struct picture){ settings.rotation, *driven };

	const int sight =
		ask_choice("The panel should now show a line along all four edges, a solid corner at the top\n"
			   "left, and an arrow that points up. What do you see?",
			   sights, SIGHT_RIGHT, NULL);

	trial_end(driver);
	return sight < 0 ? -ECANCELED : sight;
}

static int ask_about_edge(struct wishes *wishes, const struct picture *picture)
{
	const int edge = ask_choice("At which edge is the picture cut off?", CHOICES("Top", "Right", "Bottom", "Left"),
				    EDGE_LEFT, NULL);
	struct error error;
	int pixels;

	while (edge >= 0) {
		g_autofree char *answer = ask_text("By how many pixels? The ticks are 8 apart.", "2");

		if (!answer)
			break;
		if (value_int(answer, 1, LARGEST_SIDE, &pixels, &error) == 0) {
			mend_missing_edge(wishes, picture, (enum edge)edge, pixels);
			return 1;
		}
		printf("%s\n", error.message);
	}
	return -ECANCELED;
}

/* Returns as interview() does. */
static int mend(const struct survey *survey, const struct sighting *display, struct wishes *wishes,
		const struct picture *picture, enum sight sight)
{
	int answer;

	switch (sight) {
	case SIGHT_RIGHT:
		break;
	case SIGHT_UPSIDE_DOWN:
	case SIGHT_POINTS_LEFT:
	case SIGHT_POINTS_RIGHT:
		mend_turn(wishes, picture, sight == SIGHT_POINTS_LEFT ? 1 : sight == SIGHT_UPSIDE_DOWN ? 2 : 3);
		break;
	case SIGHT_MIRRORED:
		mend_mirror(wishes, picture);
		break;
	case SIGHT_EDGE_MISSING:
		return ask_about_edge(wishes, picture);
	case SIGHT_STRIPED:
		answer = ask_choice("Usually the size is wrong. If it is right, the rows are wired the other way.",
				    CHOICES("Choose another size or model", "Try the other wiring"), 0, NULL);
		if (answer <= 0)
			return answer < 0 ? -ECANCELED : ask_from_the_start(survey, display, wishes);
		mend_row_wiring(wishes, picture);
		break;
	case SIGHT_NOTHING:
		puts("\nThen the model or the wiring is wrong. Ctrl-C leaves without writing anything.");
		return ask_from_the_start(survey, display, wishes);
	}
	return 1;
}

static int ask_until_right(const struct survey *survey, const struct sighting *display, struct wishes *wishes)
{
	g_autofree char *last_shown = NULL;
	struct picture picture;
	struct error ignored;
	int r = display && display->owner ? 1 : ask_from_the_start(survey, display, wishes);

	while (r > 0) {
		const int sight = look(survey, display, wishes, &picture);

		if (sight == SIGHT_RIGHT || sight == -ECANCELED)
			return sight == SIGHT_RIGHT ? 1 : sight;
		if (sight >= 0) {
			g_free(last_shown);
			last_shown = g_key_file_to_data(wishes->keys, NULL, NULL);
			r = mend(survey, display, wishes, &picture, (enum sight)sight);
		} else if (last_shown) {
			g_key_file_load_from_data(wishes->keys, last_shown, (gsize)-1, G_KEY_FILE_NONE, NULL);
			g_clear_pointer(&last_shown, g_free);
			wishes_check(wishes, &ignored);
		} else {
			r = ask_from_the_start(survey, display, wishes);
		}
	}
	return r;
}

int interview(const struct survey *survey, const struct sighting *display, struct wishes *wishes)
{
	struct error ignored;
	int r;

	forget(wishes);
	wishes_check(wishes, &ignored);
	wishes->only_place = display ? display->place : NULL;
	ask_begin();
	r = ask_until_right(survey, display, wishes);
	ask_end();
	putchar('\n');
	return r;
}
