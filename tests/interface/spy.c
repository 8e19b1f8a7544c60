/* Linked into copies of oledd and oledctl, which then print every section, key, keyword and option that they accept. */
#include <getopt.h>
#include <stdio.h>

#include "common/ini.h"

__typeof__(ini_section_type) __real_ini_section_type, __wrap_ini_section_type;
__typeof__(ini_check_keys) __real_ini_check_keys, __wrap_ini_check_keys;
__typeof__(ini_keyword) __real_ini_keyword, __wrap_ini_keyword;
__typeof__(getopt_long) __real_getopt_long, __wrap_getopt_long;

int __wrap_ini_section_type(const struct ini_section *section, const char *const *types, int *index,
			    struct error *error)
{
	for (const char *const *type = types; *type; type++)
		printf("spy\t%s\t[%s]\n", section->path, *type);
	return __real_ini_section_type(section, types, index, error);
}

int __wrap_ini_check_keys(const struct ini_section *section, const char *const *keys, struct error *error)
{
	for (const char *const *key = keys; *key; key++)
		printf("spy\t%s\t[%s] %s\n", section->path, section->type, *key);
	return __real_ini_check_keys(section, keys, error);
}

int __wrap_ini_keyword(const struct ini_section *section, const char *key, const char *const *words, int *out,
		       struct error *error)
{
	for (const char *const *word = words; *word; word++)
		printf("spy\t%s\t[%s] %s = %s\n", section->path, section->type, key, *word);
	return __real_ini_keyword(section, key, words, out, error);
}

int __wrap_getopt_long(int count, char *const *words, const char *letters, const struct option *options, int *index)
{
	for (const struct option *option = options; option->name; option++)
		printf("spy\toptions\t--%s%s\n", option->name, option->has_arg ? " VALUE" : "");
	for (const char *letter = letters; *letter; letter++)
		if (*letter != ':' && *letter != '+')
			printf("spy\toptions\t-%c%s\n", *letter, letter[1] == ':' ? " VALUE" : "");
	return __real_getopt_long(count, words, letters, options, index);
}
