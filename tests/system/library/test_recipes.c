/* docs/recipes.md. The commands are taken from the page itself. */
#include <signal.h>
#include <unistd.h>

#include "tests/support/harness.h"

#define PYTHON "/usr/bin/python3 -B -W error::ResourceWarning "

static struct shot expected, actual;

/* Starts the daemon, and writes the first block of code under that heading to the file "recipe". */
static void start(const char *model, const char *heading)
{
	daemon_start_sim(model, "[pages]\ninterval = never\n[screensaver]\nenabled = no");
	must("sed -n '/^## %s$/,/^```$/p' \"$SOURCE_ROOT/docs/recipes.md\" | sed '1,/^```/d; $d' > recipe && test -s "
	     "recipe && "
	     "cp \"$SOURCE_ROOT\"/client/examples/*.py .",
	     heading);
}

static void need_namespaces(void)
{
	if (shell("unshare --map-root-user --mount --pid --fork --mount-proc true") != 0)
		skip();
}

static void assert_shows_the_same_as(const char *command)
{
	shot_take(&actual, "");
	must("oledctl clear && %s", command);
	shot_take(&expected, "");
	assert_true(shot_equal(&actual, &expected) && shot_lit(&actual, 0, 0, actual.width, actual.height) > 0);
}

static void ffmpeg_plays_a_film_to_its_last_frame(UNUSED void **state)
{
	start("ssd1306-128x64", "Video");
	must("ffmpeg -v error -f lavfi -i \"color=black:256x128:d=0.4, "
	     "drawbox=64:32:64:32:white:fill:enable='gt(t,0.2)'\" "
	     "-q:v 1 -c:v mpeg4 film.mp4 && sh recipe");
	shot_take(&actual, "");
	assert_in_range(shot_lit(&actual, 32, 16, 32, 16), 30 * 14, 32 * 16);
	assert_int_equal(shot_lit(&actual, 0, 0, 128, 64), shot_lit(&actual, 31, 15, 34, 18));
}

static void a_luma_script_draws_the_same_picture_after_one_line_is_changed(UNUSED void **state)
{
	start("ssd1306-128x64", "A luma.oled script");
	must(PYTHON "recipe");
	shot_take(&actual, "");
	assert_int_equal(shot_lit(&actual, 0, 0, 128, 1) + shot_lit(&actual, 127, 0, 1, 64), 128 + 64);
	assert_true(shot_lit(&actual, 8, 8, 40, 12) > 20);

	write_file("reference.py", "import atexit\nfrom luma.core.device import dummy\ni2c = dict\n"
				   "def ssd1306(bus, **options):\n"
				   "    device = dummy(mode='1', **options)\n"
				   "    atexit.register(lambda: device.image.save('luma.pbm'))\n"
				   "    return device\n");
	for (const char *const *module = (const char *const[]){ "reference", "oledd_luma", NULL }; *module; module++)
		must("sed 's/^from luma.oled.device import /from %s import i2c, /' "
		     "\"$SOURCE_ROOT/tests/system/library/luma_script.py\" > stats.py && " PYTHON "stats.py",
		     *module);
	must("oledctl list | grep '/stats .*shown'");
	assert_string_equal(must("oledctl brightness"), "20%");
	assert_shows_the_same_as("oledctl image luma.pbm");
}

static void a_luma_script_keeps_its_colours_and_outlives_a_crash(UNUSED void **state)
{
	start("ssd1351-128x128", "A luma.oled script");
	write_file("loop.py", "import time\nfrom luma.core.render import canvas\nfrom oledd_luma import spi, ssd1351\n"
			      "device = ssd1351(spi())\n"
			      "while True:\n"
			      "    with canvas(device) as draw:\n"
			      "        draw.point((0, 0), fill='red')\n"
			      "    time.sleep(0.05)\n");
	const pid_t script = background("exec " PYTHON "loop.py");

	for (int life = 0; life < 2; life++) {
		eventually(
			"oledctl screenshot --format ppm - | tail -n +4 | od -An -tx1 -N6 | grep 'ff 00 00 00 00 00'");
		daemon_stop(SIGKILL);
		daemon_restart();
	}
	eventually("oledctl list | grep /loop");
	must("oledctl clear loop");
	assert_int_equal(background_wait(script), 1);
	must("grep 'oledd.Refusal: .*cleared' background.log");
}

