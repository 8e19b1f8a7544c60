/* The choice of an interface on machines that have cards, bonds and modems, which a private network cannot have. */
#include <net/if_arp.h>

#include "client/screen/sources/links.h"
#include "tests/support/test.h"

#define CARD(number, label) .index = (number), .name = { label }, .type = ARPHRD_ETHER
#define VIRTUAL(number, label, sort) CARD(number, label), .kind = { sort }, .is_up = true
#define LEASED .best.rank = ADDRESS_IPV4
#define ROUTED LEASED, .has_default = true, .default_is_ipv4 = true

static const struct {
	const char *chosen;
	struct net_link links[6];
} machines[] = {
	{ "",
	  { { CARD(1, "eth0"), .is_up = true },
	    { VIRTUAL(2, "docker0", "bridge"), LEASED },
	    { VIRTUAL(3, "veth1", "veth"), .master = 2 },
	    { VIRTUAL(4, "cali1", "veth"), LEASED },
	    { VIRTUAL(5, "zt0", "tun"), ROUTED } } },
	{ "br0",
	  { { CARD(1, "eth0"), .is_up = true, .master = 3 },
	    { VIRTUAL(2, "virbr0", "bridge"), LEASED },
	    { VIRTUAL(3, "br0", "bridge"), LEASED } } },
	{ "vmbr0",
	  { { CARD(1, "eno1"), .master = 3 },
	    { CARD(2, "eno2"), .is_up = true, .master = 3 },
	    { VIRTUAL(3, "bond0", "bond") },
	    { VIRTUAL(4, "bond0.7", "vlan"), .lower = 3, .master = 5 },
	    { VIRTUAL(5, "vmbr0", "bridge"), LEASED } } },
	/* The bridge's cable is out, and a virtual machine keeps it up. */
	{ "eno2",
	  { { CARD(1, "eno1"), .master = 3 },
	    { CARD(2, "eno2"), .is_up = true, LEASED },
	    { VIRTUAL(3, "vmbr0", "bridge"), ROUTED },
	    { VIRTUAL(4, "tap100i0", "tun"), .master = 3 } } },
	{ "ovs0", { { CARD(1, "eno1"), .is_up = true, LEASED }, { VIRTUAL(2, "ovs0", "openvswitch"), ROUTED } } },
	{ "eth0",
	  { { .index = 1, .name = "wg0", .kind = "wireguard", .type = ARPHRD_NONE, .is_up = true, ROUTED },
	    { VIRTUAL(2, "killswitch", "dummy"), ROUTED },
	    { .index = 3, .name = "ppp0", .kind = "ppp", .type = ARPHRD_PPP, .is_up = true, ROUTED },
	    { CARD(4, "eth0"), .is_up = true, LEASED } } },
	{ "wwan0",
	  { { CARD(1, "eth0"), .is_up = true, .best.rank = ADDRESS_IPV4_LINK_LOCAL },
	    { .index = 2, .name = "wwan0", .type = ARPHRD_NONE, .is_up = true, ROUTED } } },
};

static void the_interface_is_the_one_that_faces_the_neighbours(UNUSED void **state)
{
	for (size_t i = 0; i < ARRAY_LENGTH(machines); i++) {
		g_autoptr(GArray) links = g_array_new(false, false, sizeof(struct net_link));

		for (const struct net_link *link = machines[i].links; link->index; link++)
			g_array_append_vals(links, link, 1);
		assert_string_equal(links_choose(links) ? links_choose(links)->name : "", machines[i].chosen);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(the_interface_is_the_one_that_faces_the_neighbours) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
