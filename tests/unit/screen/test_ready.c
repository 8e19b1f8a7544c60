/* The ready screens, at every size that a profile has, with usual, extreme and absent values. */
#include <stdio.h>

#include "common/file.h"
#include "common/paths.h"
#include "tests/unit/screen/rig.h"

#define MOST_FIELDS 64
#define HISTORY "-history=0 9 80 100 100 99 3 3 50 20 90 10 60 61 62 0 0 100"
#define MPD                                                                                                            \
	"spectrum=|mpd.title=Blue in Green|mpd.artist=Miles Davis|mpd.album=Kind of "                                  \
	"Blue|mpd.elapsed=61|mpd.new-volume=|"

struct scene {
	const char *screen;
	const char *values;
	const char *later;  /* other figures, whose first and last characters are the same */
	const char *needed; /* the values that must show at 128x32 and above, either way up */
	bool crowded;	    /* may need the margins of a small panel */
};

static const struct size sizes[] = { { 128, 64 }, { 128, 32 }, { 64, 128 }, { 32, 128 }, { 128, 128 }, { 256, 64 },
				     { 96, 64 },  { 72, 40 },  { 64, 48 },  { 64, 32 },	 { 96, 16 } };

static const struct scene scenes[] = {
	{ "system",
	  "hostname=raspberrypi|ip=192.168.1.42|cpu=8|memory=8|disk=8|temperature=8|load=8.18|uptime=8m|cpu" HISTORY,
	  "cpu=88|memory=88|disk=88|temperature=88|load=88.8|uptime=8h 11m", "ip cpu memory disk temperature", false },
	{ "system",
	  "hostname=living-room-media-server-2|ip=192.168.200.200|cpu=100|memory=100|disk=100|temperature=105|"
	  "load=128|uptime=23h 59m",
	  "", "ip cpu memory disk temperature", true },
	{ "system", "hostname=nas|ip=2001:db8:85a3:8d3:1319:8a2e:370:7348", "", "ip cpu", true },
	{ "system", "", "", "ip cpu memory disk", false },
	{ "network",
	  "interface=wlan0|wifi=70|ip=10.0.0.2|download=8K|upload=8.8M|received=8.1G|sent=8K|download" HISTORY,
	  "download=888K|upload=888M|received=888G|sent=8.1K", "ip download upload", false },
	{ "network", "interface=enx00e04c680123|ip=192.168.200.200|download=999M|upload=999M|received=999G|sent=999M",
	  "", "ip download upload", true },
	{ "network", "", "", "ip download upload", false },
	{ "storage",
	  "disks.0.percent=8|disks.0.free=8.1G|disks.0.total=29G|disk-read=8K|disk-write=8.1M|disk-read" HISTORY,
	  "disks.0.percent=88|disks.0.free=888G|disk-read=888K|disk-write=888M", "disks.0.percent", false },
	{ "storage",
	  "disks.0.percent=8|disks.0.free=8G|disks.count=2|disks.1.name=srv|disks.1.percent=8|disks.1.free=8.1T",
	  "disks.0.percent=88|disks.0.free=8.1G|disks.1.percent=88|disks.1.free=88T", "disks.0.percent disks.1.percent",
	  false },
	{ "storage",
	  "disks.0.percent=94|disks.0.free=0B|disks.count=4|disks.1.name=a-share-with-a-long-name|disks.1.percent=94|"
	  "disks.1.free=999M|disks.2.name=backup|disks.2.percent=82|disks.2.free=310G|disks.3.name=home|disks.3."
	  "percent=1|"
	  "disks.3.free=14T|disk-read=999M",
	  "", "disks.0.percent disks.1.percent disks.2.percent disks.3.percent", true },
	{ "storage", "disks.0.percent=--|disks.0.free=--|disks.0.total=--", "", "disks.0.percent", false },
	{ "clock", "", "clock=21:18", "", false },
	{ "clock", "clock=12:58|clock:am-pm=PM|day=Sep 30|day:first=Sep|day:second=30", "", "", false },
	{ "mpd", MPD "mpd.state=playing|mpd.duration=337|spectrum=4;7;9;6;", "mpd.elapsed=91", "mpd.title", true },
	{ "mpd", MPD "mpd.state=paused|mpd.duration=0", "", "mpd.title", true },
	{ "mpd", MPD "mpd.state=stopped", "", "", false },
	{ "mpd", MPD "mpd.state=playing|mpd.new-volume=100|mpd.volume=100", "", "mpd.volume", false },
	{ "now-playing", "title=Radio|state=paused|elapsed=12:34|duration=0:00", "", "title elapsed", false },
	{ "now-playing",
	  "title=Blue in Green|artist=Miles Davis|album=Kind of Blue|elapsed=1:11|duration=5:37|state=play",
	  "elapsed=1:01", "title artist elapsed", false },
	{ "now-playing",
	  "title=Shine On You Crazy Diamond (Parts I-V)|artist=The Royal Philharmonic Orchestra|"
	  "album=A very long name, remastered|elapsed=1:02:03|duration=1:15:00|state=paused",
	  "", "title artist elapsed", true },
	{ "now-playing", "title=夜に駆ける|artist=아이유|elapsed=1:23|duration=4:21|state=stopped", "", "title elapsed",
	  true },
	{ "now-playing", "title=Радио Ωμέγα|progress=40", "", "title", false },
	{ "now-playing", "", "", "title", false },
};