static void the_python_module_works_alone_and_says_what_is_wrong(UNUSED void **state)
{
	start("eo12832g", "A luma.oled script");
	write_file("alone.py", "import oledd, os\n"
			       "with oledd.Surface('box', width=3, height=2) as box:\n"
			       "    box.x, box.y, box.layer, box.flags = 5, 6, oledd.OVERLAY, oledd.STAY\n"
			       "    assert box.show(b'\\xff' * 4 * 6)\n");
	must(PYTHON "-S alone.py");
	shot_take(&actual, "");
	assert_true(shot_lit(&actual, 5, 6, 3, 2) == 6 && shot_lit(&actual, 0, 0, 128, 32) == 6);
	assert_int_equal(shell("OLED_PANEL=side " PYTHON "-S alone.py"), 1);
	assert_contains(shell_errors(), "there is no panel 'side'");
	assert_int_equal(shell("OLED_SOCKET=absent " PYTHON "-S alone.py"), 1);
	assert_contains(shell_errors(), "cannot reach oledd at absent");
}

static void a_container_needs_only_the_sockets_directory(UNUSED void **state)
{
	need_namespaces();
	start("ssd1306-128x64", "A container");
	must("mkdir -m 755 run && ln socket run && sed -i \"s|--volume /run/oledd|--volume $PWD/run|; s|%%g "
	     "/run/oledd|%%g run|\" recipe");
	/* Only root can become a stranger, to whom the group matters. */
	if (geteuid() == 0) {
		must("chgrp 4321 socket");
		assert_int_equal(shell("sed 's/--group-add \"[^\"]*\"/--group-add 1234/' recipe > refused && "
				       "PATH=\"$SOURCE_ROOT/tests/system/library/container:$PATH\" sh refused"),
				 3);
		assert_contains(shell_errors(), "--group-add 4321");
	}
	must("PATH=\"$SOURCE_ROOT/tests/system/library/container:$PATH\" sh recipe");
	if (geteuid() == 0)
		must("oledctl list | grep '^1234/main' && oledctl screenshot theirs.pgm && oledctl clear 1234/ && "
		     "oledctl image theirs.pgm");
	assert_shows_the_same_as("oledctl text Hello");
}

/* The server speaks on a socket pair, in namespaces where the only user is "pi". It opens no port. */
static void another_machine_draws_through_ssh(UNUSED void **state)
{
	need_namespaces();
	start("ssd1306-128x64", "Another machine");
	write_file("board", "mount --bind passwd /etc/passwd && mount --bind bin /usr/local/bin && "
			    "exec unshare --map-user=1000 --map-group=1000 /usr/sbin/dropbear -i -s -e -r host-key\n");
	write_file("config", "User pi\nIdentityFile key\nIdentitiesOnly yes\nBatchMode yes\nStrictHostKeyChecking no\n"
			     "UserKnownHostsFile /dev/null\nProxyCommand socat - 'EXEC:unshare -rm sh board'\n");
	must("mkdir -m 700 bin home home/.ssh && ln -s \"$BUILD_ROOT/oledctl\" bin && "
	     "echo \"pi:x:1000:1000::$PWD/home:/bin/sh\" > passwd && dropbearkey -t ed25519 -f host-key && "
	     "ssh-keygen -q -t ed25519 -N '' -f key && install -m 600 key.pub home/.ssh/authorized_keys");
	must("convert -size 128x64 pattern:bricks photo.png && ssh() { command ssh -F config \"$@\"; } && set -e && . "
	     "./recipe");
	assert_string_equal(must("oledctl list --json | jq -c '[.surfaces[].name]'"), "[\"photo\",\"server\"]");
	must("oledctl screenshot - | cmp panel.png");
	assert_shows_the_same_as("oledctl image photo.png");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(ffmpeg_plays_a_film_to_its_last_frame),
		SYSTEM_TEST(a_luma_script_draws_the_same_picture_after_one_line_is_changed),
		SYSTEM_TEST(a_luma_script_keeps_its_colours_and_outlives_a_crash),
		SYSTEM_TEST(the_python_module_works_alone_and_says_what_is_wrong),
		SYSTEM_TEST(a_container_needs_only_the_sockets_directory),
		SYSTEM_TEST(another_machine_draws_through_ssh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
