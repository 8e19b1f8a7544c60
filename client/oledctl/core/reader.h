/* Standard input's lines, as they come, in the loop. Those that arrive together are all delivered before a frame. */
#pragma once

#include "client/oledctl/core/lines.h"
#include "client/oledctl/core/loop.h"

struct reader {
	struct lines lines; /* its owner sets the first three */
	loop_callback end;  /* and this, which follows the last line and gets the lines' data */
	bool may_leave;	    /* and this, for a command that does not follow its input to the end */
	bool has_read;
	struct task task;
};

/* Whether another program writes standard input, and would suffer if it were not read. */
bool reader_has_writer(void);

/* `is_for_us` is false for a pipe that may only have been inherited: it counts as feeding us once it has spoken. */
void reader_start(struct reader *reader, bool is_for_us);
