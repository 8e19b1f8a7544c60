/* What the user has said about the panel, by options or by answers. */
#pragma once

#include <glib.h>

#include "doctor/probe.h"
#include "protocol/message.h"

struct wishes {
	GKeyFile *keys;			/* for the [panel] section */
	const char *only_panel;		/* of those that are configured, the one that they are meant for; or NULL */
	const struct place *only_place; /* of the displays that were found; NULL for all */

	/* From wishes_check(). */
	char touch[NAME_SIZE]; /* the chip on that model, or "" */
	bool on_i2c, on_spi;   /* the buses that it may be on */
};

/* A NULL value removes the key. */
void wishes_set(struct wishes *wishes, const char *key, const char *value);
bool wishes_have(const struct wishes *wishes, const char *key);
/* For g_free(); NULL if it is not set. */
char *wishes_get(const struct wishes *wishes, const char *key);
/* For g_strfreev(). */
char **wishes_list(const struct wishes *wishes);

/* Loads the board or the model that they name. */
int wishes_check(struct wishes *wishes, struct error *error);

/* Whether they name a board, or a model other than auto. */
bool wishes_name_the_chip(const struct wishes *wishes);
