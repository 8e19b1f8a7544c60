/* The Python package. The examples are taken from docs/python.md itself. */
#include <signal.h>

#include "tests/support/harness.h"

#define PYTHON "env PYTHONPATH=\"$SOURCE_ROOT/client/python\" /usr/bin/python3 -B -u -W error::ResourceWarning "
#define CORNER "oledctl screenshot --format ppm - | tail -n +4 | od -An -tx1 -N6"

static struct shot expected, actual;

static void start(const char *model)
{
	daemon_start_sim(model, "[pages]\ninterval = never\n[screensaver]\nenabled = no");
}

/* Writes the first block of Python under that heading to the file "example.py". */
static void take_example(const char *heading)
{
	must("sed -n '/^## %s$/,$p' \"$SOURCE_ROOT/docs/python.md\" | sed '1,/^```python$/d; /^```$/,$d' > example.py",
	     heading);
}

static void the_manuals_page_counts_taps_and_keys(UNUSED void **state)
{
	start("wep012864u");
	take_example("A page of your own");
	must("sed 's/count = 0/count = 2/; s/page.events()/[]/; s/keys=True/flags=oledd.STAY/' example.py > two.py "
	     "&& " PYTHON "two.py && oledctl screenshot two.pgm && oledctl clear");
	background("exec " PYTHON "example.py");
	eventually("oledctl list | grep '/counter .*shown'");
	must("oledctl simulate tap 5 5 && oledctl simulate key enter");
	await_glass("two.pgm");
}

static void events_have_their_fields_and_a_descriptor(UNUSED void **state)
{
	start("wep012864u");
	write_file("events.py",
		   "import oledd, select\n"
		   "with oledd.Surface('box', width=60, height=40, x=10, y=20, touch=True, keys=[103]) as box:\n"
		   "    box.show(bytes(4 * 60 * 40))\n"
		   "    while select.select([box], [], []):\n"
		   "        for e in box.events(0):\n"
		   "            print(e.kind.name, e.x, e.y, e.key == oledd.Key.UP, e.steps)\n");
	background("exec " PYTHON "events.py > events");
	eventually("grep SHOWN events");
	must("oledctl simulate tap 15 27 && oledctl simulate key down && oledctl simulate key up");
	eventually("grep 'KEY_RELEASE 0 0 True 0' events");
	must("grep 'KEY_PRESS 0 0 True 1' events && grep 'TAP 5 7 False' events");
	assert_string_equal(must("grep -c KEY_PRESS events"), "1");
	must("oledctl clear");
	eventually("grep REMOVED events");
}

static void images_of_any_mode_and_size_are_placed(UNUSED void **state)
{
	start("ssd1351-128x128");
	write_file("show.py", "import oledd, sys\nfrom PIL import Image\n"
			      "with oledd.Surface('image', flags=oledd.STAY) as page:\n"
			      "    assert page.show(eval(sys.argv[1]))\n");
	must(PYTHON "show.py 'Image.new(\"RGBA\", page.size, (255, 0, 0, 255))'");
	assert_contains(must(CORNER), "ff 00 00 ff 00 00");
	must(PYTHON "show.py 'Image.new(\"L\", (8, 4), 255)'");
	shot_take(&actual, "");
	assert_true(shot_lit(&actual, 60, 62, 8, 4) == 32 && shot_lit(&actual, 0, 0, 128, 128) == 32);
	must(PYTHON "show.py 'Image.new(\"1\", (256, 64), 1)'");
	shot_take(&actual, "");
	assert_true(shot_lit(&actual, 0, 48, 128, 32) == 128 * 32 && shot_lit(&actual, 0, 0, 128, 128) == 128 * 32);
}

static void a_sleeping_program_outlives_a_crash(UNUSED void **state)
{
	start("ssd1351-128x128");
	write_file("once.py",
		   "import signal\nfrom luma.core.render import canvas\nfrom oledd_luma import spi, ssd1351\n"
		   "def draw(*_):\n"
		   "    with canvas(ssd1351(spi())) as draw:\n"
		   "        draw.point((0, 0), fill='red')\n"
		   "    print('drawn')\n"
		   "signal.signal(signal.SIGUSR1, draw)\n"
		   "draw()\n"
		   "while True:\n"
		   "    signal.pause()\n");
	const pid_t script = background("exec " PYTHON "once.py > said");

	eventually("grep drawn said");
	daemon_stop(SIGKILL);
	daemon_restart();
	eventually(CORNER " | grep 'ff 00 00 00 00 00'");

	must("oledctl clear && kill -USR1 %d", script);
	eventually("test $(wc -l < said) = 2");
	assert_contains(must(CORNER), "00 00 00 00 00 00");
}

