/* Finds a profile's file from what the user called it. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/paths.h"
#include "common/suggest.h"
#include "daemon/profile/profile.h"
#include "daemon/profile/source.h"

#define SUFFIX ".panel"
#define NEAREST_COUNT 3

struct search {
	const char *model;
	char path[PATH_MAX];
	struct near_name {
		char name[NAME_SIZE];
		size_t distance;
	} nearest[NEAREST_COUNT];
	size_t nearest_count;
};

static bool has_suffix(const char *name)
{
	size_t length = strlen(name);

	return length > strlen(SUFFIX) && strcasecmp(name + length - strlen(SUFFIX), SUFFIX) == 0;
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
	struct near_name near = { .distance = distance_between(search->model, name) };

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

	snprintf(search->path, sizeof(search->path), "%s/panels", parent);
	directory = opendir(search->path);
	if (!directory)
		return false;
	while (!found && (entry = readdir(directory))) {
		char name[NAME_SIZE];

		if (!has_suffix(entry->d_name))
			continue;
		snprintf(name, sizeof(name), "%.*s", (int)(strlen(entry->d_name) - strlen(SUFFIX)), entry->d_name);
		found = strcasecmp(name, search->model) == 0;
		if (found)
			snprintf(search->path, sizeof(search->path), "%s/panels/%s", parent, entry->d_name);
		else
			remember_if_near(search, name);
	}
	closedir(directory);
	return found;
}

static int refuse_name(const struct search *search, struct error *error)
{
	const struct near_name *nearest = search->nearest;

	if (search->nearest_count < NEAREST_COUNT)
		return error_set(error, -ENOENT,
				 "unknown model '%s': %s/panels lacks the profiles; install oledd again", search->model,
				 paths_data_directory());
	return error_set(error, -ENOENT, "unknown model '%s'; the nearest are %s, %s and %s, and all are in %s/panels",
			 search->model, nearest[0].name, nearest[1].name, nearest[2].name, paths_data_directory());
}

/* A relative path starts from the file that names it, since a service has no useful working directory. */
static int resolve_path(struct search *search, const struct ini_section *named_in, struct error *error)
{
	const char *slash = named_in && search->model[0] != '/' ? strrchr(named_in->path, '/') : NULL;

	snprintf(search->path, sizeof(search->path), "%.*s%s", slash ? (int)(slash + 1 - named_in->path) : 0,
		 slash ? named_in->path : "", search->model);
	if (access(search->path, R_OK) < 0)
		return error_set(error, -ENOENT, "cannot read the profile %s: %s; check its path and permissions",
				 search->path, strerror(errno));
	return 0;
}

int profile_load(const char *model, const struct ini_section *overrides, struct profile *out, struct error *error)
{
	struct search search = { .model = model };
	bool shipped = false;
	struct ini *ini;
	int r;

	if (strchr(model, '/') || has_suffix(model)) {
		if (resolve_path(&search, overrides, error) < 0)
			return -ENOENT;
	} else if (!search_directory(&search, paths_config_directory())) {
		shipped = search_directory(&search, paths_data_directory());
		if (!shipped)
			return refuse_name(&search, error);
	}
	r = ini_load(search.path, &ini, error);
	if (r < 0)
		return r;
	r = profile_read(ini, overrides, shipped, out, error);
	ini_destroy(ini);
	return r;
}
