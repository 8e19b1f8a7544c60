/* Requests that only look. */
#pragma once

#include "daemon/server/request.h"

enum status report_panels(struct request *request);
enum status report_surfaces(struct request *request);
enum status report_screenshot(struct request *request);
enum status report_wear(struct request *request);
enum status report_subscribe(struct request *request);

/* Sends a PANEL event for each panel. */
void report_reload(struct client *client);