/* Runs each line of its input, then fills its page with `grey`. */
static pid_t start_obedient_program(void)
{
	write_file("obey.py", "import oledd, sys\nfrom PIL import Image\n"
			      "oledd.keeper._PATIENCE_SECONDS = 20\n"
			      "page = oledd.Surface('obey')\n"
			      "for line in sys.stdin:\n"
			      "    exec(line)\n"
			      "    shown = page.show(Image.new('L', page.size, grey))\n"
			      "    print(grey, shown, page.is_removed, *page.size)\n");
	must("mkfifo orders");

	const pid_t program = background("exec " PYTHON "obey.py <> orders > said");

	must("echo grey=255 > orders");
	eventually("grep '255 True False 128 64' said");
	return program;
}

static void a_newer_command_stands_after_a_restart(UNUSED void **state)
{
	start("wep012864u");

	const pid_t program = start_obedient_program();

	kill(program, SIGSTOP);
	daemon_stop(SIGTERM);
	daemon_restart();
	must("oledctl text --name obey Newer && oledctl screenshot newer.pgm");
	kill(program, SIGCONT);
	must("echo grey=1 > orders");
	eventually("grep '1 False True' said");
	assert_glass("newer.pgm");
}

static void a_daemon_that_hangs_is_waited_for_once(UNUSED void **state)
{
	start("wep012864u");
	start_obedient_program();
	kill(daemon_pid(), SIGSTOP);
	must("printf '%%s\\n' 'oledd.keeper._PATIENCE_SECONDS = 0.01; grey = 1' "
	     "'oledd.keeper._PATIENCE_SECONDS = 1000; grey = 2' grey=3 grey=136 > orders");
	eventually("grep '136 False False' said");
	kill(daemon_pid(), SIGCONT);
	eventually(CORNER " | grep '88 88 88'");
}

static void a_page_follows_its_panels_size(UNUSED void **state)
{
	start("wep012864u");
	start_obedient_program();
	daemon_reload("[panel]\nmodel = wep012864u\nbus = sim\nrotate = 90\n[screensaver]\nenabled = no\n");
	must("echo 'grey = next(136 for e in page.events() if e.kind is oledd.Kind.PANEL_CHANGED)' > orders");
	eventually("grep '136 .* False 64 128' said");
	eventually("oledctl list --json | jq -e '[.surfaces[].height] == [128]' && " CORNER " | grep '88 88 88'");
}

static void signal_handlers_and_children_can_draw(UNUSED void **state)
{
	start("ssd1306-128x32");
	write_file("busy.py", "import oledd, os, signal\n"
			      "page = oledd.Surface('busy', width=2, height=1, flags=oledd.STAY)\n"
			      "drawn = []\n"
			      "def draw(*_):\n"
			      "    drawn.append(page.show(b'\\xff' * 8))\n"
			      "    signal.setitimer(signal.ITIMER_REAL, 0.0003 * (len(drawn) %% 9 + 1))\n"
			      "signal.signal(signal.SIGALRM, draw)\n"
			      "draw()\n"
			      "while len(drawn) < 20:\n"
			      "    assert page.show(bytes(8))\n"
			      "signal.signal(signal.SIGALRM, signal.SIG_IGN)\n"
			      "assert all(drawn)\n"
			      "if os.fork() == 0:\n"
			      "    os._exit(not page.show(b'\\xff' * 4 + bytes(4)))\n"
			      "assert os.wait()[1] == 0\n");
	must(PYTHON "busy.py");
	shot_take(&actual, "");
	assert_int_equal(shot_lit(&actual, 0, 0, 128, 32), 1);
}

/* On a clock of the test's own, which only sleeping moves. */
static void a_loop_with_no_sleep_is_paced(UNUSED void **state)
{
	start("ssd1306-128x64");
	write_file("loop.py", "import os, time\nfrom oledd_luma import ssd1306\n"
			      "now = [1000.0]\n"
			      "time.monotonic = lambda: now[0]\n"
			      "time.sleep = lambda seconds: now.append(now.pop() + seconds)\n"
			      "device = ssd1306()\n"
			      "def rate():\n"
			      "    device.clear()\n"
			      "    start = now[0]\n"
			      "    for _ in range(5):\n"
			      "        device.clear()\n"
			      "    print(round(5 / (now[0] - start)), end=' ')\n"
			      "rate()\n"
			      "os.system('oledctl text Front')\n"
			      "rate()\n"
			      "os.system('oledctl clear main')\n"
			      "rate()\n"
			      "device.hide()\n"
			      "rate()\n");
	assert_string_equal(must(PYTHON "loop.py"), "60 10 60 10 ");
}

