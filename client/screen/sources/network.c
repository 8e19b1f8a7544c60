/* Addresses, traffic and Wi-Fi. With no interface named, each means the one that links_choose() gives. */
#include <linux/genetlink.h>
#include <linux/nl80211.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/screen/sources/links.h"
#include "client/screen/sources/netlink.h"
#include "client/screen/sources/readers.h"

static bool network_is_unchanged(const struct probe *probe)
{
	return probe->kept_fd >= 0 && poll(&(struct pollfd){ .fd = probe->kept_fd, .events = POLLIN }, 1, 0) == 0;
}

static enum effort rest_until_change(const struct probe *probe)
{
	return network_is_unchanged(probe) ? EFFORT_NONE : EFFORT_THREAD;
}

static enum effort quick_until_change(const struct probe *probe)
{
	return network_is_unchanged(probe) ? EFFORT_QUICK : EFFORT_THREAD;
}

/* Its answer holds until the network changes. */
static GArray *survey(struct probe *probe)
{
	/* A new socket drops the old news, however much there is. It comes first, so that no change falls between. */
	if (probe->kept_fd >= 0)
		close(probe->kept_fd);
	probe->kept_fd = links_watch();

	GArray *links = links_read();

	if (links)
		probe->next_effort = rest_until_change;
	else
		probe_fail(probe, "cannot ask the kernel about the network: %s", g_strerror(errno));
	return links;
}

/* -ENETDOWN if none is named and none can be chosen. */
static int find_link(struct probe *probe, struct net_link *out)
{
	g_autoptr(GArray) links = survey(probe);

	if (!links)
		return -ENODATA;

	const struct net_link *link = *probe->argument ? links_find(links, probe->argument) : links_choose(links);

	if (!link && *probe->argument)
		return probe_fail(probe, "there is no interface named %s", probe->argument);
	if (!link)
		return error_set(&probe->error, -ENETDOWN, "no interface has both a link and an address on a network");
	*out = *link;
	return 0;
}

int read_interface(struct probe *probe)
{
	struct net_link link;

	return find_link(probe, &link) < 0 ? -ENODATA : probe_print(probe, "%s", link.name);
}

int read_gateway(struct probe *probe)
{
	struct net_link link;

	if (find_link(probe, &link) < 0)
		return -ENODATA;
	return *link.gateway ? probe_print(probe, "%s", link.gateway)
			     : probe_fail(probe, "%s has no gateway", link.name);
}

int read_address(struct probe *probe)
{
	const bool ipv6 = probe->field == AF_INET6;
	struct net_link link;

	if (find_link(probe, &link) < 0)
		return -ENODATA;
	if (ipv6 ? link.best_ipv6.rank == ADDRESS_NONE : link.best.rank <= ADDRESS_IPV6_LINK_LOCAL)
		return probe_fail(probe, "%s has no %saddress", link.name, ipv6 ? "IPv6 " : "");
	return probe_print(probe, "%s", ipv6 ? link.best_ipv6.text : link.best.text);
}

int read_link(struct probe *probe)
{
	struct net_link link = { 0 };
	const int r = find_link(probe, &link);

	return r < 0 && r != -ENETDOWN ? r : probe_print(probe, "%s", link.is_up ? "up" : "down");
}

int read_link_speed(struct probe *probe)
{
	struct net_link link;
	int64_t speed = 0;

	if (find_link(probe, &link) < 0)
		return -ENODATA;
	if (!link.is_up || probe_read_number(probe, &speed, "/sys/class/net/%s/speed", link.name) < 0 || speed <= 0)
		return probe_fail(probe, "%s %s", link.name, link.is_up ? "does not tell its speed" : "has no link");
	return probe_print(probe, "%lld", (long long)speed);
}

/* The name of the interface, which is kept in `found` until the network changes. */
static const char *follow_interface(struct probe *probe)
{
	struct net_link link;

	if (probe->found && (!probe->on_thread || network_is_unchanged(probe)))
		return probe->found->pdata[0];

	const int r = find_link(probe, &link);

	if (r < 0 || !probe->found || strcmp(probe->found->pdata[0], link.name) != 0) {
		g_clear_pointer(&probe->found, g_ptr_array_unref);
		probe->previous.valid = false;
	}
	if (r < 0)
		return NULL;
	if (!probe->found) {
		probe->found = g_ptr_array_new_with_free_func(g_free);
		g_ptr_array_add(probe->found, g_strdup(link.name));
	}
	probe->next_effort = NULL;
	return probe->found->pdata[0];
}

static int read_counter(struct probe *probe, const char *interface, bool inwards, int64_t *count)
{
	return probe_read_number(probe, count, "/sys/class/net/%s/statistics/%s_bytes", interface,
				 inwards ? "rx" : "tx");
}

int read_network_traffic(struct probe *probe)
{
	const char *interface = *probe->argument ? probe->argument : follow_interface(probe);
	int64_t count = 0;

	if (!interface)
		return -ENODATA;
	probe->next_effort = *probe->argument ? probe_is_quick : quick_until_change;
	if (read_counter(probe, interface, probe->field == TRAFFIC_IN_RATE || probe->field == TRAFFIC_IN_TOTAL,
			 &count) < 0)
		return -ENODATA;
	if (probe->field == TRAFFIC_IN_TOTAL || probe->field == TRAFFIC_OUT_TOTAL)
		return probe_print_bytes(probe, (double)count);
	return probe_print_rate(probe, (uint64_t)count);
}

