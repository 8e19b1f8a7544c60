#include <time.h>

#include "daemon/host/gpio.h"
#include "daemon/host/host.h"
#include "daemon/host/i2cdev.h"
#include "daemon/host/spidev.h"

#define NS_PER_SECOND UINT64_C(1000000000)
/* The kernel adds 50 us of slack to a sleep, which would slow a parallel bus a hundredfold. */
#define LONGEST_SPIN_NS 10000

static uint64_t now_ns(struct host *host UNUSED)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * NS_PER_SECOND + (uint64_t)now.tv_nsec;
}

static void sleep_ns(struct host *host, uint64_t at_least)
{
	uint64_t end = now_ns(host) + at_least;

	while (now_ns(host) < end)
		if (at_least > LONGEST_SPIN_NS) {
			struct timespec until = { (time_t)(end / NS_PER_SECOND), (long)(end % NS_PER_SECOND) };

			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
		}
}

struct host *host_linux(void)
{
	static struct host host = {
		.now_ns = now_ns,
		.sleep_ns = sleep_ns,
		.open_spi = spidev_open,
		.open_i2c = i2cdev_open,
		.open_outputs = gpio_open_outputs,
		.open_input = gpio_open_input,
	};

	return &host;
}