static unsigned faults;
static char place[256];

static void expect(bool holds, const char *rule, const char *detail)
{
	if (!holds)
		print_error("%s: %s %s\n", place, rule, detail);
	faults += !holds;
}

static void show(const struct scene *scene, struct size size, enum oled_depth depth)
{
	char path[PATH_MAX], *text = NULL;
	size_t length = 0;

	snprintf(place, sizeof(place), "%s at %dx%d with '%.40s'", scene->screen, size.width, size.height,
		 scene->values);
	snprintf(path, sizeof(path), "%s/screens/%s.screen", paths_data_directory(), scene->screen);
	assert_int_equal(file_read(path, INI_MAX_FILE_BYTES, &text, &length), 0);
	rig_open(text, size, depth);
	free(text);
	/* This machine's own network and disk are kept out. */
	for (const char *const *key = (const char *const[]){ "ip=--", "interface=--", "link=up",
							     "gateway=", "ssid=", "disk:fullest=5", NULL };
	     *key; key++)
		values_assign(screen_values(rig.screen), *key, strlen(*key), &(struct error){ "" });
	rig_give("%s", scene->values);
}

static bool encloses(struct box outer, struct box inner)
{
	struct box both = box_union(outer, inner);

	return memcmp(&both, &outer, sizeof(both)) == 0;
}

static void check_margins(const struct scene *scene)
{
	bool may_fill_height = rig.size.height < 32 || (scene->crowded && MIN(rig.size.width, rig.size.height) <= 48);
	struct box ink = rig_ink(box_of(rig.size));

	expect(!box_is_empty(ink), "is blank", "");
	expect(encloses(box_inset(box_of(rig.size), SHIFT_MARGIN, may_fill_height ? 0 : SHIFT_MARGIN), ink),
	       "has ink in its margins", "");
}

static size_t list_fields(const struct field *fields[MOST_FIELDS], const struct widget *owners[MOST_FIELDS])
{
	const struct document *document = screen_document(rig.screen);
	size_t count = 0;

	for (size_t i = 0; i < document->bindings->len; i++) {
		const struct widget *widget = document_binding(document, i)->widget;
		const struct field *own[] = { &widget->field, &widget->caption.label, &widget->caption.text };

		for (size_t f = 0; widget->placed && f < ARRAY_LENGTH(own); f++) {
			if (!own[f]->string)
				continue;
			assert_true(count < MOST_FIELDS);
			owners[count] = widget;
			fields[count++] = own[f];
		}
	}
	return count;
}

/* Only names may scroll or end in an ellipsis: never a figure, an address, a date or a fixed label. */
static bool may_give_way(const struct field *field, const struct widget *owner)
{
	static const char *const names[] = { "hostname",     "interface",    "disks.0.name", "disks.1.name",
					     "disks.2.name", "disks.3.name", "title",	     "artist",
					     "album",	     "mpd.title",    "mpd.artist",   "mpd.album" };
	const struct value *value =
		template_lone_value(binding_template(owner->owner, field == &owner->caption.label ? "label" : "text"));

	for (size_t i = 0; value && i < ARRAY_LENGTH(names); i++)
		if (g_str_has_prefix(value->key, names[i]))
			return true;
	return false;
}

