#include "client/screen/sources/netlink.h"

#include <glib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/util.h"

#define REPLY_BYTES 32768

static size_t aligned(size_t length)
{
	return (length + 3) & ~(size_t)3;
}

static struct netlink_part skip(struct netlink_part part, size_t length)
{
	return length < part.length ? (struct netlink_part){ part.start + length, part.length - length }
				    : (struct netlink_part){ 0 };
}

/* Returns 1 while more is to come. */
static int visit_batch(struct netlink_part batch, netlink_visitor *visit, void *data)
{
	struct nlmsghdr header;
	int code = 0;

	for (; netlink_copy(batch, &header, sizeof(header)); batch = skip(batch, aligned(header.nlmsg_len))) {
		if (header.nlmsg_len < sizeof(header) || header.nlmsg_len > batch.length)
			return -EBADMSG;

		const struct netlink_part reply = { batch.start + sizeof(header), header.nlmsg_len - sizeof(header) };

		if (header.nlmsg_flags & NLM_F_DUMP_INTR)
			return -EAGAIN;
		if (header.nlmsg_type == NLMSG_DONE || header.nlmsg_type == NLMSG_ERROR)
			return netlink_copy(reply, &code, sizeof(code)) ? MIN(code, 0) : 0;
		visit(reply, data);
		if (!(header.nlmsg_flags & NLM_F_MULTI))
			return 0;
	}
	return 1;
}

int netlink_ask(int protocol, uint16_t type, uint16_t flags, struct netlink_part request, netlink_visitor *visit,
		void *data)
{
	const struct nlmsghdr header = { .nlmsg_len = (uint32_t)(sizeof(header) + request.length),
					 .nlmsg_type = type,
					 .nlmsg_flags = NLM_F_REQUEST | flags };
	const int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, protocol);

	if (fd < 0)
		return negative_errno();

	uint8_t *bytes = g_malloc(REPLY_BYTES);

	memcpy(bytes, &header, sizeof(header));
	memcpy(bytes + sizeof(header), request.start, request.length);

	int r = send(fd, bytes, header.nlmsg_len, 0) < 0 ? negative_errno() : 1;

	while (r > 0) {
		const ssize_t count = recv(fd, bytes, REPLY_BYTES, 0);

		r = count <= 0 ? negative_errno()
			       : visit_batch((struct netlink_part){ bytes, (size_t)count }, visit, data);
	}
	g_free(bytes);
	close(fd);
	return r;
}

struct netlink_part netlink_attribute(struct netlink_part part, size_t header_bytes, uint16_t type)
{
	struct nlattr attribute;

	for (part = skip(part, aligned(header_bytes));
	     netlink_copy(part, &attribute, sizeof(attribute)) && attribute.nla_len >= sizeof(attribute) &&
	     attribute.nla_len <= part.length;
	     part = skip(part, aligned(attribute.nla_len)))
		if ((attribute.nla_type & NLA_TYPE_MASK) == type)
			return (struct netlink_part){ part.start + sizeof(attribute),
						      attribute.nla_len - sizeof(attribute) };
	return (struct netlink_part){ 0 };
}

bool netlink_copy(struct netlink_part part, void *out, size_t size)
{
	if (!part.start || part.length < size)
		return false;
	memcpy(out, part.start, size);
	return true;
}

uint32_t netlink_u32(struct netlink_part part, uint32_t fallback)
{
	netlink_copy(part, &fallback, sizeof(fallback));
	return fallback;
}

void netlink_text(struct netlink_part part, char *text, size_t size)
{
	memset(text, 0, size);
	netlink_copy(part, text, MIN(part.length, size - 1));
}
