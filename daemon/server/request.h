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

/* handle.c */
enum status handle_create(struct request *request);
enum status handle_commit(struct request *request);
enum status handle_destroy(struct request *request);
/* For a client that is leaving. */
void handle_release_all(struct client *client);

/* manage.c */
enum status manage_sync(struct request *request);
enum status manage_clear(struct request *request);
enum status manage_page(struct request *request);
enum status manage_brightness(struct request *request);
enum status manage_power(struct request *request);
enum status manage_wake(struct request *request);
enum status manage_simulate(struct request *request);

/* report.c */
enum status report_panels(struct request *request);
enum status report_surfaces(struct request *request);
enum status report_screenshot(struct request *request);
enum status report_wear(struct request *request);
enum status report_subscribe(struct request *request);
/* Sends a PANEL event for each panel. */
void report_reload(struct client *client);
