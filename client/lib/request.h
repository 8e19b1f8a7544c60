/* The bare protocol on a liboled connection, for oledctl's management commands. Not exported. */
#pragma once

#include "client/lib/oled.h"
#include "protocol/message.h"

/* It must not call the library. */
typedef void (*reply_handler)(const struct message *message, void *data);

/* As oled_connect_async(NULL), but a daemon that is there has only `patience` to answer. */
struct oled *request_connect(uint64_t patience);
/* Why the daemon is away, as the last error, without trying to reach it; 0 if it is there. */
int request_absence(struct oled *oled);

/* Sends the request, with `fd` unless that is -1, and waits for its result. `handler` gets the replies; it may be
 * NULL. Failures are those of any library call. */
int request_call(struct oled *oled, struct message *request, int fd, reply_handler handler, void *data);

/* Makes "WHAT: the text of `code`" the last error, and returns `code`. */
int request_fail(struct oled *oled, int code, const char *what);

/* `observer` gets the events that a SUBSCRIBE asked for, during any call that reads from the daemon. */
void request_observe(struct oled *oled, reply_handler observer, void *data);

/* Makes the next oled_sync() wait for this panel. */
void request_mark_changed(struct oled_panel *panel);

/* In place of oled_surface_begin(): commits take the picture from this ARGB32 image, as it is then. */
void request_use_image(struct oled_surface *surface, cairo_surface_t *image);

/* A commit that waits for nothing. It has an OLED_EVENT_PRESENTED only if `reported`. */
int request_post(struct oled_surface *surface, bool reported);
/* Returns, once, why the daemon refused such a commit; or 0. */
int request_refusal(struct oled_surface *surface);

/* For a program that ends by a signal: the picture goes now, whatever was committed. */
void request_remove_surface(struct oled_surface *surface);

const char *request_daemon_version(const struct oled *oled);
const struct panel_message *request_panel_info(const struct oled_panel *panel);
