/* The mpd screen and the example screens: with a real MPD, cava and Mosquitto, and stand-ins for web services. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/support/harness.h"

#define EXAMPLES "$SOURCE_ROOT/client/examples/"
#define TO_SERVICES "export no_proxy='*' PIHOLE_URL=$(cat url) MOONRAKER_URL=$(cat url); "
#define PI_PASSWORD "export PIHOLE_PASSWORD='pi-secret\"\\&'; "
#define TO_BROKER "export CREDENTIALS_DIRECTORY=$PWD XDG_CONFIG_HOME=$PWD; "
#define IS(state) "test $(oledctl status --json | jq -r .panels[0].state) = " state
#define SHOWS(page) "oledctl list | grep '/" page " .*shown'"

static void start_panel(const char *screensaver)
{
	char more[200];

	snprintf(more, sizeof(more), "[pages]\ninterval = never\n[screensaver]\nshift-every = never\n%s", screensaver);
	daemon_start_sim("ssd1306-128x64", more);
}

static void start_web_services(void)
{
	write_file("job", "standby");
	background("exec /usr/bin/python3 -B $SOURCE_ROOT/tests/system/values/services.py");
	eventually("test -s url");
}

static void assert_in_no_command_line(pid_t screen, const char *secret)
{
	must("ps -eo pid=,ppid=,args= >processes && awk 'ours[$2] || $1 == %d { ours[$1] = 1; print }' processes >ours "
	     "&& "
	     "grep -q 'sh -c\\|mosquitto_sub' ours && ! grep '%s' ours",
	     screen, secret);
}

/* Killed outright, it could not end its commands. */
static void stop_screen(pid_t screen)
{
	must("pgrep -d, -P %d >children", screen);
	kill(screen, SIGTERM);
	background_wait(screen);
	eventually("test -z \"$(ps -o stat= -s $(cat children) | grep -v Z)\"");
}

static void pi_hole_gives_four_numbers_for_one_request(UNUSED void **state)
{
	start_web_services();
	assert_contains(must(TO_SERVICES PI_PASSWORD "oledctl values " EXAMPLES "pi-hole.screen"),
			"\npi.queries.percent-blocked|round:1=14.8\n");
	assert_contains(shell_output(), "\npi.queries.total|short=23.5k\n");
	assert_contains(shell_output(), "\npi.queries.blocked|short=3.5k\n");
	assert_contains(shell_output(), "\npi.gravity.domains-being-blocked|short=105k");
	assert_string_equal(must("cat requests"), "/api/auth\n/api/stats/summary");

	assert_contains(must(TO_SERVICES "PIHOLE_PASSWORD=wrong oledctl values " EXAMPLES "pi-hole.screen"),
			"total=--");
	assert_contains(shell_errors(), "401");

	start_panel("");

	const pid_t screen = background(TO_SERVICES PI_PASSWORD "exec oledctl screen " EXAMPLES "pi-hole.screen");

	eventually("test $(wc -l <requests) -ge 6");
	assert_in_no_command_line(screen, "pi-secret\\|vFA");
	stop_screen(screen);
}

static void klipper_shows_only_while_it_prints(UNUSED void **state)
{
	start_web_services();
	start_panel("");
	must("oledctl text --name other Other && sed 's/^every = 2s/every = 100ms/' " EXAMPLES
	     "klipper.screen >klipper.screen");
	background(TO_SERVICES "export MOONRAKER_KEY=printer-secret; exec oledctl screen klipper.screen 2>errors");
	eventually("oledctl list | grep /klipper && test $(wc -l <requests) -ge 2");
	must(SHOWS("other") " && echo printing >job");
	eventually(SHOWS("klipper"));
	assert_contains(must(TO_SERVICES "MOONRAKER_KEY=printer-secret oledctl values klipper.screen"),
			"progress|percent=43\n");
	assert_contains(shell_output(), "print-duration|duration=1:02:03");
	must("oledctl page other && echo paused >job");
	eventually(SHOWS("klipper"));
	must("echo complete >job");
	eventually(SHOWS("other"));
	assert_string_equal(must("cat errors"), "");
}

static pid_t start_broker(void)
{
	const pid_t broker = background("PATH=$PATH:/usr/sbin exec mosquitto -c broker.conf 2>>broker.log");

	eventually(TO_BROKER "mosquitto_pub -r -t ha/sensor/living_room_temperature/state -m 21.46");
	return broker;
}

static void home_assistant_raises_its_alarm_and_outlives_the_broker(UNUSED void **state)
{
	must("printf 'listener 0 %%s/mqtt\\nuser %%s\\npassword_file passwords\\n' $PWD $(id -un) >broker.conf && "
	     "mosquitto_passwd -c -b passwords panel mqtt-secret && "
	     "printf -- '--unix %%s/mqtt\\n-u panel\\n-P mqtt-secret\\n' $PWD | tee mosquitto_sub >mosquitto_pub");
	start_panel("");
	must(TO_BROKER
	     "oledctl screen --once " EXAMPLES "home-assistant.screen "
	     "home.ha.sensor.living_room_temperature.state=21.5 && oledctl screenshot warm.pgm && oledctl clear");

	const pid_t broker = start_broker();
	const pid_t screen = background(TO_BROKER "exec oledctl screen " EXAMPLES "home-assistant.screen");

	await_glass("warm.pgm");
	assert_in_no_command_line(screen, "mqtt-secret");
	must("oledctl text --name other Other");
	kill(broker, SIGTERM);
	background_wait(broker);
	start_broker();
	must(TO_BROKER SHOWS("other") " && mosquitto_pub -r -t ha/binary_sensor/front_door/state -m on");
	eventually(SHOWS("home-assistant"));
	stop_screen(screen);
}

