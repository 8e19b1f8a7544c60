/* Questions to the kernel about its network. */
#pragma once

#include <linux/netlink.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Some of a message: a fixed header and then attributes, or an attribute's content. Empty if `start` is NULL. */
struct netlink_part {
	const uint8_t *start;
	size_t length;
};

typedef void netlink_visitor(struct netlink_part reply, void *data);

/* Sends `request`, and visits the reply or, with NLM_F_DUMP, each one. -EAGAIN if a dump met a change. */
int netlink_ask(int protocol, uint16_t type, uint16_t flags, struct netlink_part request, netlink_visitor *visit,
		void *data);

/* Among the attributes that follow `header_bytes`. */
struct netlink_part netlink_attribute(struct netlink_part part, size_t header_bytes, uint16_t type);

/* Copies the start of it, if it has that much. */
bool netlink_copy(struct netlink_part part, void *out, size_t size);
uint32_t netlink_u32(struct netlink_part part, uint32_t fallback);
void netlink_text(struct netlink_part part, char *text, size_t size);
