/* The {names} that one screen uses, and what each holds now. */
#pragma once

#include "client/screen/sources/source.h"
#include "common/ini.h"

struct value {
	char *key;	    /* "name" or "name:argument" */
	unsigned line;	    /* where the file first names it */
	char *text;	    /* clean UTF-8; NULL while unset */
	uint64_t version;   /* of the values, when this one last changed */
	const char *unit;   /* NULL unless it is built in */
	const char *widest; /* the figure to keep room for, or NULL */
	bool given;	    /* by the user, which stops its source */
	bool wanted;	    /* by something that is showing */
	bool printed;	    /* so it shows as dashes while unset */
	bool users_source;
	bool failing;
	struct source source; /* its worker is NULL for a value that only the user can give */
};

/* Told once when a user's source starts to fail. */
typedef void values_problem_fn(const char *name, const char *problem);

struct values {
	const char *root;
	uint64_t every;
	const char *item;	   /* what {item} stands for in what is being parsed, such as "disks.3"; or NULL */
	values_problem_fn *report; /* optional */
	int done_fd;		   /* readable when a source has answered; -1 until values_open() */
	uint64_t version;	   /* from 1; rises with every change */
	size_t count;
	struct value items[SCREEN_MAX_VALUES];
};

extern const char *const source_keys[];

int values_open(struct values *values, struct error *error);
void values_finish(struct values *values);

/* Defines a [source NAME]. A relative file is sought in `directory`. Call it before any values_refer(). */
int values_define(struct values *values, const struct ini_section *section, const char *directory, struct error *error);

/* Finds or adds the value for what stands between two braces. */
int values_refer(struct values *values, const char *key, size_t length, unsigned line, struct value **out,
		 struct error *error);

/* Takes KEY=VALUE. -EINVAL if it is not of that form, and -ENOENT if the screen has no such value. */
int values_assign(struct values *values, const char *assignment, size_t length, struct error *error);
/* Whether that would succeed. */
bool values_would_take(struct values *values, const char *text, size_t length);

/* Collects answers, and starts the wanted sources that are due. */
void values_poll(struct values *values, struct moment now);
/* Makes every source due. */
void values_read_again(struct values *values);
uint64_t values_deadline(const struct values *values, struct moment now);

bool value_awaits_source(const struct value *value);

/* Whether a wanted source has yet to give its first answer. */
bool values_await_first(const struct values *values);
/* Whether a wanted value, or with `printed` one that shows as dashes, has neither text nor source. */
bool values_await_user(const struct values *values, bool printed);
bool values_any_given(const struct values *values);
/* When the newest reading that is still under way began, or 0. */
uint64_t values_newest_start(const struct values *values);
