/* One request, from its packet to its RESULT. */
#pragma once

#include "daemon/server/client.h"
#include "protocol/packet.h"

struct request {
	struct client *client;
	struct message message;
	int fd;			 /* -1 for none; closed afterwards */
	struct display *display; /* the one that it names or that its surface is on; updated afterwards */
	bool answered;		 /* the handler has sent the RESULT, or will */
	struct error error;	 /* the text of a refusal */
};

/* Fills in the text, and gives the status to return. */
#define REFUSE(request, status, ...) (error_set(&(request)->error, -1, __VA_ARGS__), (status))

/* `fd_lost` says that a descriptor came with it but could not be received. */
void request_serve(struct client *client, const struct packet *packet, bool fd_lost);

/* Sends a reply with the request's serial. */
void request_reply(struct request *request, struct message *reply);
