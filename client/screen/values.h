/* The {names} that one screen uses, what each holds now, and the sources behind them. */
#pragma once

#include "client/screen/sources/user.h"

/* Keeps a failure that lasts, or that comes and goes, from being told more than once. */
struct complaint {
	bool told;
	guint hash; /* of the last one told */
	uint64_t time;
};

struct value {
	char *key;	    /* "name", "name:argument" or "source.path", and perhaps "|filters" */
	unsigned line;	    /* where the file first names it */
	char *text;	    /* clean UTF-8; NULL while unset */
	double number;	    /* that the text stands for, or NAN */
	bool is_false;	    /* JSON's false */
	uint64_t version;   /* of the values, when this one last changed */
	const char *unit;   /* that widgets add, or NULL */
	const char *widest; /* the number to keep room for, or NULL */
	bool given;	    /* by the user, which stops its source */
	bool wanted;	    /* by something that is showing */
	bool printed;	    /* so it shows as dashes while unset */
	bool needs_number;
	bool is_repeated; /* named as {item} */
	bool is_toggle;	  /* so a condition asks whether it is on */
	struct complaint complaint;

	/* One that has neither a source nor a base can only be given. */
	struct source *source;
	const char *path; /* its name in the source's table */
	struct value *base;
	struct filters *filters;      /* that make it of its base */
	struct value *first_filtered; /* of those whose base this is */
	struct value *next;	      /* with the same source or base */
	char *problem;		      /* from a filter, or with its name */
};

/* Told once when a value cannot be had. */
typedef void values_problem_fn(const char *name, const char *problem);

struct values {
	const char *root;
	uint64_t every;
	bool fahrenheit, twelve_hour;
	values_problem_fn *report; /* optional */
	const char *item;	   /* while a repeated row is read, what {item} stands for, such as "disks.3" */
	int done_fd;		   /* readable when a source has answered; -1 until values_open() */
	uint64_t version;	   /* from 1; rises with every change */

	size_t count;
	struct value **items; /* a value never moves */
	GHashTable *by_key;
	size_t feed_count;
	struct feed *feeds; /* the sources, each with its values */
};

int values_open(struct values *values, struct error *error);
void values_finish(struct values *values);

/* Defines a [source NAME]. A relative file is sought in `directory`. Call it before any values_refer(). */
int values_define(struct values *values, const struct ini_section *section, const char *directory, struct error *error);

/* Finds or adds the value for what stands between two braces. */
int values_refer(struct values *values, const char *key, size_t length, unsigned line, struct value **out,
		 struct error *error);
/* NULL unless a value has just that key. */
struct value *values_find(const struct values *values, const char *key);

/* Takes KEY=VALUE. -EINVAL if it is not of that form, and -ENOENT if the screen has no such value. */
int values_assign(struct values *values, const char *assignment, size_t length, struct error *error);
/* Whether that would succeed. */
bool values_would_take(struct values *values, const char *text, size_t length);

/* Nothing is wanted or printed, until these say so again. */
void values_unwant(struct values *values);
void value_want(struct value *value);
void value_mark_printed(struct value *value);

/* Collects answers, starts the wanted sources that are due, and stops those that run only on demand. */
void values_poll(struct values *values, struct moment now);
/* Makes every source due that does not follow. */
void values_read_again(struct values *values);
uint64_t values_deadline(const struct values *values, struct moment now);

/* Tells of new failures of the user's sources, and of other values that are shown and cannot be had. */
void values_report(struct values *values, struct moment now);
/* Why it is unset, or is no number where one is needed, for g_free(). NULL if all is well. */
char *value_problem(const struct value *value);

/* Whether only the user can give it. */
bool value_is_users(const struct value *value);
bool value_awaits_source(const struct value *value);

/* Whether a wanted source has yet to give its first answer. */
bool values_await_first(const struct values *values);
/* Whether a wanted value, or with `printed` one that shows as dashes, has neither text nor source. */
bool values_await_user(const struct values *values, bool printed);
bool values_any_given(const struct values *values);
/* Whether a reading is under way and not yet late. */
bool values_are_busy(const struct values *values);
/* When the newest such reading began, or 0. */
uint64_t values_newest_start(const struct values *values);