int read_interface_list(struct probe *probe)
{
	static const char *const directions[] = { "upload", "download" };
	g_autoptr(GArray) links = links_read();
	unsigned listed = 0;
	int64_t count = 0;

	if (!links)
		return probe_fail(probe, "cannot ask the kernel about the network: %s", g_strerror(errno));

	const double seconds = probe_interval(probe);

	probe->table = table_create();
	for (guint i = 0; i < links->len; i++) {
		const struct net_link *link = &g_array_index(links, struct net_link, i);

		if (!links_is_listed(links, link))
			continue;
		table_put_field(probe->table, listed, "name", "%s", link->name);
		table_put_field(probe->table, listed, "link", "%s", link->is_up ? "up" : "down");
		if (link->is_up && link->best.rank > ADDRESS_IPV6_LINK_LOCAL)
			table_put_field(probe->table, listed, "ip", "%s", link->best.text);
		for (int inwards = 0; inwards < 2 && read_counter(probe, link->name, inwards, &count) == 0; inwards++) {
			const double rate =
				probe_growth(probe, link->name, directions[inwards], (uint64_t)count) / seconds;

			if (!isnan(rate))
				table_put_bytes(probe->table, listed, directions[inwards], rate);
		}
		listed++;
	}
	table_put_count(probe->table, listed);
	return isnan(seconds) ? -EAGAIN : 0;
}

static bool parse_signal(char *line, const char *interface, long *dbm)
{
	enum {
		INTERFACE,
		STATUS,
		QUALITY,
		LEVEL,
		COLUMNS
	};
	char *words[COLUMNS], *colon;

	if (probe_split(line, words, COLUMNS) < COLUMNS || !(colon = strchr(words[INTERFACE], ':')))
		return false;
	*colon = '\0';
	if (strcmp(interface, words[INTERFACE]) != 0)
		return false;
	*dbm = strtol(words[LEVEL], NULL, 10);
	/* Some drivers give dBm as an unsigned byte, and some a percentage. 0 and -256 mean no link. */
	if (*dbm > 100)
		*dbm -= 256;
	else if (*dbm > 0)
		*dbm = *dbm / 2 - 100;
	return *dbm < 0 && *dbm > -200;
}

int read_wifi_dbm(struct probe *probe)
{
	const char *interface = *probe->argument ? probe->argument : follow_interface(probe);
	g_auto(GStrv) lines = interface ? probe_read_lines(probe, "/proc/net/wireless") : NULL;
	long dbm = 0;

	for (char **line = lines; line && *line; line++)
		if (parse_signal(*line, interface, &dbm))
			return probe_print(probe, "%ld", dbm);
	return interface ? probe_fail(probe, "%s is not on a Wi-Fi network", interface) : -ENODATA;
}

int read_wifi(struct probe *probe)
{
	const int r = read_wifi_dbm(probe);

	/* The usual scale: nothing at -100 dBm, full from -50. */
	return r < 0 ? r : probe_print(probe, "%d", clamp_int(2 * ((int)strtol(probe->text, NULL, 10) + 100), 0, 100));
}

static void take_family(struct netlink_part reply, void *family)
{
	netlink_copy(netlink_attribute(reply, sizeof(struct genlmsghdr), CTRL_ATTR_FAMILY_ID), family,
		     sizeof(uint16_t));
}

static void take_ssid(struct netlink_part reply, void *data)
{
	struct probe *probe = data;

	netlink_text(netlink_attribute(reply, sizeof(struct genlmsghdr), NL80211_ATTR_SSID), probe->text, 64);
}

/* A command with one attribute, whose size is a multiple of four, up to eight. */
static void ask_generic(uint16_t family, uint8_t command, uint16_t attribute, const void *value, size_t size,
			netlink_visitor *visit, void *data)
{
	struct {
		struct genlmsghdr header;
		struct nlattr attribute;
		uint8_t value[8];
	} request = { { command, 1, 0 }, { (uint16_t)(sizeof(struct nlattr) + size), attribute }, { 0 } };

	memcpy(request.value, value, size);
	netlink_ask(NETLINK_GENERIC, family, 0,
		    (struct netlink_part){ (const uint8_t *)&request, sizeof(request) - sizeof(request.value) + size },
		    visit, data);
}

int read_ssid(struct probe *probe)
{
	const char *interface = follow_interface(probe);

	if (!interface)
		return -ENODATA;

	const uint32_t index = if_nametoindex(interface);
	uint16_t family = 0;

	*probe->text = '\0';
	ask_generic(GENL_ID_CTRL, CTRL_CMD_GETFAMILY, CTRL_ATTR_FAMILY_NAME, NL80211_GENL_NAME,
		    sizeof(NL80211_GENL_NAME), take_family, &family);
	if (family)
		ask_generic(family, NL80211_CMD_GET_INTERFACE, NL80211_ATTR_IFINDEX, &index, sizeof(index), take_ssid,
			    probe);
	return *probe->text ? 0 : probe_fail(probe, "%s is not on a Wi-Fi network", interface);
}
