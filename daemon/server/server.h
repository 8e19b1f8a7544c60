/* Accepts clients and serves their requests, a packet from each in turn. */
#pragma once

#include "daemon/display/displays.h"

struct server;

/* The listening socket stays the caller's. */
int server_start(int listening_socket, struct displays *displays, struct server **out);
/* Closes every connection, with no word about surfaces, so that clients put them back after a restart. */
void server_destroy(struct server *server);

/* Tells every client about the panels as they are now. */
void server_announce_reload(struct server *server);
