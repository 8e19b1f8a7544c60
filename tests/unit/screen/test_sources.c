/* Every built-in value, from kernel files with known contents; users' files; and sources that fail or hang. */
#include <errno.h>
#include <poll.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "client/screen/sources/builtin.h"
#include "tests/unit/screen/rig.h"

#define assert_value(key, expected) assert_string_equal(rig_value(key), expected)

static sem_t server_returns;
static atomic_int stuck_calls;

/* Stands in for the C library's. /srv has 100 GiB, with 60 used and 5 kept for root; /nfs has lost its server. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): its own names are reserved. */
int statvfs(const char *restrict path, struct statvfs *restrict space)
{
	if (g_str_has_suffix(path, "/nfs")) {
		stuck_calls++;
		sem_wait(&server_returns);
	} else if (!g_str_has_suffix(path, "/srv")) {
		errno = ENOENT;
		return -1;
	}
	*space = (struct statvfs){ .f_frsize = 1 << 20, .f_blocks = 102400, .f_bfree = 40960, .f_bavail = 35840 };
	return 0;
}

static void show_values(const char *values)
{
	g_autofree char *text = g_strdup_printf("[text]\ntext = %s\noverflow = cut\n", values);

	rig_show(text, WIDE);
}

static void a_built_in_value_without_its_files_is_dashes_and_says_why_once(UNUSED void **state)
{
	static const char *const need_no_file[] = { "time",	 "date",      "clock", "day", "mount",
						    "disk-name", "interface", "ip",    "ip6", "gateway",
						    "link",	 "ssid",      NULL };

	for (const struct builtin *builtin = builtins; builtin->name; builtin++) {
		g_autofree char *braced = g_strdup_printf("{%s}", builtin->name);

		if (strchr(builtin->name, '.') || g_strv_contains(need_no_file, builtin->name))
			continue;
		show_values(braced);
		rig_run(MINUTE);
		if (strcmp(rig_value(builtin->name), "--") != 0 || rig.reports != 1 ||
		    !g_str_has_prefix(rig.report, builtin->name) || strlen(rig.report) < strlen(builtin->name) + 12)
			fail_msg("%s is %s, with %u reports: %s", braced, rig_value(builtin->name), rig.reports,
				 rig.report);
	}
	rig_show("[text]\ntext = {fan}\nwhen = {fan}\n[text]\ntext = {battery|default:mains}\n", WIDE);
	rig_run(MINUTE);
	assert_int_equal(rig.reports, 0);
}

static void counters_that_stand_still_are_no_zero(UNUSED void **state)
{
	rig_write("proc/stat", "cpu  9000 0 0 1000 0 0 0 0 0 0\n");
	rig_write("sys/class/thermal/thermal_zone0/type", "cpu-thermal\n");
	rig_write("sys/class/thermal/thermal_zone0/temp", "broken\n");
	rig_write("sys/class/net/eth0/statistics/rx_bytes", "n/a\n");
	show_values("{cpu}{temperature}{received:eth0}");
	rig_run(SECOND);
	assert_value("cpu", "--");
	assert_value("temperature", "--");
	assert_value("received:eth0", "--");
	assert_int_equal(rig.reports, 3);
}

static void the_time_changes_on_the_minute_and_follows_a_clock_set_back(UNUSED void **state)
{
	show_values("{time} {date} {time:%I:%M %p} {date:%A %-d %B}");
	assert_value("time", "20:08");
	assert_value("date", "2026-09-30");
	assert_value("time:%I:%M %p", "08:08 PM");
	assert_value("date:%A %-d %B", "Wednesday 30 September");
	rig_run(MINUTE - 1);
	assert_int_equal(rig.frames, 1);
	rig_run(1);
	assert_value("time", "20:09");
	rig.now.wall -= 3 * HOUR;
	rig_run(SECOND);
	assert_value("time", "17:09");
}