static pid_t start_mpd(void)
{
	const pid_t mpd = background("exec mpd --no-daemon mpd.conf 2>>mpd.log");

	eventually("mpc -q status");
	return mpd;
}

/* Ten minutes of noise, which a FIFO output plays at the right pace. */
static pid_t set_up_mpd(void)
{
	must("mkdir music && printf '%%s\\n' \"music_directory \\\"$PWD/music\\\"\" \"db_file \\\"$PWD/db\\\"\" "
	     "\"state_file \\\"$PWD/mpd.state\\\"\" \"bind_to_address \\\"$PWD/mpd.socket\\\"\" 'zeroconf_enabled "
	     "\"no\"' "
	     "'audio_output {' 'type \"fifo\"' 'name \"Spectrum\"' \"path \\\"$PWD/fifo\\\"\" 'format \"44100:16:2\"' "
	     "'mixer_type \"software\"' '}' 'resampler {' 'plugin \"internal\"' '}' >mpd.conf");
	must("ffmpeg -v error -f lavfi -i anoisesrc=d=600:r=8000 -c:a pcm_u8 -metadata title='Clair de lune' "
	     "-metadata artist=Debussy music/a.wav && ffmpeg -v error -t 1 -i music/a.wav -map_metadata -1 'music/No "
	     "tags.wav'");

	const pid_t mpd = start_mpd();

	must("mpc -q update --wait && mpc -q add a.wav 'No tags.wav' && mpc -q volume 80");
	return mpd;
}

static void await_picture(const char *values)
{
	must("oledctl screen mpd --once --panel spare spectrum= mpd.album= mpd.format= %s && "
	     "oledctl screenshot --panel spare expected.pgm",
	     values);
	await_glass("expected.pgm");
}

static void the_mpd_screen_follows_the_player_through_a_restart(UNUSED void **state)
{
	static const char paused[] = "mpd.state=paused 'mpd.title=Clair de lune' mpd.artist=Debussy mpd.elapsed=95 "
				     "mpd.duration=600 mpd.new-volume=";
	static struct shot shot;

	daemon_start("[panel main]\nbus = sim\n[panel spare]\nbus = sim\n[pages]\ninterval = "
		     "never\n[screensaver]\nenabled = no");

	const pid_t mpd = set_up_mpd();
	const pid_t screen =
		background("MPD_FIFO=$PWD/fifo exec oledctl screen mpd clock=10:08 'day:medium=Fri 9 May' 2>errors");

	await_picture("mpd.state=stopped clock=10:08 'day:medium=Fri 9 May'");
	must("oledctl text --name other Other && mpc -q play");
	eventually(SHOWS("mpd"));
	for (int tries = 0; shot_take(&shot, ""), shot_lit(&shot, 0, 30, 128, 20) < 600; tries++) {
		assert_true(tries < HARNESS_PATIENCE_SECONDS * 20);
		usleep(50000);
	}

	must("mpc -q pause && mpc -q seek 1:35");
	await_picture(paused);
	eventually("! pgrep -P %d", screen);

	must("oledctl page other");
	eventually("mpc -q volume 64 && mpc -q volume 65 && " SHOWS("mpd"));
	must("oledctl screen mpd --once --panel spare spectrum= mpd.new-volume=65 mpd.volume=65 && "
	     "oledctl screenshot --panel spare volume.pgm");
	eventually("mpc -q volume 64 && mpc -q volume 65 && sleep 0.2 && oledctl screenshot now.pgm && cmp "
		   "now.pgm volume.pgm");
	await_picture(paused);
	assert_string_equal(must("cat errors"), "");

	kill(mpd, SIGTERM);
	background_wait(mpd);
	await_picture("mpd.state=stopped clock=10:08 'day:medium=Fri 9 May'");
	start_mpd();
	await_picture(paused);
	assert_contains(must("head -n 1 errors"), "{mpd}: cannot follow MPD");
	assert_string_equal(must("mpc -q repeat on && mpc -q single on && mpc -q play 2 && "
				 "oledctl values '{mpd.title}' '{mpd.state}'"),
			    "mpd.title=No tags\nmpd.state=playing");
}

static void the_mpd_screen_keeps_the_panel_awake_only_while_playing(UNUSED void **state)
{
	start_panel("off-after = 300ms");
	set_up_mpd();
	background("MPD_FIFO=absent exec oledctl screen mpd 2>errors");
	eventually("oledctl list | grep /mpd && " IS("off"));
	must("mpc -q play");
	eventually("test $(oledctl values '{mpd.elapsed}' | cut -d= -f2) -ge 2 && " IS("on"));
	must("mpc -q pause");
	eventually(IS("off"));
	assert_contains(must("cat errors"), "absent");
	assert_string_equal(must("wc -l <errors"), "1");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(pi_hole_gives_four_numbers_for_one_request),
		SYSTEM_TEST(klipper_shows_only_while_it_prints),
		SYSTEM_TEST(home_assistant_raises_its_alarm_and_outlives_the_broker),
		SYSTEM_TEST(the_mpd_screen_follows_the_player_through_a_restart),
		SYSTEM_TEST(the_mpd_screen_keeps_the_panel_awake_only_while_playing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
