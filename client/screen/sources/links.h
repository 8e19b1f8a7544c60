/* The kernel's interfaces, addresses and default routes, and which of them lead to the machine's neighbours. */
#pragma once

#include <glib.h>
#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

/* From the least use to the most, to someone who wants to reach the machine. */
enum address_rank {
	ADDRESS_NONE,
	ADDRESS_IPV6_LINK_LOCAL,
	ADDRESS_IPV4_LINK_LOCAL,
	ADDRESS_IPV6_PASSING, /* temporary, or on its way out */
	ADDRESS_IPV6_PRIVATE,
	ADDRESS_IPV6,
	ADDRESS_IPV4_SECONDARY,
	ADDRESS_IPV4,
	ADDRESS_IPV4_OF_ROUTE, /* the one that the default route sends from */
};

struct address {
	enum address_rank rank;
	char text[INET6_ADDRSTRLEN];
};

struct net_link {
	uint32_t index, master, lower;
	char name[IF_NAMESIZE];
	char kind[16]; /* "" for a card */
	uint16_t type;
	bool is_up; /* switched on, and with a carrier */
	bool is_loopback;
	struct address best, best_ipv6;

	bool has_default, default_is_ipv4;
	uint32_t metric;
	char gateway[INET6_ADDRSTRLEN], route_source[INET6_ADDRSTRLEN];
};

/* Of struct net_link; an alias such as eth0:1 is one too, with index 0. NULL with errno set on failure. */
GArray *links_read(void);

const struct net_link *links_find(const GArray *links, const char *name);

/* The one at whose address a neighbour can reach the machine now, or NULL. */
const struct net_link *links_choose(const GArray *links);

/* Whether its owner would list it: not the loopback, a container's, or a part of a bridge or bond. */
bool links_is_listed(const GArray *links, const struct net_link *link);

/* A socket that becomes readable at any change to all this, or -1. */
int links_watch(void);
