/* Requests that change a panel as a whole. */
#pragma once

#include "daemon/server/request.h"

enum status manage_sync(struct request *request);
enum status manage_clear(struct request *request);
enum status manage_page(struct request *request);
enum status manage_brightness(struct request *request);
enum status manage_power(struct request *request);
enum status manage_wake(struct request *request);
enum status manage_simulate(struct request *request);
