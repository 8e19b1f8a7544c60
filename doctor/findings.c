#include "doctor/findings.h"

#include <string.h>

void findings_add(GArray *findings, enum severity severity, enum finding_kind kind, const char *format, ...)
{
	struct finding finding = { .severity = severity, .kind = kind };
	va_list arguments;

	va_start(arguments, format);
	error_format(&finding.text, "", format, arguments);
	va_end(arguments);
	for (guint i = 0; i < findings->len; i++) {
		struct finding *earlier = &g_array_index(findings, struct finding, i);

		if (strcmp(earlier->text.message, finding.text.message) == 0) {
			earlier->severity = MAX(earlier->severity, severity);
			return;
		}
	}
	g_array_append_val(findings, finding);
}

bool findings_have_problem(const GArray *findings)
{
	for (guint i = 0; i < findings->len; i++)
		if (g_array_index(findings, struct finding, i).severity == SEVERITY_PROBLEM)
			return true;
	return false;
}

enum finding_kind finding_kind_of_errno(int code)
{
	switch (-code) {
	case ENOENT:
		return FINDING_BUS_NOT_ENABLED;
	case EACCES:
	case EPERM:
		return FINDING_NO_PERMISSION;
	case EBUSY:
		return FINDING_ADDRESS_HELD;
	default:
		return FINDING_BUS_FAULTY;
	}
}

const char *finding_kind_name(enum finding_kind kind)
{
	static const char *const names[] = {
		[FINDING_ADDRESS_HELD] = "address-held",
		[FINDING_BAD_CONFIGURATION] = "bad-configuration",
		[FINDING_BUS_FAULTY] = "bus-faulty",
		[FINDING_BUS_NOT_ENABLED] = "bus-not-enabled",
		[FINDING_LINE_BUSY] = "line-busy",
		[FINDING_LINE_UNKNOWN] = "line-unknown",
		[FINDING_MISSING_FONT] = "missing-font",
		[FINDING_NO_ANSWER] = "no-answer",
		[FINDING_NO_PERMISSION] = "no-permission",
		[FINDING_NOT_CONFIGURED] = "not-configured",
		[FINDING_NOT_RELOADED] = "not-reloaded",
		[FINDING_PANEL_OFFLINE] = "panel-offline",
		[FINDING_SERVICE_STOPPED] = "service-stopped",
		[FINDING_SIZE_ASSUMED] = "size-assumed",
		[FINDING_SLOW_CLOCK] = "slow-clock",
		[FINDING_VENDOR_SERVICE] = "vendor-service",
		[FINDING_WRONG_MODEL] = "wrong-model",
	};

	return names[kind];
}
