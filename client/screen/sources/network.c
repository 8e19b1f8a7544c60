/* Interfaces, addresses, traffic and Wi-Fi. With no interface named, each means the one with the default route. */
#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/screen/sources/readers.h"
#include "common/clock.h"

#define ROUTE_LIFETIME (5 * SECOND)

struct route {
	char interface[IF_NAMESIZE];
	struct in_addr gateway;
	uint64_t metric;
};

static bool keep_best_default_route(char *line, void *data)
{
	enum {
		INTERFACE,
		DESTINATION,
		GATEWAY,
		METRIC = 6,
		MASK,
		COLUMNS
	};
	struct route *best = data;
	char *words[COLUMNS];

	if (probe_split(line, words, COLUMNS) < COLUMNS || strcmp(words[DESTINATION], "00000000") != 0 ||
	    strcmp(words[MASK], "00000000") != 0 || strcmp(words[INTERFACE], "*") == 0)
		return false;
	if (!*best->interface || probe_count(words[METRIC]) < best->metric) {
		snprintf(best->interface, sizeof(best->interface), "%s", words[INTERFACE]);
		best->gateway.s_addr = (in_addr_t)strtoul(words[GATEWAY], NULL, 16);
		best->metric = probe_count(words[METRIC]);
	}
	return false;
}

static struct route default_route(const struct probe *probe)
{
	struct route route = { 0 };

	probe_find_line(probe, "/proc/net/route", keep_best_default_route, &route);
	return route;
}

/* How much use an address is to someone who wants to reach this machine; 0 is none. */
static int rank_address(const struct ifaddrs *entry, int family, const char *interface)
{
	const void *address = entry->ifa_addr;

	if (!address || (family != AF_UNSPEC && entry->ifa_addr->sa_family != family))
		return 0;
	if (*interface ? strcmp(entry->ifa_name, interface) != 0
		       : (entry->ifa_flags & (IFF_LOOPBACK | IFF_RUNNING)) != IFF_RUNNING)
		return 0;
	if (entry->ifa_addr->sa_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(&((const struct sockaddr_in6 *)address)->sin6_addr) ? 1 : 3;
	if (entry->ifa_addr->sa_family == AF_INET)
		return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr) >> 16 == 0xa9fe ? 2 : 4;
	return 0;
}

/* Finds the best address on `interface`, or on any that is up if that is "", and then names it there. */
static int find_address(int family, char interface[IF_NAMESIZE], char text[INET6_ADDRSTRLEN])
{
	struct ifaddrs *list;
	const struct ifaddrs *best = NULL;
	int best_rank = 0;

	if (getifaddrs(&list) < 0)
		return -ENODATA;
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		int rank = rank_address(entry, family, interface);

		if (rank > best_rank) {
			best = entry;
			best_rank = rank;
		}
	}
	if (best) {
		const void *address = best->ifa_addr;

		if (best->ifa_addr->sa_family == AF_INET)
			inet_ntop(AF_INET, &((const struct sockaddr_in *)address)->sin_addr, text, INET6_ADDRSTRLEN);
		else
			inet_ntop(AF_INET6, &((const struct sockaddr_in6 *)address)->sin6_addr, text, INET6_ADDRSTRLEN);
		snprintf(interface, IF_NAMESIZE, "%s", best->ifa_name);
	}
	freeifaddrs(list);
	return best ? 0 : -ENODATA;
}

/* A machine on a bare switch has an address but no default route. */
static int find_interface(const struct probe *probe, char interface[IF_NAMESIZE])
{
	char address[INET6_ADDRSTRLEN];

	if (*probe->argument)
		return snprintf(interface, IF_NAMESIZE, "%s", probe->argument) < IF_NAMESIZE ? 0 : -ENODEV;

	struct route route = default_route(probe);

	memcpy(interface, route.interface, IF_NAMESIZE);
	return *interface ? 0 : find_address(AF_UNSPEC, interface, address);
}

int read_interface(struct probe *probe)
{
	return find_interface(probe, probe->text);
}

