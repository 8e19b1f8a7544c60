/* A command describes itself once; parsing, --help, completion and oledctl(1) all come from that description.
 *
 *   static const struct command_option options[] = {
 *           { "font", "NAME", "The font, such as 'Terminus 12'" },
 *           { "scroll", NULL, "Scroll lines that are too long" },
 *           { 0 },
 *   };
 *   static const char *const examples[] = { "oledctl text Hello", "date | oledctl text --name clock", NULL };
 *
 *   const struct command text_command = {
 *           .name = "text", .arguments = "[LINE...]", .summary = "Show lines of text", .traits = COMMAND_DRAWS,
 *           .most_arguments = ANY_NUMBER, .options = options, .examples = examples, .run = run,
 *   }; */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#include "client/oledctl/core/exit.h"
#include "common/rotation.h"

#define ANY_NUMBER INT_MAX

/* Every command takes --panel, --wait and --help. */
enum command_trait {
	COMMAND_DRAWS = 1 << 0,	  /* also --name, --layer, --at, --size, --transparent, --ttl, --wake, --keep-awake */
	COMMAND_REPORTS = 1 << 1, /* also --json */
};

struct command_option {
	const char *name;  /* without the dashes */
	const char *value; /* what it takes, such as "FILE" or "left|centre|right"; NULL for a flag */
	const char *help;  /* a phrase with a capital and no full stop; --help wraps it */
};

struct invocation;

struct command {
	const char *name;
	const char *arguments;	 /* for the usage line; NULL if it takes none */
	const char *summary;	 /* a phrase of at most 60 characters */
	const char *description; /* optional sentences; --help wraps them, but keeps line breaks */
	unsigned traits;	 /* enum command_trait */
	int fewest_arguments, most_arguments;
	const struct command_option *options; /* optional; ends with a NULL name */
	const char *const *examples;	      /* whole command lines; ends with NULL */
	enum exit_status (*run)(const struct invocation *invocation);
	/* Optional. Offers, through complete.h, what the next argument could be and `arguments` does not spell out. */
	void (*complete)(const struct invocation *so_far);
};

/* Each folder defines its own list, which ends with NULL. */
extern const struct command *const draw_commands[];
extern const struct command *const qr_commands[];
extern const struct command *const screen_commands[];
extern const struct command *const ask_commands[];
extern const struct command *const run_commands[];
extern const struct command *const manage_commands[];
extern const struct command *const doctor_commands[];

struct given_option {
	const struct command_option *option;
	const char *value; /* "" for a flag */
};

/* One run of a command. The number of arguments has been checked. */
struct invocation {
	const struct command *command;
	const char **arguments; /* ends with NULL */
	int argument_count;
	bool is_quoted;	   /* a -- came before the last argument */
	const char *panel; /* --panel, else $OLED_PANEL; NULL means the first */
	uint64_t wait;	   /* --wait */
	bool json;	   /* --json */
	struct given_option *given;
	int given_count;
};

/* Whether the one argument is a -, which stands for standard input unless it follows a --. */
bool option_names_input(const struct invocation *invocation);

/* Options, by the name in their table. Of repeats, the last counts. */
bool option_given(const struct invocation *invocation, const char *name);
/* NULL when it was not given. */
const char *option_text(const struct invocation *invocation, const char *name);

/* One option through common/value.h. An absent one leaves `out` alone and succeeds. A bad one is reported:
 *
 *   if (!option_int(invocation, "fps", 1, 1000, &fps) || !option_duration(invocation, "timeout", &timeout))
 *           return EXIT_USAGE; */
bool option_int(const struct invocation *invocation, const char *name, int lowest, int highest, int *out);
bool option_number(const struct invocation *invocation, const char *name, double *out);
bool option_duration(const struct invocation *invocation, const char *name, uint64_t *out);
bool option_size(const struct invocation *invocation, const char *name, int largest, struct size *out);
bool option_point(const struct invocation *invocation, const char *name, struct point *out);
bool option_keyword(const struct invocation *invocation, const char *name, const char *const *words, int *out);
