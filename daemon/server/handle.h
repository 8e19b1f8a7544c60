/* A client's hold on a surface: its shared buffers, its commits and their outcomes. */
#pragma once

#include "daemon/server/request.h"

enum status handle_create(struct request *request);
enum status handle_commit(struct request *request);
enum status handle_destroy(struct request *request);

/* For a client that is leaving. */
void handle_release_all(struct client *client);
