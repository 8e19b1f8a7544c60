/* list, clear, page, brightness, power, wake, status, screenshot and wear. */
#include <unistd.h>

#include "tests/system/manage/expect.h"

/* It cannot enter root's build tree, but it can run a descriptor that is open already. */
#define AS_NOBODY "3< \"$BUILD_ROOT/oledctl\" setpriv --reuid 65534 --regid 65534 --clear-groups /proc/self/fd/3 "

#define SAMPLES "\"$SOURCE_ROOT\"/tests/interface/samples/1.0"

static struct shot before, after;

static void show_box(const char *options)
{
	write_file("box.pbm", "P1 1 1 0");
	must("oledctl image box.pbm --fit stretch %s", options);
}

static const char *front_page(void)
{
	return must("oledctl list | sed -n 's|^[^/]*/\\([^ ]*\\) *page .* shown .*|\\1|p'");
}

static const char *panel_state(void)
{
	return must("oledctl status | sed -n '/State/ { s/.* //p; q }'");
}

static void list_describes_each_surface_in_columns_and_in_json(UNUSED void **state)
{
	start_two_panels();
	show_box("--name '日本 \"x\"' --layer overlay --at -2,3 --size 10x20 --transparent --keep-awake --ttl 2h");
	show_box("--name 123456789");
	assert_string_equal(must("oledctl list | sed 's/^[^/]*//; s/1h59min/2h00min/; s/  */ /g'"),
			    "/123456789 page 0,0 128x64 shown never\n/日本 \"x\" overlay -2,3 10x20 shown 2h00min");
	must("oledctl list | sed 's/ \\(page\\|overlay\\).*//; s/日本/wide/' | awk '{ print length }' | uniq | wc -l | "
	     "grep -x 1");
	assert_string_equal(
		must("oledctl list --json | jq -c '.surfaces[1] | [.name, .layer, .x, .y, .width, .height, .shown, "
		     ".transparent, .stay, .keep_awake, .wants_keys, .expires_in > 7100, .uid == %u]'",
		     geteuid()),
		"[\"日本 \\\"x\\\"\",\"overlay\",-2,3,10,20,true,true,true,true,false,true,true]");
}

static void clear_removes_one_surface_or_all_of_the_panels(UNUSED void **state)
{
	start_two_panels();
	show_box("--name a");
	show_box("--name b");
	show_box("--name c");
	show_box("--name a --panel back");
	must("oledctl clear a && oledctl clear \"$(id -u)/b\" && oledctl clear never-there");
	assert_string_equal(must("oledctl list | wc -l"), "1");
	assert_string_equal(must("oledctl clear && oledctl list"), "");
	shot_take(&after, "");
	assert_int_equal(shot_lit(&after, 0, 0, 128, 64), 0);
	must("oledctl list --panel back | grep /a");
	expect_failure(1, "oledctl clear no-such-user/a", "there is no user 'no-such-user'");
}

static void only_root_clears_another_users_surfaces_and_a_stranger_is_told_the_group(UNUSED void **state)
{
	if (geteuid() != 0)
		skip();
	start_two_panels();
	must("chmod 755 . && chgrp daemon socket");
	expect_failure(3, AS_NOBODY "list --wait 1h", "sudo usermod -aG daemon $USER");
	must("chmod 666 socket");
	show_box("--name mine");
	must(AS_NOBODY "image --name theirs - < box.pbm");
	expect_failure(1, AS_NOBODY "clear root/mine", "only root");
	must(AS_NOBODY "page mine");
	assert_string_equal(front_page(), "mine");
	assert_contains(must("oledctl --complete clear ''"), "\tnobody/theirs\t");
	assert_contains(must("oledctl clear && oledctl list"), "nobody/theirs");
	assert_string_equal(must("oledctl clear nobody/ && oledctl list"), "");
}

static void pages_turn_in_name_order_and_can_be_held(UNUSED void **state)
{
	start_two_panels();
	must("oledctl page next");
	show_box("--name next");
	show_box("--name a");
	show_box("--name b");
	must("oledctl page next");
	assert_string_equal(front_page(), "next");
	must("oledctl page next");
	assert_string_equal(front_page(), "a");
	must("oledctl page previous && oledctl page previous");
	assert_string_equal(front_page(), "b");
	expect_failure(1, "oledctl page c", "no page named 'c'");

	/* The other panel's pages show that the timer is running. */
	show_box("--name x --panel back");
	show_box("--name y --panel back");
	must("oledctl page --hold \"$(id -un)/next\" && sed -i 's/interval = never/interval = 1s/' oledd.conf && kill "
	     "-HUP %d",
	     daemon_pid());
	eventually("oledctl list --panel back | grep '/x .*shown'");
	assert_string_equal(front_page(), "next");
	must("oledctl page b");
	eventually("oledctl list | grep '/b .*hidden'");
}

static void brightness_is_shown_set_and_stepped(UNUSED void **state)
{
	start_two_panels();
	assert_string_equal(must("oledctl brightness"), "60%");
	assert_string_equal(must("oledctl brightness 12,5%% && oledctl brightness --json"), "{\"brightness\": 12.5}");
	assert_string_equal(must("oledctl brightness +10 --json"), "{\"brightness\": 22.5}");
	assert_string_equal(must("oledctl brightness -30%% && oledctl brightness"), "0%");
	assert_string_equal(must("oledctl brightness --panel back +50 --json"), "{\"brightness\": 100}");
}

