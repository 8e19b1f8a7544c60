/* Transfers for the bus code to send, and the words that a controller should get from them. */
#pragma once

#include "daemon/bus/bus.h"
#include "tests/support/kernel/fake.h"

#define TRANSFER_MOST_RUNS 8
#define TRANSFER_MOST_BYTES 10000
#define WORD_IS_DATA 0x100

struct words {
	size_t count;
	uint16_t all[TRANSFER_MOST_BYTES + 8];
};

struct transfer {
	struct bus_run runs[TRANSFER_MOST_RUNS];
	size_t run_count;
	uint8_t bytes[TRANSFER_MOST_BYTES];
	struct words words;
};

/* From text like "c81 c7f da5": one run for each word, of commands or of data. Both last until the next call. */
const struct transfer *transfer_of(const char *text);
/* Runs of any payload, most of them short and some empty. */
const struct transfer *transfer_random(uint64_t *seed, size_t longest_run);

/* These fail the test if the bus does. Opening forgets the calls so far. */
struct bus *must_open(struct bus_settings settings);
void must_send(struct bus *bus, const struct transfer *what);
/* The sentence with which the bus refuses to open. */
const char *refusal(struct bus_settings settings, int code);

/* Steps through logged calls; start with `rest` set to the log. */
struct logged_call {
	const char *rest;
	char head[256]; /* up to the bytes */
	uint8_t bytes[TRANSFER_MOST_BYTES * 9 / 8 + 9];
	size_t length;
	int result;
};

bool next_call(struct logged_call *call);

void words_add(struct words *words, bool is_data, uint8_t byte);
void assert_words_equal(const struct words *got, const struct words *wanted);
