/* Packets, each with at most one descriptor, on a SOCK_SEQPACKET socket. Nothing here blocks or raises SIGPIPE. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <sys/un.h>

#include "protocol/limits.h"

struct packet {
	uint8_t bytes[LIMIT_MESSAGE_BYTES];
	size_t length;
	int fd; /* -1, or the receiver's to close */
};

/* $OLED_SOCKET, or the default. */
const char *packet_socket_path(void);

/* -ENAMETOOLONG if the path does not fit. */
int packet_socket_address(const char *path, struct sockaddr_un *address);

/* `fd` is -1 for none. -EAGAIN when the socket is full. */
int packet_send(int socket, const uint8_t *bytes, size_t length, int fd);

/* -EAGAIN when nothing waits, -EPIPE at the end, -EMSGSIZE for a packet too long, -ETOOMANYREFS for more than one
 * descriptor. No descriptor stays open after a failure. With -EMFILE the bytes are valid, but their descriptor was
 * lost for want of room. */
int packet_receive(int socket, struct packet *packet);
/* The same, with another way to close the descriptors of a failure. */
int packet_receive_with(int socket, struct packet *packet, void (*discard)(int fd));
