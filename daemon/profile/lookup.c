#include "daemon/profile/lookup.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/paths.h"
#include "common/suggest.h"
#include "protocol/message.h"

#define NEAREST_COUNT 3

const struct file_kind profile_files = { "model", "panels", ".panel" }, board_files = { "board", "boards", ".board" };

struct search {
	const struct file_kind *kind;
	const char *name;
	char path[PATH_MAX];
	struct near_name {
		char name[NAME_SIZE];
		size_t distance;
	} nearest[NEAREST_COUNT];
	size_t nearest_count;
};

static bool has_suffix(const char *name, const char *suffix)
{
	size_t length = strlen(name);

	return length > strlen(suffix) && strcasecmp(name + length - strlen(suffix), suffix) == 0;
}

/* People give just the controller, or a part number with its options on the end. */
static size_t distance_between(const char *model, const char *name)
{
	size_t shared = MIN(strlen(model), strlen(name));

	if (shared >= 4 && strncasecmp(model, name, shared) == 0)
		return strstr(name, "128x64") ? 0 : 1;
	return suggest_distance(model, name);
}

static void remember_if_near(struct search *search, const char *name)
{
	struct near_name near = { .distance = distance_between(search->name, name) };

	snprintf(near.name, sizeof(near.name), "%s", name);
	for (size_t i = 0; i < search->nearest_count; i++) {
		struct near_name other = search->nearest[i];
		int order = strcmp(near.name, other.name);

		if (order == 0)
			return;
		if (near.distance < other.distance || (near.distance == other.distance && order < 0)) {
			search->nearest[i] = near;
			near = other;
		}
	}
	if (search->nearest_count < NEAREST_COUNT)
		search->nearest[search->nearest_count++] = near;
}

static bool search_directory(struct search *search, const char *parent)
{
	const struct dirent *entry;
	bool found = false;
	DIR *directory;

	snprintf(search->path, sizeof(search->path), "%s/%s", parent, search->kind->folder);
	directory = opendir(search->path);
	if (!directory)
		return false;
	while (!found && (entry = readdir(directory))) {
		char name[NAME_SIZE];

		if (!has_suffix(entry->d_name, search->kind->suffix))
			continue;
		snprintf(name, sizeof(name), "%.*s", (int)(strlen(entry->d_name) - strlen(search->kind->suffix)),
			 entry->d_name);
		found = strcasecmp(name, search->name) == 0;
		if (found)
			snprintf(search->path, sizeof(search->path), "%s/%s/%s", parent, search->kind->folder,
				 entry->d_name);
		else
			remember_if_near(search, name);
	}
	closedir(directory);
	return found;
}

static int refuse_name(const struct search *search, struct error *error)
{
	const struct near_name *nearest = search->nearest;
	const struct file_kind *kind = search->kind;
	struct search other = { .kind = kind == &board_files ? &profile_files : &board_files, .name = search->name };

	if (search_directory(&other, paths_config_directory()) || search_directory(&other, paths_data_directory()))
		return error_set(error, -ENOENT, "'%s' is a %s, not a %s; write '%s = %s' in the configuration",
				 search->name, other.kind->key, kind->key, other.kind->key, search->name);
	if (search->nearest_count < NEAREST_COUNT)
		return error_set(error, -ENOENT, "unknown %s '%s': %s/%s lacks its files; install oledd again",
				 kind->key, search->name, paths_data_directory(), kind->folder);
	return error_set(error, -ENOENT, "unknown %s '%s'; the nearest are %s, %s and %s, and all are in %s/%s",
			 kind->key, search->name, nearest[0].name, nearest[1].name, nearest[2].name,
			 paths_data_directory(), kind->folder);
}

/* A relative path starts from the file that names it, since a service has no useful working directory. */
static int resolve_path(struct search *search, const struct ini_section *named_in, struct error *error)
{
	const char *slash = named_in && search->name[0] != '/' ? strrchr(named_in->path, '/') : NULL;

	snprintf(search->path, sizeof(search->path), "%.*s%s", slash ? (int)(slash + 1 - named_in->path) : 0,
		 slash ? named_in->path : "", search->name);
	if (access(search->path, R_OK) < 0)
		return error_set(error, -ENOENT, "cannot read %s: %s; check its path and permissions", search->path,
				 strerror(errno));
	return 0;
}

int lookup_load(const struct file_kind *kind, const char *name, const struct ini_section *named_in, struct ini **out,
		struct error *error)
{
	struct search search = { .kind = kind, .name = name };
	bool shipped = false;
	int r;

	if (strchr(name, '/') || has_suffix(name, kind->suffix)) {
		if (resolve_path(&search, named_in, error) < 0)
			return -ENOENT;
	} else if (!search_directory(&search, paths_config_directory())) {
		shipped = search_directory(&search, paths_data_directory());
		if (!shipped)
			return refuse_name(&search, error);
	}
	r = ini_load(search.path, out, error);
	return r < 0 ? r : shipped;
}