static void the_host_and_its_memory_are_read(UNUSED void **state)
{
	rig_write("proc/sys/kernel/hostname", "nas.example.org\n");
	rig_write("proc/uptime", "1051500.31 9.0\n");
	rig_write("proc/loadavg", "0.52 12.58 125.00 1/80 7\n");
	rig_write("proc/meminfo", "MemTotal: 4194304 kB\nMemFree: 1 kB\nMemAvailable: 3145728 kB\n"
				  "SwapTotal: 1000 kB\nSwapFree: 900 kB\n");
	show_values("{hostname}{uptime}{load}{load5}{load15}{memory}{memory-used}{memory-free}{memory-total}{swap}");
	assert_value("hostname", "nas");
	assert_value("uptime", "12d 04h");
	assert_value("load", "0.52");
	assert_value("load5", "12.5");
	assert_value("load15", "125");
	assert_value("memory", "25");
	assert_value("memory-used", "1.0G");
	assert_value("memory-free", "3.0G");
	assert_value("memory-total", "4.0G");
	assert_value("swap", "10");
}

static void the_processor_is_busy_unless_idle_or_waiting(UNUSED void **state)
{
	rig_write("proc/stat", "cpu  9000 0 0 1000 0 0 0 0 0 0\n");
	show_values("{cpu}");
	assert_value("cpu", "--");
	rig_write("proc/stat", "cpu  9020 5 10 1050 10 0 5 0 20 0\n");
	rig_run(SECOND / 2);
	assert_value("cpu", "40");
	rig_write("proc/stat", "cpu  9120 5 10 1050 10 0 5 0 20 0\n");
	rig_run(SECOND / 2);
	assert_value("cpu", "100");
}

static void disks_are_counted_as_df_counts_them(UNUSED void **state)
{
	show_values("{disk:/srv}{disk-used:/srv/}{disk-free:/srv}{disk-total:/srv}{disk:/absent}");
	assert_value("disk:/srv", "64");
	assert_value("disk-used:/srv/", "60G");
	assert_value("disk-free:/srv", "35G");
	assert_value("disk-total:/srv", "100G");
	assert_value("disk:/absent", "--");
}

static void only_real_disks_are_numbered(UNUSED void **state)
{
	rig_write("proc/mounts", "/dev/sda2 /var/tmp ext4 rw 0 0\n/dev/sda2 / ext4 rw 0 0\ntmpfs /run tmpfs rw 0 0\n"
				 "/dev/sda1 /boot/firmware vfat rw 0 0\n/dev/loop0 /snap/core squashfs ro 0 0\n"
				 "/dev/sdb1 /srv ext4 rw 0 0\n/dev/sdb1 /home ext4 rw 0 0\n"
				 "box:/a /mnt/My\\040Films nfs4 rw 0 0\n");
	show_values("{disk-name:1}{mount:2}{disk:2}{disk-name:3}{mount:4}{mount:/home}{mount:/mnt/usb}");
	assert_value("disk-name:1", "root");
	assert_value("mount:2", "/srv");
	assert_value("disk:2", "64");
	assert_value("disk-name:3", "My Films");
	assert_value("mount:4", "--");
	assert_value("mount:/home", "/home");
	assert_value("mount:/mnt/usb", "--");
}

static void write_traffic(int kibibytes)
{
	rig_write("proc/diskstats", "8 0 sda 0 0 %d 0 0 0 %d 0\n8 1 sda1 0 0 %d 0 0 0 0 0\n", 2 * kibibytes,
		  4 * kibibytes, kibibytes);
	rig_write("sys/class/net/eth0/statistics/rx_bytes", "%d\n", 1024 * kibibytes);
	rig_write("sys/class/net/eth0/statistics/tx_bytes", "%d\n", 10 * kibibytes);
}

