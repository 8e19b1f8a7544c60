/* An address is read again only when the network has changed. The test has a network of its own to change. */
#include <arpa/inet.h>
#include <net/if.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "client/screen/sources/readers.h"
#include "client/screen/sources/source.h"
#include "common/clock.h"
#include "common/thread.h"
#include "tests/support/test.h"

#define NOT_READ "not read"

static int doorbell;

static void set_loopback(unsigned long request, struct ifreq setting)
{
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	memcpy(setting.ifr_name, "lo", sizeof("lo"));
	assert_int_equal(ioctl(fd, request, &setting), 0);
	close(fd);
}

static void set_address(const char *text)
{
	struct sockaddr_in address = { .sin_family = AF_INET };
	struct ifreq setting = { 0 };

	assert_int_equal(inet_pton(AF_INET, text, &address.sin_addr), 1);
	memcpy(&setting.ifr_addr, &address, sizeof(address));
	set_loopback(SIOCSIFADDR, setting);
}

static const char *next_reading(struct source *source)
{
	const struct moment now = { .wall = source->beat.next };

	if (!source_start(source, now, doorbell))
		return NOT_READ;

	assert_int_equal(poll(&(struct pollfd){ doorbell, POLLIN, 0 }, 1, 30000), 1);
	doorbell_clear(doorbell);
	assert_true(source_collect(source, now));
	return source_find(source, "") ? source_find(source, "")->text : "--";
}

static void an_address_is_read_only_after_a_change(UNUSED void **state)
{
	if (unshare(CLONE_NEWNET) < 0 && unshare(CLONE_NEWUSER | CLONE_NEWNET) < 0)
		skip();

	const struct source_settings settings = { .every = SECOND, .timeout = HOUR, .may_block = true };
	struct source *source = source_create("ip", read_address, "", "lo", &settings);

	doorbell = doorbell_open();
	assert_string_equal(next_reading(source), "--");
	assert_string_equal(next_reading(source), NOT_READ);
	set_address("192.0.2.1");
	assert_string_equal(next_reading(source), "192.0.2.1");
	assert_string_equal(next_reading(source), NOT_READ);

	/* More news than a socket holds. */
	for (int i = 0; i < 1000; i++)
		set_address(i % 2 ? "192.0.2.2" : "192.0.2.3");
	assert_string_equal(next_reading(source), "192.0.2.2");
	assert_string_equal(next_reading(source), NOT_READ);

	set_address("0.0.0.0");
	assert_string_equal(next_reading(source), "--");
	source_destroy(source, clock_now() + HOUR);
	doorbell_close(doorbell);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_address_is_read_only_after_a_change),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
