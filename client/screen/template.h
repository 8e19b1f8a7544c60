/* Text with {values} in it. It is cut into parts once, from the file, so what a value holds is never read as syntax. */
#pragma once

#include "client/screen/values.h"

struct template;

/* Errors name the entry's line. */
int template_parse(struct values *values, const struct ini_entry *entry, const char *text, struct template **out,
		   struct error *error);
void template_destroy(struct template *template);

/* The rest take NULL as an empty template. */
void template_want(const struct template *template);
void template_mark_printed(const struct template *template);
/* The user is told if the value that it starts with is not a number. */
void template_needs_number(const struct template *template);
bool template_changed_since(const struct template *template, uint64_t version);
bool template_is_constant(const struct template *template);
bool template_is_complete(const struct template *template);
/* Whether one of its values has a source that has not answered yet. */
bool template_awaits_source(const struct template *template);

/* The value, if the template is one value and nothing else. */
struct value *template_lone_value(const struct template *template);

void template_expand(const struct template *template, char text[SCREEN_MAX_TEXT_BYTES + 1]);

/* The text to keep room for: figures are at their widest, and long values are cut. */
void template_sample(const struct template *template, char text[SCREEN_MAX_TEXT_BYTES + 1]);

/* The figure that the text starts with, if it has one. */
bool template_figure(const struct template *template, double *out);