static void rates_follow_the_counters_and_survive_their_reset(UNUSED void **state)
{
	rig_write("sys/block/sda/device", "%s", "");
	write_traffic(1000);
	show_values("{download:eth0}{upload:eth0}{received:eth0}{sent:eth0}{disk-read}{disk-write}"
		    "{disk-read:/dev/sda1}");
	rig_run(SECOND);
	write_traffic(1050);
	rig_run(SECOND);
	assert_value("download:eth0", "50K");
	assert_value("upload:eth0", "500B");
	assert_value("received:eth0", "1.0M");
	assert_value("sent:eth0", "10K");
	assert_value("disk-read", "50K");
	assert_value("disk-write", "100K");
	assert_value("disk-read:/dev/sda1", "25K");
	write_traffic(1);
	rig_run(SECOND + SECOND / 2);
	assert_value("download:eth0", "0B");
}

static void an_address_is_that_of_the_interface_named(UNUSED void **state)
{
	show_values("{ip:lo}{ip:absent9}");
	assert_value("ip:lo", "127.0.0.1");
	assert_value("ip:absent9", "--");
}

static void wifi_is_read_in_each_drivers_units(UNUSED void **state)
{
	rig_write("proc/net/wireless", "Inter-| sta-|   Quality\n face | tus | link level noise\n"
				       " down0: 0000 0. -256. 0\n wlan0: 0000 49. -61. -256\n byte0: 0000 9. 186. 0\n"
				       " cent0: 0000 9. 40. 0\n");
	show_values("{wifi:wlan0}{wifi-dbm:wlan0}{wifi-dbm:byte0}{wifi:cent0}{wifi:down0}");
	assert_value("wifi:wlan0", "78");
	assert_value("wifi-dbm:wlan0", "-61");
	assert_value("wifi-dbm:byte0", "-70");
	assert_value("wifi:cent0", "40");
	assert_value("wifi:down0", "--");
}

static void the_processors_sensor_is_preferred_and_a_late_one_is_found(UNUSED void **state)
{
	rig_write("sys/class/thermal/thermal_zone0/type", "acpitz\n");
	rig_write("sys/class/thermal/thermal_zone0/temp", "-5400\n");
	rig_write("sys/class/hwmon/hwmon1/name", "k10temp\n");
	rig_write("sys/class/hwmon/hwmon1/temp1_input", "48600\n");
	show_values("{temperature}{temp:acpi}{temp:nvme}");
	assert_value("temperature", "49");
	assert_value("temp:acpi", "-5");
	assert_value("temp:nvme", "--");
	rig_write("sys/class/hwmon/hwmon2/name", "nvme\n");
	rig_write("sys/class/hwmon/hwmon2/temp1_input", "35000\n");
	rig_run(MINUTE);
	assert_value("temp:nvme", "35");
}

static void a_mouses_battery_is_not_the_machines(UNUSED void **state)
{
	rig_write("sys/class/power_supply/a-mouse/type", "Battery\n");
	rig_write("sys/class/power_supply/a-mouse/scope", "Device\n");
	rig_write("sys/class/power_supply/a-mouse/capacity", "5\n");
	rig_write("sys/class/power_supply/bat0/type", "Battery\n");
	rig_write("sys/class/power_supply/bat0/capacity", "87\n");
	rig_write("sys/class/power_supply/bat0/status", "Charging\n");
	show_values("{battery}{battery-status}{battery:a-mouse}");
	assert_value("battery", "87");
	assert_value("battery-status", "Charging");
	assert_value("battery:a-mouse", "5");
}

