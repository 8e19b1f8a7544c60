/* What is wrong, or could be better, each with its cure. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "common/error.h"

enum severity {
	SEVERITY_ADVICE,
	SEVERITY_PROBLEM,
};

enum finding_kind {
	FINDING_ADDRESS_HELD,
	FINDING_BAD_CONFIGURATION,
	FINDING_BUS_FAULTY,
	FINDING_BUS_NOT_ENABLED,
	FINDING_LINE_BUSY,
	FINDING_LINE_UNKNOWN,
	FINDING_MISSING_FONT,
	FINDING_NO_ANSWER,
	FINDING_NO_PERMISSION,
	FINDING_NOT_CONFIGURED,
	FINDING_NOT_RELOADED,
	FINDING_PANEL_OFFLINE,
	FINDING_SERVICE_STOPPED,
	FINDING_SIZE_ASSUMED,
	FINDING_SLOW_CLOCK,
	FINDING_VENDOR_SERVICE,
	FINDING_WRONG_MODEL,
};

struct finding {
	enum severity severity;
	enum finding_kind kind;
	struct error text;
};

/* `findings` holds struct finding. A sentence that is there already is kept once, at the higher severity. */
void findings_add(GArray *findings, enum severity severity, enum finding_kind kind, const char *format, ...)
	PRINTF_LIKE(4, 5);
bool findings_have_problem(const GArray *findings);

/* What a failure to use a device or an I2C address amounts to. */
enum finding_kind finding_kind_of_errno(int code);
const char *finding_kind_name(enum finding_kind kind);
