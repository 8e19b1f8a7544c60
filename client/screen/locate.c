#include "client/screen/locate.h"

#include <errno.h>
#include <glib.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/file.h"
#include "common/ini.h"
#include "common/paths.h"
#include "common/suggest.h"
#include "common/utf8.h"

#define SUFFIX ".screen"

static int compare_names(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static void list_screens(const char *parent, GPtrArray *names)
{
	g_autofree char *path = g_build_filename(parent, "screens", NULL);
	g_autoptr(GDir) directory = g_dir_open(path, 0, NULL);

	for (const char *entry; directory && (entry = g_dir_read_name(directory));) {
		g_autofree char *name =
			g_str_has_suffix(entry, SUFFIX) ? g_strndup(entry, strlen(entry) - strlen(SUFFIX)) : NULL;

		if (name && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
			g_ptr_array_add(names, g_steal_pointer(&name));
	}
}

char **screen_names(void)
{
	GPtrArray *names = g_ptr_array_new();

	list_screens(paths_config_directory(), names);
	list_screens(paths_data_directory(), names);
	g_ptr_array_sort(names, compare_names);
	g_ptr_array_add(names, NULL);
	return (char **)g_ptr_array_free(names, FALSE);
}

static int find_by_name(const char *name, char path[PATH_MAX], struct error *error)
{
	const char *const parents[] = { paths_config_directory(), paths_data_directory() };
	char choices[300];

	for (size_t i = 0; i < ARRAY_LENGTH(parents); i++) {
		snprintf(path, PATH_MAX, "%s/screens/%s" SUFFIX, parents[i], name);
		if (access(path, F_OK) == 0)
			return 0;
	}
	if (access(name, F_OK) == 0)
		return error_set(error, -ENOENT, "no screen is named '%s'; for the file here, write ./%s", name, name);

	snprintf(path, PATH_MAX, "%s" SUFFIX, name);
	if (access(path, F_OK) == 0)
		return error_set(error, -ENOENT, "no screen is named '%s'; for the file here, write %s" SUFFIX, name,
				 name);

	g_auto(GStrv) names = screen_names();

	if (!*names)
		return error_set(error, -ENOENT, "no screen is named '%s', and %s/screens has none; give a file's path",
				 name, parents[1]);
	suggest_choices(name, (const char *const *)names, choices, sizeof(choices));
	return error_set(error, -ENOENT, "no screen is named '%s'; %s", name, choices);
}

static void name_surface(struct screen_file *file)
{
	g_autofree char *name = g_path_get_basename(file->path);
	char *dot = strrchr(name, '.');

	if (dot && dot != name)
		*dot = '\0';
	utf8_make_plain(name);
	utf8_copy(file->name, sizeof(file->name), name);
}

int screen_file_read(const char *word, struct screen_file *file, struct error *error)
{
	int r;

	if (strcmp(word, "-") == 0) {
		*file = (struct screen_file){ .path = "standard input", .name = "main" };
		r = file_read_fd(STDIN_FILENO, INI_MAX_FILE_BYTES, &file->text, &file->length);
	} else {
		snprintf(file->path, sizeof(file->path), "%s", word);
		if (!strpbrk(word, "/.") && find_by_name(word, file->path, error) < 0)
			return -ENOENT;
		name_surface(file);
		r = file_read(file->path, INI_MAX_FILE_BYTES, &file->text, &file->length);
	}
	if (r == -EFBIG)
		return error_set(error, r, "%s is over 1 MiB, which no screen file is; check the path", file->path);
	return r < 0 ? error_set(error, r, "cannot read %s: %s", file->path, strerror(-r)) : 0;
}