static void a_file_is_read_at_its_period_and_its_failure_is_reported_once(UNUSED void **state)
{
	rig_write("note", "\xef\xbb\xbf{milli} %%n\r\n");
	rig_write("milli", "21460\n");
	rig_show("[text]\ntext = {note}{milli}\noverflow = cut\n[source note]\nfile = note ; beside this one\nevery = "
		 "5s\n"
		 "[source milli]\nfile = milli\nscale = 0.001\ndecimals = 1\n",
		 WIDE);
	assert_value("note", "{milli} %n");
	assert_value("milli", "21.5");
	assert_int_equal(unlink("note"), 0);
	rig_run(4 * SECOND);
	assert_value("note", "{milli} %n");
	rig_run(20 * SECOND);
	assert_value("note", "--");
	assert_int_equal(rig.reports, 1);
	assert_contains(rig.report, "No such file");
	rig_write("note", "back");
	rig_write("milli", "warm");
	rig_run(5 * SECOND);
	assert_value("note", "back");
	assert_value("milli", "--");
	assert_contains(rig.report, "not a number");
}

static void step_for_a_second(void)
{
	for (int i = 0; i < 10; i++) {
		rig.now.wall += SECOND / 10;
		rig.now.monotonic += SECOND / 10;
		assert_true(rig_step().deadline > rig.now.monotonic);
	}
}

static void a_hung_mount_stalls_nothing_and_is_asked_only_once(UNUSED void **state)
{
	struct pollfd answers = { .events = POLLIN };
	eventfd_t count;

	sem_init(&server_returns, 0, 1);
	show_values("{disk:/nfs} {time:%S}");
	assert_value("disk:/nfs", "64");
	rig.frames = 0;
	for (int second = 0; second < 50; second++)
		step_for_a_second();
	assert_value("disk:/nfs", "--");
	assert_value("time:%S", "50");
	assert_true(rig.frames >= 49);

	answers.fd = screen_values(rig.screen)->done_fd;
	sem_post(&server_returns);
	while (strcmp(rig_value("disk:/nfs"), "64") != 0) {
		assert_int_equal(poll(&answers, 1, 30000), 1);
		assert_true(stuck_calls <= 2);
		eventfd_read(answers.fd, &count);
		rig_step();
	}
	/* The next reading has hung in its turn, and the screen can still be destroyed. */
	screen_destroy(rig.screen);
	rig.screen = NULL;
	sem_post(&server_returns);
}

static void a_hidden_screen_reads_only_what_its_graphs_record(UNUSED void **state)
{
	rig_write("level", "1");
	rig_show("[text]\ntext = {time:%S}\n[graph]\nvalue = {level}\n[source level]\nfile = level\n", WIDE);
	screen_set_visible(rig.screen, false);
	rig_write("level", "2");
	rig.frames = 0;
	rig_run(5 * SECOND);
	assert_int_equal(rig.frames, 0);
	assert_value("time:%S", "00");
	assert_value("level", "2");
	screen_set_visible(rig.screen, true);
	rig_settle();
	assert_int_equal(rig.frames, 1);
	assert_value("time:%S", "05");

	show_values("{time}");
	screen_set_visible(rig.screen, false);
	assert_int_equal(rig_step().deadline, NEVER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_built_in_value_without_its_files_is_dashes_and_says_why_once),
		RIG_TEST(counters_that_stand_still_are_no_zero),
		RIG_TEST(the_time_changes_on_the_minute_and_follows_a_clock_set_back),
		RIG_TEST(the_host_and_its_memory_are_read),
		RIG_TEST(the_processor_is_busy_unless_idle_or_waiting),
		RIG_TEST(disks_are_counted_as_df_counts_them),
		RIG_TEST(only_real_disks_are_numbered),
		RIG_TEST(rates_follow_the_counters_and_survive_their_reset),
		RIG_TEST(an_address_is_that_of_the_interface_named),
		RIG_TEST(wifi_is_read_in_each_drivers_units),
		RIG_TEST(the_processors_sensor_is_preferred_and_a_late_one_is_found),
		RIG_TEST(a_mouses_battery_is_not_the_machines),
		RIG_TEST(a_file_is_read_at_its_period_and_its_failure_is_reported_once),
		RIG_TEST(a_hung_mount_stalls_nothing_and_is_asked_only_once),
		RIG_TEST(a_hidden_screen_reads_only_what_its_graphs_record),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
