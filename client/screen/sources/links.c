#include "client/screen/sources/links.h"

#include <arpa/inet.h>
#include <linux/rtnetlink.h>
#include <net/if_arp.h>
#include <string.h>
#include <unistd.h>

#include "client/screen/sources/netlink.h"
#include "common/util.h"

#define MOST_ATTEMPTS 5
#define MOST_LAYERS 4 /* a bridge on a VLAN on a bond of cards */

static struct net_link *link_at(const GArray *links, guint i)
{
	return &g_array_index(links, struct net_link, i);
}

static struct net_link *find_index(const GArray *links, uint32_t index)
{
	for (guint i = 0; index && i < links->len; i++)
		if (link_at(links, i)->index == index)
			return link_at(links, i);
	return NULL;
}

const struct net_link *links_find(const GArray *links, const char *name)
{
	for (guint i = 0; i < links->len; i++)
		if (strcmp(link_at(links, i)->name, name) == 0)
			return link_at(links, i);
	return NULL;
}

static void take_link(struct netlink_part reply, void *links)
{
	struct ifinfomsg info;

	if (!netlink_copy(reply, &info, sizeof(info)))
		return;

	const struct netlink_part details = netlink_attribute(reply, sizeof(info), IFLA_LINKINFO);
	const bool lower_is_elsewhere = netlink_attribute(reply, sizeof(info), IFLA_LINK_NETNSID).start;
	struct net_link link = {
		.index = (uint32_t)info.ifi_index,
		.master = netlink_u32(netlink_attribute(reply, sizeof(info), IFLA_MASTER), 0),
		.lower = lower_is_elsewhere ? 0 : netlink_u32(netlink_attribute(reply, sizeof(info), IFLA_LINK), 0),
		.type = info.ifi_type,
		.is_up = (info.ifi_flags & IFF_UP) && (info.ifi_flags & IFF_RUNNING),
		.is_loopback = info.ifi_flags & IFF_LOOPBACK,
	};

	netlink_text(netlink_attribute(reply, sizeof(info), IFLA_IFNAME), link.name, sizeof(link.name));
	netlink_text(netlink_attribute(details, 0, IFLA_INFO_KIND), link.kind, sizeof(link.kind));
	g_array_append_val(links, link);
}

static bool print_address(int family, struct netlink_part part, char text[INET6_ADDRSTRLEN])
{
	struct in6_addr bytes;

	*text = '\0';
	return netlink_copy(part, &bytes, family == AF_INET ? sizeof(struct in_addr) : sizeof(bytes)) &&
	       inet_ntop(family, &bytes, text, INET6_ADDRSTRLEN);
}

static void take_hop(const GArray *links, struct netlink_part route, struct netlink_part hop, size_t header_bytes,
		     uint32_t index)
{
	struct net_link *link = find_index(links, index);
	struct rtmsg info;

	if (!link || !netlink_copy(route, &info, sizeof(info)))
		return;

	const uint32_t metric = netlink_u32(netlink_attribute(route, sizeof(info), RTA_PRIORITY), 0);
	const bool ipv4 = info.rtm_family == AF_INET;

	if (link->has_default && (ipv4 == link->default_is_ipv4 ? metric >= link->metric : !ipv4))
		return;
	link->has_default = true;
	link->default_is_ipv4 = ipv4;
	link->metric = metric;
	print_address(info.rtm_family, netlink_attribute(hop, header_bytes, RTA_GATEWAY), link->gateway);
	print_address(info.rtm_family, netlink_attribute(route, sizeof(info), RTA_PREFSRC), link->route_source);
}

static void take_route(struct netlink_part reply, void *links)
{
	struct rtnexthop hop;
	struct rtmsg info;

	if (!netlink_copy(reply, &info, sizeof(info)) || info.rtm_dst_len != 0 || info.rtm_table != RT_TABLE_MAIN ||
	    info.rtm_type != RTN_UNICAST || (info.rtm_family != AF_INET && info.rtm_family != AF_INET6))
		return;
	take_hop(links, reply, reply, sizeof(info), netlink_u32(netlink_attribute(reply, sizeof(info), RTA_OIF), 0));
	for (struct netlink_part hops = netlink_attribute(reply, sizeof(info), RTA_MULTIPATH);
	     netlink_copy(hops, &hop, sizeof(hop)) && hop.rtnh_len >= sizeof(hop) && hop.rtnh_len <= hops.length;
	     hops = (struct netlink_part){ hops.start + hop.rtnh_len, hops.length - hop.rtnh_len })
		take_hop(links, reply, (struct netlink_part){ hops.start, hop.rtnh_len }, sizeof(hop),
			 (uint32_t)hop.rtnh_ifindex);
}