static void check_nothing_is_clipped(void)
{
	const struct field *fields[MOST_FIELDS];
	const struct widget *owners[MOST_FIELDS];
	size_t count = list_fields(fields, owners);

	for (size_t i = 0; i < count; i++) {
		const struct stamp *stamp = fields[i]->stamp;

		expect((stamp && !stamp->cut) || fields[i]->squeezed || may_give_way(fields[i], owners[i]),
		       "cuts or scrolls", fields[i]->string);
		if (!stamp)
			continue;
		expect(encloses(box_overlap(widget_reach(owners[i]), box_of(rig.size)), stamp->box), "clips",
		       fields[i]->string);
		for (size_t j = 0; j < i; j++)
			expect(!fields[j]->stamp || box_is_empty(box_overlap(stamp->box, fields[j]->stamp->box)),
			       "prints over", fields[j]->string);
	}
}

static void check_needed_values(const struct scene *scene)
{
	const struct values *values = screen_values(rig.screen);
	g_auto(GStrv) keys = g_strsplit(scene->needed, " ", -1);

	for (char **key = keys; *key && MAX(rig.size.width, rig.size.height) >= 128; key++) {
		const struct value *value = values_find(values, *key);

		expect(value && value->printed, "leaves out", *key);
	}
}

static bool touches_a_graph(struct box patch)
{
	const struct document *document = screen_document(rig.screen);

	for (size_t i = 0; i < document->bindings->len; i++) {
		const struct widget *widget = document_binding(document, i)->widget;

		if (widget->placed && (widget->type == &graph_widget || widget->type == &bars_widget) &&
		    !box_is_empty(box_overlap(widget->body, patch)))
			return true;
	}
	return false;
}

/* The screensaver moves the picture over 5 by 5 places, so a pixel wears as the mean of such a patch. Graphs and
 * spectra move by themselves. */
static void check_no_solid_blocks(const struct scene *scene)
{
	bool large_type = strcmp(scene->screen, "clock") == 0 || strcmp(scene->screen, "now-playing") == 0 ||
			  strcmp(scene->screen, "mpd") == 0 || MIN(rig.size.width, rig.size.height) >= 96;
	int brightest = 0;

	for (int y = 0; y + 5 <= rig.size.height; y++) {
		for (int x = 0; x + 5 <= rig.size.width; x++) {
			int light = 0;

			for (int i = 0; i < 25; i++)
				light += rig_grey(x + i % 5, y + i / 5);
			if (light > brightest && !touches_a_graph((struct box){ x, y, 5, 5 }))
				brightest = light;
		}
	}

	char detail[32];

	snprintf(detail, sizeof(detail), "%d of 25 lit", brightest / 255);
	expect(brightest <= 255 * (large_type ? 19 : 15), "has a patch with", detail);
}

static void check_nothing_jumps(const struct scene *scene)
{
	const struct field *fields[MOST_FIELDS];
	const struct widget *owners[MOST_FIELDS];
	struct box inks[MOST_FIELDS], bodies[MOST_FIELDS];
	size_t count = list_fields(fields, owners);

	for (size_t i = 0; i < count; i++) {
		inks[i] = fields[i]->stamp ? fields[i]->stamp->box : fields[i]->box;
		bodies[i] = owners[i]->body;
	}
	rig_give("%s", scene->later);
	for (size_t i = 0; i < count; i++) {
		struct box ink = fields[i]->stamp ? fields[i]->stamp->box : fields[i]->box;
		bool anchored = owners[i]->type == &dial_widget || ink.x == inks[i].x ||
				ink.x + ink.width == inks[i].x + inks[i].width;

		expect(owners[i]->placed && anchored && memcmp(&bodies[i], &owners[i]->body, sizeof(ink)) == 0, "moves",
		       fields[i]->string);
	}
}

static void check_scenes(enum oled_depth depth)
{
	faults = 0;
	for (const struct scene *scene = scenes; scene < scenes + ARRAY_LENGTH(scenes); scene++) {
		for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
			show(scene, sizes[i], depth);
			check_margins(scene);
			check_nothing_is_clipped();
			check_needed_values(scene);
			check_no_solid_blocks(scene);
			check_nothing_jumps(scene);
			check_margins(scene);
			check_nothing_is_clipped();
		}
	}
	assert_int_equal(faults, 0);
}

