/* What happened, as text that a test can compare whole: "down0 3,4; tap 3,4; up0 3,4". */
#pragma once

#include "common/util.h"
#include "protocol/message.h"

struct transcript {
	char text[8192];
};

void transcript_add(struct transcript *transcript, const char *format, ...) PRINTF_LIKE(2, 3);
void transcript_add_event(struct transcript *transcript, const struct input_message *event);
