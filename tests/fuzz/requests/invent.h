/* Requests from a fuzzer's bytes. Most are nearly right, since random ones would all be refused at the door. */
#pragma once

#include "protocol/packet.h"
#include "tests/fuzz/fuzz.h"

/* The packet's descriptor, unless -1, is the caller's to close. */
void invent_request(struct fuzz_input *input, uint32_t serial, struct packet *packet);