static void every_screen_keeps_the_rules_in_one_bit(UNUSED void **state)
{
	check_scenes(OLED_DEPTH_MONO);
}

static void every_screen_keeps_the_rules_in_grey(UNUSED void **state)
{
	check_scenes(OLED_DEPTH_GREY);
}

static void every_screen_keeps_off_the_boundary_of_two_colour_glass(UNUSED void **state)
{
	faults = 0;
	for (const struct scene *scene = scenes; scene < scenes + ARRAY_LENGTH(scenes); scene++) {
		for (int split = 16; split <= 48; split += 32) {
			show(scene, WIDE, OLED_DEPTH_MONO);
			screen_set_split(rig.screen, split);
			rig_settle();
			expect(!rig_lit((struct box){ 0, split - 1, 128, 1 }) ||
				       !rig_lit((struct box){ 0, split, 128, 1 }),
			       "lies across the boundary at", split == 16 ? "16" : "48");
			check_nothing_is_clipped();
			check_needed_values(scene);
		}
	}
	assert_int_equal(faults, 0);
}

static void the_clock_fits_every_day_of_the_year(UNUSED void **state)
{
	faults = 0;
	for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
		const struct scene clock = { .screen = "clock", .values = "" };

		show(&clock, sizes[i], OLED_DEPTH_MONO);
		/* A step that visits every weekday, month and hour. */
		for (int step = 0; step < 40; step++) {
			rig.now.wall += 9 * DAY + 67 * MINUTE;
			rig_settle();
			check_margins(&clock);
			check_nothing_is_clipped();
		}
	}
	assert_int_equal(faults, 0);
}

static void progress_does_not_restart_the_title(UNUSED void **state)
{
	const struct scene player = { .screen = "now-playing",
				      .values = "title=Shine On You Crazy Diamond (Parts I-V)|artist=Pink Floyd|"
						"elapsed=9:57|duration=13:31|state=playing" };
	const struct box title = { 0, 0, 128, 13 };
	uint64_t undisturbed[100];

	show(&player, LOW, OLED_DEPTH_MONO);
	rig_run(SECOND);
	rig.frames = 0;
	for (size_t i = 0; i < ARRAY_LENGTH(undisturbed); i++) {
		rig_run(SECOND / 25);
		undisturbed[i] = rig_hash(title);
		assert_true(i == 0 || undisturbed[i] != undisturbed[i - 1]);
	}
	assert_int_equal(rig.frames, ARRAY_LENGTH(undisturbed));

	/* 10:00 is longer than 9:59, and makes a new layout. Each update rides on the next step's frame. */
	show(&player, LOW, OLED_DEPTH_MONO);
	rig_run(SECOND);
	rig.frames = 0;
	for (size_t i = 0; i < ARRAY_LENGTH(undisturbed); i++) {
		if (i % 10 == 0)
			rig_give("elapsed=%zu:%02zu|title=Shine On You Crazy Diamond (Parts I-V)", (597 + i / 10) / 60,
				 (597 + i / 10) % 60);
		else
			rig_run(SECOND / 25);
		assert_int_equal(rig_hash(title), undisturbed[i]);
	}
	assert_int_equal(rig.frames, ARRAY_LENGTH(undisturbed));
}

static void seconds_show_as_minutes(UNUSED void **state)
{
	show(&(struct scene){ .screen = "now-playing", .values = "title=A|elapsed=1:35|duration=5:37" }, WIDE,
	     OLED_DEPTH_MONO);

	const uint64_t picture = rig_hash(box_of(WIDE));

	show(&(struct scene){ .screen = "now-playing", .values = "title=A|elapsed=95|duration=337" }, WIDE,
	     OLED_DEPTH_MONO);
	assert_int_equal(rig_hash(box_of(WIDE)), picture);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(every_screen_keeps_the_rules_in_one_bit),
		RIG_TEST(every_screen_keeps_the_rules_in_grey),
		RIG_TEST(every_screen_keeps_off_the_boundary_of_two_colour_glass),
		RIG_TEST(the_clock_fits_every_day_of_the_year),
		RIG_TEST(progress_does_not_restart_the_title),
		RIG_TEST(seconds_show_as_minutes),
	};

	setenv("MPD_HOST", "/nonexistent", 1);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
