/* Cuts a transfer into I2C messages. Sending and costing both go through here, so they cannot disagree.
 *
 * A message is some single bytes, each behind a control byte with Co set, then one control byte and a stream. */
#pragma once

#include "daemon/bus/cursor.h"

#define I2C_CONTROL_COMMAND 0x00
#define I2C_CONTROL_DATA 0x40
#define I2C_CONTROL_MORE 0x80 /* Co */

/* Writes the next message, of at most `max_payload` + 1 bytes, and moves `at` past it. Returns its length. */
size_t i2c_message_build(struct cursor *at, size_t max_payload, uint8_t *out);

/* The bus clocks of every message from `at` to the end. */
uint64_t i2c_messages_cost(const struct bus_model *model, struct cursor at);