static void a_luma_script_draws_the_same_picture_and_dims_nothing(UNUSED void **state)
{
	start("ssd1306-128x64");
	take_example("A luma.oled script");
	must(PYTHON "example.py");
	shot_take(&actual, "");
	assert_int_equal(shot_lit(&actual, 0, 0, 128, 1) + shot_lit(&actual, 127, 0, 1, 64), 128 + 64);
	assert_true(shot_lit(&actual, 8, 8, 40, 12) > 20);

	write_file("reference.py", "import atexit\nfrom luma.core.device import dummy\ni2c = dict\n"
				   "def ssd1306(bus, **options):\n"
				   "    device = dummy(mode='1', **options)\n"
				   "    atexit.register(lambda: device.image.save('luma.pbm'))\n"
				   "    return device\n");
	must("cp \"$SOURCE_ROOT/tests/system/python/luma_script.py\" stats.py && oledctl brightness 70%% && "
	     "sed 's/^from luma.oled.device import /from reference import i2c, /' stats.py > dummy.py && " PYTHON
	     "dummy.py && " PYTHON "-m oledd_luma stats.py && oledctl list | grep '/stats .*shown'");
	assert_string_equal(must("oledctl brightness"), "70%");
	shot_take(&actual, "");
	must("oledctl clear && oledctl image luma.pbm");
	shot_take(&expected, "");
	assert_true(shot_equal(&actual, &expected) && shot_lit(&actual, 0, 0, 128, 64) > 0);
}

static void a_device_from_lumas_command_line_draws(UNUSED void **state)
{
	start("ssd1351-128x128");
	write_file("options.py", "from luma.core import cmdline\nfrom luma.core.render import canvas\n"
				 "device = cmdline.create_device(cmdline.create_parser('').parse_args())\n"
				 "device.persist = True\n"
				 "with canvas(device) as draw:\n"
				 "    draw.point((0, 0), fill='blue')\n"
				 "print(device.mode)\n");
	assert_string_equal(must(PYTHON "-m oledd_luma options.py -d ssd1351 -i spi --height 128"), "RGB");
	assert_contains(must(CORNER), "00 00 ff 00 00 00");
	assert_string_equal(must(PYTHON "-m oledd_luma options.py"), "1");
	shot_take(&actual, "");
	assert_true(shot_lit(&actual, 0, 32, 1, 1) == 1 && shot_lit(&actual, 0, 0, 128, 128) == 1);
}

static void it_needs_only_the_standard_library_and_says_what_is_wrong(UNUSED void **state)
{
	start("eo12832g");
	write_file("alone.py", "import oledd\n"
			       "with oledd.Surface('box', width=3, height=2) as box:\n"
			       "    box.x, box.y, box.layer, box.flags = 5, 6, oledd.OVERLAY, oledd.STAY\n"
			       "    assert box.show(b'\\xff' * 4 * 6)\n"
			       "assert [panel.height for panel in oledd.panels()] == [32]\n");
	must(PYTHON "-S alone.py");
	shot_take(&actual, "");
	assert_true(shot_lit(&actual, 5, 6, 3, 2) == 6 && shot_lit(&actual, 0, 0, 128, 32) == 6);
	assert_int_equal(shell("OLED_PANEL=side " PYTHON "-S alone.py"), 1);
	assert_contains(shell_errors(), "there is no panel 'side'");
	assert_int_equal(shell("OLED_SOCKET=absent " PYTHON "-S alone.py"), 1);
	assert_contains(shell_errors(), "/absent: No such file");
	must("sed -i 's/= 5, 6/= 5.5, 6/' alone.py");
	assert_int_equal(shell(PYTHON "-S alone.py"), 1);
	assert_contains(shell_errors(), "x must be a whole number");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_manuals_page_counts_taps_and_keys),
		SYSTEM_TEST(events_have_their_fields_and_a_descriptor),
		SYSTEM_TEST(images_of_any_mode_and_size_are_placed),
		SYSTEM_TEST(a_sleeping_program_outlives_a_crash),
		SYSTEM_TEST(a_newer_command_stands_after_a_restart),
		SYSTEM_TEST(a_daemon_that_hangs_is_waited_for_once),
		SYSTEM_TEST(a_page_follows_its_panels_size),
		SYSTEM_TEST(signal_handlers_and_children_can_draw),
		SYSTEM_TEST(a_loop_with_no_sleep_is_paced),
		SYSTEM_TEST(a_luma_script_draws_the_same_picture_and_dims_nothing),
		SYSTEM_TEST(a_device_from_lumas_command_line_draws),
		SYSTEM_TEST(it_needs_only_the_standard_library_and_says_what_is_wrong),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