static void power_darkens_and_a_cycle_repaints(UNUSED void **state)
{
	start_two_panels();
	show_box("--size 9x9");
	shot_take(&before, "");
	must("oledctl power off");
	shot_take(&after, "");
	assert_int_equal(shot_lit(&after, 0, 0, 128, 64), 0);
	show_box("--size 9x9");
	assert_string_equal(panel_state(), "off");
	must("oledctl power on");
	assert_string_equal(panel_state(), "on");
	must("oledctl power off && oledctl wake");
	assert_string_equal(panel_state(), "on");

	for (const char *const *fault = (const char *const[]){ "noise", "brown-out", NULL }; *fault; fault++) {
		must("oledctl simulate %s", *fault);
		shot_take(&after, "");
		assert_false(shot_equal(&before, &after));
		must("oledctl power cycle");
		shot_take(&after, "");
		assert_true(shot_equal(&before, &after));
	}
}

static void status_counts_changed_pictures_for_each_panel(UNUSED void **state)
{
	start_two_panels();
	must("oledctl wake && oledctl status --json > before");
	show_box("--size 9x9");
	show_box("--size 9x9");
	must("oledctl status --json | jq -es '[.[].panels[0]] | .[1].frames - .[0].frames == 1 and .[1].bytes > "
	     ".[0].bytes' "
	     "before -");
	assert_string_equal(
		must("oledctl status --json --panel back | jq -c '[.version, (.panels[] | .name, .model, .width, "
		     ".height, .rotation, .state, .brightness, .errors, .simulated)]'"),
		"[\"" OLEDD_VERSION "\",\"back\",\"eo12832g\",32,128,90,\"on\",60,0,true]");
	assert_contains(must("oledctl status"), "Bus         i2c, simulated\n");
	assert_contains(shell_output(), "Picture     32x128, mono, turned 90 degrees\n");
}

static void a_screenshot_is_the_same_picture_in_every_format(UNUSED void **state)
{
	start_two_panels();
	setenv("OLED_PANEL", "back", 1);
	show_box("--at 1,2 --size 3x4");
	shot_take(&before, "");
	assert_true(before.width == 32 && shot_lit(&before, 1, 2, 3, 4) == 12 &&
		    shot_lit(&before, 0, 0, 32, 128) == 12);
	shot_take(&after, "--unrotated");
	assert_true(after.width == 128 && shot_lit(&after, 122, 1, 4, 3) == 12);

	must("oledctl screenshot --scale 2 a.PGM && oledctl screenshot --scale 2 - > png && "
	     "oledctl screenshot --scale 2 --format ppm b.png");
	assert_string_equal(must("identify -format '%%m %%wx%%h %%@, ' a.PGM png ppm:b.png"),
			    "PGM 64x256 6x8+2+4, PNG 64x256 6x8+2+4, PPM 64x256 6x8+2+4, ");
	expect_failure(1, "oledctl screenshot absent/a.png", "cannot write absent/a.png: No such file");
	expect_failure(1, "oledctl screenshot - > /dev/full", "No space left");
}

/* Wear is sampled once a minute, so this starts from a minute that was saved: a box of 4x2 at full brightness. */
static void wear_finds_the_worst_spot_and_maps_it(UNUSED void **state)
{
	must("cp " SAMPLES "/*.wear state && cp " SAMPLES "/oledd.conf .");
	daemon_restart();
	assert_contains(must("oledctl wear"), " hours at full brightness, at 10,100\nLife used      0.00% of a rated ");
	must("oledctl wear --json map.pgm | jq -e '(.worst_hours * 60 | round) == 1 and (.worst_hours / .mean_hours | "
	     "round) == 512 "
	     "and (.life_used_percent * .rated_hours / .worst_hours | round) == 100'");
	assert_string_equal(must("oledctl wear - | identify -format '%%m %%wx%%h %%@ %%[fx:maxima], ' - map.pgm"),
			    "PNG 32x128 4x2+10+100 1, PGM 32x128 4x2+10+100 1, ");
}

static void only_root_replaces_another_users_surface(UNUSED void **state)
{
	if (geteuid() != 0)
		skip();
	start_two_panels();
	must("chmod 711 . && chmod 666 \"$OLED_SOCKET\" && echo P1 1 1 0 > box.pbm && oledctl text --name mine x");
	must(AS_NOBODY "image --name nobody/theirs - < box.pbm && " AS_NOBODY "image --name other - < box.pbm");
	expect_failure(1, AS_NOBODY "image --name root/mine - < box.pbm", "only root can replace");
	expect_failure(1, "oledctl image --name nobody/theirs oledd.conf", "it is not a picture");
	assert_string_equal(must("oledctl list | cut -d ' ' -f 1 | sort"), "nobody/other\nnobody/theirs\nroot/mine");
	must("oledctl text --name nobody/theirs x");
	assert_string_equal(must("oledctl list | cut -d ' ' -f 1 | sort"), "nobody/other\nroot/mine\nroot/theirs");
	background("exec oledctl screen clock --name 65534/other");
	eventually("oledctl list > listed && grep root/other listed && ! grep nobody/ listed");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(list_describes_each_surface_in_columns_and_in_json),
		SYSTEM_TEST(clear_removes_one_surface_or_all_of_the_panels),
		SYSTEM_TEST(only_root_clears_another_users_surfaces_and_a_stranger_is_told_the_group),
		SYSTEM_TEST(pages_turn_in_name_order_and_can_be_held),
		SYSTEM_TEST(brightness_is_shown_set_and_stepped),
		SYSTEM_TEST(power_darkens_and_a_cycle_repaints),
		SYSTEM_TEST(status_counts_changed_pictures_for_each_panel),
		SYSTEM_TEST(a_screenshot_is_the_same_picture_in_every_format),
		SYSTEM_TEST(wear_finds_the_worst_spot_and_maps_it),
		SYSTEM_TEST(only_root_replaces_another_users_surface),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
