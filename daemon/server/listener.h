/* The listening socket: inherited from systemd, or made here. */
#pragma once

#include <stdbool.h>
#include <sys/un.h>

#include "common/error.h"

#define CLIENT_GROUP "oled"

struct listener {
	int fd;
	bool inherited;
	struct sockaddr_un address;
};

int listener_open(struct listener *listener, struct error *error);
/* Removes the socket's file, unless it is systemd's. */
void listener_close(struct listener *listener);
