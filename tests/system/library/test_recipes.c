/* docs/recipes.md. The commands are taken from the page itself. */
#include <unistd.h>

#include "tests/support/harness.h"

static struct shot expected, actual;

/* Starts the daemon, and writes the first block of code under that heading to the file "recipe". */
static void start(const char *model, const char *heading)
{
	daemon_start_sim(model, "[pages]\ninterval = never\n[screensaver]\nenabled = no");
	must("sed -n '/^## %s$/,/^```$/p' \"$SOURCE_ROOT/docs/recipes.md\" | sed '1,/^```/d; $d' > recipe && test -s "
	     "recipe",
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
		SYSTEM_TEST(a_container_needs_only_the_sockets_directory),
		SYSTEM_TEST(another_machine_draws_through_ssh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