int read_gateway(struct probe *probe)
{
	struct route route = default_route(probe);

	if (route.gateway.s_addr == INADDR_ANY)
		return -ENODATA;
	inet_ntop(AF_INET, &route.gateway, probe->text, sizeof(probe->text));
	return 0;
}

/* A socket on which the kernel tells of every change that could alter an address's choice, or -1. */
static int watch_network(void)
{
	const struct sockaddr_nl changes = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR | RTMGRP_IPV4_ROUTE,
	};
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);

	if (fd < 0 || bind(fd, (const struct sockaddr *)&changes, sizeof(changes)) == 0)
		return fd;
	close(fd);
	return -1;
}

static bool network_is_unchanged(struct probe *probe)
{
	return poll(&(struct pollfd){ .fd = probe->kept_fd, .events = POLLIN }, 1, 0) == 0;
}

int read_address(struct probe *probe)
{
	char interface[IF_NAMESIZE];

	/* A new socket drops the old news, however much there is. It comes first, so that no change falls between. The
	 * routes under another root may be another network's. */
	if (probe->kept_fd >= 0)
		close(probe->kept_fd);
	probe->kept_fd = *probe->root && !*probe->argument ? -1 : watch_network();

	int r = find_interface(probe, interface);

	if (r == 0)
		r = find_address(probe->field, interface, probe->text);
	if (r == 0 && probe->kept_fd >= 0)
		probe->answer_holds = network_is_unchanged;
	return r;
}

/* Keeps the interface's name in `found`, and looks at the routes only now and then. */
static int follow_interface(struct probe *probe)
{
	char interface[IF_NAMESIZE];
	uint64_t period = probe->now.monotonic / ROUTE_LIFETIME;

	if (*probe->found && probe->previous.total == period)
		return 0;
	if (find_interface(probe, interface) < 0)
		return -ENODEV;
	if (strcmp(interface, probe->found) != 0)
		probe->previous.valid = false;
	memcpy(probe->found, interface, sizeof(interface));
	probe->previous.total = period;
	return 0;
}

int read_network_traffic(struct probe *probe)
{
	bool inwards = probe->field == TRAFFIC_IN_RATE || probe->field == TRAFFIC_IN_TOTAL;
	char count[32];

	if (follow_interface(probe) < 0 ||
	    probe_read_file(probe, count, sizeof(count), "/sys/class/net/%s/statistics/%s_bytes", probe->found,
			    inwards ? "rx" : "tx") < 0)
		return -ENODEV;
	if (probe->field == TRAFFIC_IN_TOTAL || probe->field == TRAFFIC_OUT_TOTAL)
		return probe_print_bytes(probe, probe_count(count));
	return probe_print_rate(probe, probe_count(count));
}

struct signal_search {
	const char *interface;
	long dbm;
};

static bool find_signal(char *line, void *data)
{
	enum {
		INTERFACE,
		STATUS,
		QUALITY,
		LEVEL,
		COLUMNS
	};
	struct signal_search *search = data;
	char *words[COLUMNS], *colon;

	if (probe_split(line, words, COLUMNS) < COLUMNS || !(colon = strchr(words[INTERFACE], ':')))
		return false;
	*colon = '\0';
	if (*search->interface && strcmp(search->interface, words[INTERFACE]) != 0)
		return false;
	search->dbm = strtol(words[LEVEL], NULL, 10);
	/* Some drivers give dBm as an unsigned byte, and some a percentage. 0 and -256 mean no link. */
	if (search->dbm > 100)
		search->dbm -= 256;
	else if (search->dbm > 0)
		search->dbm = search->dbm / 2 - 100;
	return search->dbm < 0 && search->dbm > -200;
}

int read_wifi_dbm(struct probe *probe)
{
	struct signal_search search = { .interface = probe->argument };
	int r = probe_find_line(probe, "/proc/net/wireless", find_signal, &search);

	return r < 0 ? r : probe_print(probe, "%ld", search.dbm);
}

int read_wifi(struct probe *probe)
{
	int r = read_wifi_dbm(probe);

	/* The usual scale: nothing at -100 dBm, full from -50. */
	return r < 0 ? r : probe_print(probe, "%d", clamp_int(2 * ((int)strtol(probe->text, NULL, 10) + 100), 0, 100));
}
