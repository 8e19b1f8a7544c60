/* Every built-in value on six kinds of machine, which the scripts in machines/ make up. */
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>
#include <unistd.h>

#include "client/screen/sources/builtin.h"
#include "client/screen/values.h"
#include "common/clock.h"
#include "common/thread.h"
#include "tests/support/harness.h"

static struct values values;
static struct moment now;

static void read_values(void)
{
	for (values_poll(&values, now); values_are_busy(&values); values_poll(&values, now)) {
		assert_int_equal(
			poll(&(struct pollfd){ values.done_fd, POLLIN, 0 }, 1, HARNESS_PATIENCE_SECONDS * 1000), 1);
		doorbell_clear(values.done_fd);
	}
}

static void pass(uint64_t time)
{
	now = (struct moment){ now.wall + time, now.monotonic + time };
	read_values();
}

static struct value *want(const char *key, size_t length)
{
	struct value *value = NULL;
	struct error error;

	if (values_refer(&values, key, length, 0, &value, &error) < 0)
		fail_msg("%s", error.message);
	value_want(value);
	return value;
}

static void enter_machine(void)
{
	struct error error;

	values = (struct values){ .root = "machine", .every = SECOND, .done_fd = -1 };
	if (unshare(CLONE_NEWNET | CLONE_NEWNS) < 0 || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) < 0)
		skip();
	must("mkdir machine && mount -t tmpfs -o size=16m tmpfs machine");
	now = (struct moment){ UINT64_C(1790798880) * SECOND, HOUR };
	assert_int_equal(values_open(&values, &error), 0);
}

static int leave_machine(void **state)
{
	values_finish(&values);
	umount2("machine", MNT_DETACH);
	return harness_teardown(state);
}

static void check_all_are_expected(char **lines)
{
	for (const struct builtin *builtin = builtins; builtin->name; builtin++) {
		bool found = builtin->reading == READ_FOLLOWS;

		for (char **line = lines; **line; line++) {
			g_autofree char *key = g_strndup(*line, strcspn(*line, "=|"));
			struct builtin_use use;
			struct error error;

			found = found || (builtin_resolve(key, &use, &error) == 0 && use.builtin == builtin);
		}
		if (!found)
			fail_msg("the machine does not say what {%s} must be", builtin->name);
	}
}

static void every_value_is_right(void **state)
{
	g_autofree char *text = NULL;
	unsigned wrong = 0;

	enter_machine();
	must("cd machine && $SOURCE_ROOT/tests/system/values/machines/%s.sh", (const char *)*state);
	assert_true(g_file_get_contents("expected", &text, NULL, NULL));

	g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

	check_all_are_expected(lines);
	for (char **line = lines; **line; line++)
		want(*line, strcspn(*line, "="));
	read_values();
	must("cd machine && sh -e ../later");
	pass(SECOND);
	for (char **line = lines; **line; line++) {
		const struct value *value = want(*line, strcspn(*line, "="));
		g_autofree char *problem = value_problem(value);

		if (strcmp(value->text ? value->text : UNSET_TEXT, strchr(*line, '=') + 1) == 0)
			continue;
		print_error("expected %s, but got %s (%s)\n", *line, value->text, problem);
		wrong++;
	}
	assert_int_equal(wrong, 0);
}

static void change_network(const char *commands, const char *address, const char *received)
{
	must("cd machine && touch ../expected && (. $SOURCE_ROOT/tests/system/values/machines/common.sh && %s)",
	     commands);
	pass(10 * SECOND);

	const char *texts[] = { want("ip", 2)->text, want("received", 8)->text };

	assert_string_equal(texts[0] ? texts[0] : UNSET_TEXT, address);
	assert_string_equal(texts[1] ? texts[1] : UNSET_TEXT, received);
}

static void the_address_and_the_traffic_follow_the_cable(UNUSED void **state)
{
	enter_machine();
	want("ip", 2);
	want("received", 8);
	change_network(
		"put sys/class/net/eth0/statistics/rx_bytes 1 && put sys/class/net/wlan0/statistics/rx_bytes 2 && "
		"unplugged eth0 192.168.1.5/24 && ip route add default via 192.168.1.1",
		"--", "--");
	change_network("card wlan0 169.254.3.4/16", "169.254.3.4", "2B");
	change_network("ip address add 10.0.0.9/24 dev wlan0", "10.0.0.9", "2B");
	change_network("ip link set eth0-far up && await_link eth0", "192.168.1.5", "1B");
	change_network(
		"ip address add 192.168.1.6/24 dev eth0 && ip route change default via 192.168.1.1 src 192.168.1.6",
		"192.168.1.6", "1B");
	change_network("ip route change default nexthop via 10.0.0.1", "10.0.0.9", "2B");
	change_network("ip link delete wlan0", "192.168.1.5", "1B");
}

/* The kernel's own list of mounts, which says when it has changed. */
static void the_fullest_disk_follows_the_mounts(UNUSED void **state)
{
	enter_machine();
	values.root = "";

	const struct value *total = want("disk-total:fullest", 18);

	read_values();
	must("cd machine && mkdir a b && mount -t tmpfs -o size=1m /dev/a a && mount -t tmpfs -o size=2m /dev/b b && "
	     "fallocate -l 1m a/filler");
	pass(10 * SECOND);
	assert_string_equal(total->text, "1.0M");
	must("cd machine && rm a/filler && fallocate -l 2m b/filler");
	pass(10 * SECOND);
	assert_string_equal(total->text, "2.0M");
	must("cd machine && umount b && mkdir c && mount -t tmpfs -o size=3m /dev/c c && fallocate -l 3m c/filler");
	pass(10 * SECOND);
	assert_string_equal(total->text, "3.0M");
}

/* An ordinary user can be root in a namespace, where that is allowed. */
static void become_root(void)
{
	const unsigned user = geteuid(), group = getegid();

	if (user == 0 || unshare(CLONE_NEWUSER) < 0)
		return;

	const struct {
		const char *path, *format;
		unsigned id;
	} files[] = { { "/proc/self/setgroups", "deny", 0 },
		      { "/proc/self/uid_map", "0 %u 1", user },
		      { "/proc/self/gid_map", "0 %u 1", group } };

	for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
		const int fd = open(files[i].path, O_WRONLY | O_CLOEXEC);

		if (fd < 0)
			return;
		dprintf(fd, files[i].format, files[i].id);
		close(fd);
	}
}

#define MACHINE(name)                                                                                                  \
	{                                                                                                              \
		name, every_value_is_right, harness_setup, leave_machine, name                                         \
	}

int main(void)
{
	const struct CMUnitTest tests[] = {
		MACHINE("raspberry-pi-os"),
		MACHINE("armbian"),
		MACHINE("dietpi"),
		MACHINE("openmediavault"),
		MACHINE("proxmox"),
		MACHINE("mini-pc"),
		cmocka_unit_test_setup_teardown(the_address_and_the_traffic_follow_the_cable, harness_setup,
						leave_machine),
		cmocka_unit_test_setup_teardown(the_fullest_disk_follows_the_mounts, harness_setup, leave_machine),
	};

	setenv("TZ", "UTC0", 1);
	become_root();
	return cmocka_run_group_tests(tests, NULL, NULL);
}
