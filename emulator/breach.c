#include "emulator/breach.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const char *const names[SIM_BREACH_KINDS] = {
	[SIM_BREACH_WRONG_BUS] = "wrong-bus",
	[SIM_BREACH_CLOCK_TOO_FAST] = "clock-too-fast",
	[SIM_BREACH_FRAMING] = "framing",
	[SIM_BREACH_PARALLEL_TIMING] = "parallel-timing",
	[SIM_BREACH_UNKNOWN_OPCODE] = "unknown-opcode",
	[SIM_BREACH_ARGUMENTS] = "arguments",
	[SIM_BREACH_STRAY_DATA] = "stray-data",
	[SIM_BREACH_UNDOCUMENTED_VALUE] = "undocumented-value",
	[SIM_BREACH_MIXED_ADDRESSING] = "mixed-addressing",
	[SIM_BREACH_POINTER] = "pointer",
	[SIM_BREACH_LOCKED] = "locked",
	[SIM_BREACH_WHILE_SCROLLING] = "while-scrolling",
	[SIM_BREACH_NOT_EMULATED] = "not-emulated",
	[SIM_BREACH_TWO_READINGS] = "two-readings",
	[SIM_BREACH_STRAY_PIXEL] = "stray-pixel",
	[SIM_BREACH_SIGNAL_WITHOUT_VDD] = "signal-without-vdd",
	[SIM_BREACH_NO_RESET] = "no-reset",
	[SIM_BREACH_RESET_TOO_EARLY] = "reset-too-early",
	[SIM_BREACH_RESET_TOO_SHORT] = "reset-too-short",
	[SIM_BREACH_COMMAND_TOO_EARLY] = "command-too-early",
	[SIM_BREACH_SUPPLY_ORDER] = "supply-order",
	[SIM_BREACH_CONVERTER] = "converter",
	[SIM_BREACH_LIT_TOO_EARLY] = "lit-too-early",
	[SIM_BREACH_UNWRITTEN_RAM] = "unwritten-ram",
	[SIM_BREACH_CUT_WHILE_LIT] = "cut-while-lit",
	[SIM_BREACH_POWER_DOWN_DELAY] = "power-down-delay",
	[SIM_BREACH_TOUCH_TIMING] = "touch-timing",
	[SIM_BREACH_TOUCH_WRITE] = "touch-write",
};

const char *sim_breach_name(enum sim_breach kind)
{
	return names[kind];
}

void sim_ledger_add(struct sim_ledger *ledger, enum sim_breach kind, const char *format, ...)
{
	struct sim_breaches *breaches = &ledger->breaches;
	size_t prefix = (size_t)snprintf(breaches->last, sizeof(breaches->last), "%s: ", names[kind]);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(breaches->last + prefix, sizeof(breaches->last) - prefix, format, arguments);
	va_end(arguments);

	if (breaches->total++ == 0)
		memcpy(breaches->first, breaches->last, sizeof(breaches->first));
	breaches->of_kind[kind]++;
	if (ledger->logged_as)
		log_limited(&ledger->limit, LOG_LEVEL_WARNING, "simulated %s: datasheet breach: %s", ledger->logged_as,
			    breaches->last);
}