static enum address_rank rank_address(const struct net_link *link, const struct ifaddrmsg *info, const char *text)
{
	const unsigned flags = info->ifa_flags;

	if (info->ifa_family == AF_INET) {
		if (g_str_has_prefix(text, "169.254."))
			return ADDRESS_IPV4_LINK_LOCAL;
		if (strcmp(text, link->route_source) == 0)
			return ADDRESS_IPV4_OF_ROUTE;
		return flags & (IFA_F_SECONDARY | IFA_F_DEPRECATED) ? ADDRESS_IPV4_SECONDARY : ADDRESS_IPV4;
	}
	if ((flags & IFA_F_DADFAILED) || (flags & (IFA_F_TENTATIVE | IFA_F_OPTIMISTIC)) == IFA_F_TENTATIVE)
		return ADDRESS_NONE;
	if (info->ifa_scope == RT_SCOPE_LINK)
		return ADDRESS_IPV6_LINK_LOCAL;
	if (flags & (IFA_F_TEMPORARY | IFA_F_DEPRECATED))
		return ADDRESS_IPV6_PASSING;
	return *text == 'f' ? ADDRESS_IPV6_PRIVATE : ADDRESS_IPV6;
}

static void take_address(struct netlink_part reply, void *links)
{
	struct address address;
	struct ifaddrmsg info;

	if (!netlink_copy(reply, &info, sizeof(info)) || (info.ifa_family != AF_INET && info.ifa_family != AF_INET6))
		return;

	/* On a point-to-point link, IFA_ADDRESS is the other end's. */
	const struct netlink_part local = netlink_attribute(reply, sizeof(info), IFA_LOCAL);
	struct net_link *link = find_index(links, info.ifa_index), alias = { 0 };

	if (!link ||
	    !print_address(info.ifa_family, local.start ? local : netlink_attribute(reply, sizeof(info), IFA_ADDRESS),
			   address.text))
		return;
	address.rank = rank_address(link, &info, address.text);
	if (address.rank > link->best.rank)
		link->best = address;
	if (info.ifa_family == AF_INET6 && address.rank > link->best_ipv6.rank)
		link->best_ipv6 = address;
	netlink_text(netlink_attribute(reply, sizeof(info), IFA_LABEL), alias.name, sizeof(alias.name));
	if (*alias.name && !links_find(links, alias.name)) {
		alias.best = address;
		alias.is_up = link->is_up;
		g_array_append_val(links, alias);
	}
}

static int dump(uint16_t type, size_t header_bytes, netlink_visitor *visit, GArray *links)
{
	static const uint8_t zeros[sizeof(struct ifinfomsg)];

	return netlink_ask(NETLINK_ROUTE, type, NLM_F_DUMP, (struct netlink_part){ zeros, header_bytes }, visit, links);
}

GArray *links_read(void)
{
	GArray *links = g_array_new(false, false, sizeof(struct net_link));
	int r = -EAGAIN;

	for (int attempt = 0; r == -EAGAIN && attempt < MOST_ATTEMPTS; attempt++) {
		r = dump(RTM_GETLINK, sizeof(struct ifinfomsg), take_link, g_array_set_size(links, 0));
		if (r == 0)
			r = dump(RTM_GETROUTE, sizeof(struct rtmsg), take_route, links);
		if (r == 0)
			r = dump(RTM_GETADDR, sizeof(struct ifaddrmsg), take_address, links);
	}
	if (r == 0)
		return links;
	g_array_unref(links);
	errno = -r;
	return NULL;
}

static bool is_kind(const struct net_link *link, const char *kind)
{
	return strcmp(link->kind, kind) == 0;
}

static bool is_lan(const struct net_link *link)
{
	return link->type == ARPHRD_ETHER || link->type == ARPHRD_INFINIBAND;
}

static bool is_card(const struct net_link *link)
{
	return is_lan(link) && (!*link->kind || is_kind(link, "dsa") || is_kind(link, "ipoib"));
}

/* What is behind it is far away, or nothing at all. */
static bool is_tunnel(const struct net_link *link)
{
	static const char *const kinds[] = { "tun", "dummy", "ifb", "vxlan", "geneve", "gretap", "ip6gretap", NULL };

	return is_lan(link) ? g_strv_contains(kinds, link->kind) : *link->kind && !is_kind(link, "ppp");
}

/* Whether a card is beneath it; with `up`, one that has a carrier. */
static bool has_card(const GArray *links, const struct net_link *link, bool up, int depth)
{
	if (is_card(link))
		return link->is_up || !up;
	if (is_tunnel(link) || is_kind(link, "veth") || depth == MOST_LAYERS)
		return false;
	for (guint i = 0; i < links->len; i++) {
		const struct net_link *other = link_at(links, i);

		if (other->index && other != link && (other->master == link->index || other->index == link->lower) &&
		    has_card(links, other, up, depth + 1))
			return true;
	}
	return false;
}

/* As in a container, whose way out is a veth, a macvlan or a tap. */
static bool lacks_cards(const GArray *links)
{
	for (guint i = 0; i < links->len; i++)
		if (is_card(link_at(links, i)))
			return false;
	return true;
}

enum reach {
	REACH_NONE,
	REACH_TAP,
	REACH_MODEM,
	REACH_LAN,
	REACH_ROUTED_LAN,
};

static enum reach reach_of(const GArray *links, const struct net_link *link, bool cardless)
{
	if (!link->index || link->is_loopback)
		return REACH_NONE;
	if (is_tunnel(link))
		return cardless && is_lan(link) && link->has_default ? REACH_TAP : REACH_NONE;
	if (!is_lan(link))
		return REACH_MODEM;

	const bool carded = has_card(links, link, false, 0);

	/* Its virtual machines keep a bridge up when its cable is out. */
	if (carded && !has_card(links, link, true, 0))
		return REACH_NONE;
	if (link->has_default)
		return REACH_ROUTED_LAN;
	return carded || (cardless && !is_kind(link, "bridge") && !link->master) ? REACH_LAN : REACH_NONE;
}

static uint64_t score(const GArray *links, const struct net_link *link, bool cardless)
{
	const enum address_rank rank = link->best.rank;
	const enum reach reach =
		link->is_up && rank > ADDRESS_IPV6_LINK_LOCAL ? reach_of(links, link, cardless) : REACH_NONE;
	const uint64_t leased = rank > ADDRESS_IPV4_LINK_LOCAL, ipv4 = rank >= ADDRESS_IPV4_SECONDARY;

	if (reach == REACH_NONE)
		return 0;
	return leased << 40 | (uint64_t)reach << 34 | ipv4 << 33 | (uint64_t)link->default_is_ipv4 << 32 |
	       (UINT32_MAX - link->metric);
}

const struct net_link *links_choose(const GArray *links)
{
	const bool cardless = lacks_cards(links);
	const struct net_link *best = NULL;
	uint64_t best_score = 0;

	for (guint i = 0; i < links->len; i++) {
		const uint64_t own = score(links, link_at(links, i), cardless);

		if (own > best_score) {
			best = link_at(links, i);
			best_score = own;
		}
	}
	return best;
}

bool links_is_listed(const GArray *links, const struct net_link *link)
{
	const bool addressed = link->best.rank > ADDRESS_IPV6_LINK_LOCAL;

	if (!link->index || link->is_loopback || (link->master && !addressed))
		return false;
	if (is_card(link) || link->has_default)
		return true;
	if (is_tunnel(link) || !is_lan(link) || has_card(links, link, false, 0))
		return addressed;
	return addressed && reach_of(links, link, lacks_cards(links)) != REACH_NONE;
}

int links_watch(void)
{
	const struct sockaddr_nl changes = {
		.nl_family = AF_NETLINK,
		.nl_groups =
			RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR | RTMGRP_IPV4_ROUTE | RTMGRP_IPV6_ROUTE,
	};
	const int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);

	if (fd < 0 || bind(fd, (const struct sockaddr *)&changes, sizeof(changes)) == 0)
		return fd;
	close(fd);
	return -1;
}
