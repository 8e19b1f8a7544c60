/* File systems, by mount point or by number, and the traffic of the drives beneath them. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <mntent.h>
#include <stdio.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "client/screen/sources/readers.h"

#define MAX_MOUNTS 64
#define SECTOR_BYTES 512 /* in /proc/diskstats, whatever the drive's own */

static bool is_under(const char *path, const char *directory)
{
	size_t length = strlen(directory);

	return strncmp(path, directory, length) == 0 && (path[length] == '\0' || path[length] == '/');
}

/* Whether its owner would call it a disk. */
static bool is_storage(const struct mntent *mount)
{
	static const char *const types[] = { "zfs", "nfs", "nfs4", "cifs", "smb3", "fuse.mergerfs", "ubifs" };

	if (is_under(mount->mnt_dir, "/boot") || is_under(mount->mnt_dir, "/efi") || is_under(mount->mnt_dir, "/etc"))
		return false;
	for (size_t i = 0; i < ARRAY_LENGTH(types); i++)
		if (strcmp(mount->mnt_type, types[i]) == 0)
			return true;
	return is_under(mount->mnt_fsname, "/dev") && strcmp(mount->mnt_type, "squashfs") != 0;
}

/* Bind mounts and subvolumes repeat a device. Notes this one, and says whether it was new. */
static bool note_device(char seen[MAX_MOUNTS][128], size_t *count, const char *device)
{
	for (size_t i = 0; i < *count; i++)
		if (strncmp(seen[i], device, sizeof(seen[i]) - 1) == 0)
			return false;
	if (*count == MAX_MOUNTS)
		return false;
	snprintf(seen[(*count)++], sizeof(seen[0]), "%s", device);
	return true;
}

static FILE *open_mounts(const struct probe *probe)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/proc/mounts", probe->root);
	return setmntent(path, "re");
}

/* Counts the root as the first, and the others as they were mounted. */
static int find_numbered_mount(struct probe *probe, uint64_t wanted)
{
	char seen[MAX_MOUNTS][128], buffer[2 * PATH_MAX];
	size_t seen_count = 0;
	uint64_t number = 1;
	struct mntent mount;
	FILE *table = open_mounts(probe);

	if (!table)
		return -ENOENT;
	/* In a sandbox, parts of the root may be listed before it. */
	while (getmntent_r(table, &mount, buffer, sizeof(buffer)))
		if (strcmp(mount.mnt_dir, "/") == 0)
			note_device(seen, &seen_count, mount.mnt_fsname);
	rewind(table);
	while (number != wanted && getmntent_r(table, &mount, buffer, sizeof(buffer))) {
		if (!is_storage(&mount) || !note_device(seen, &seen_count, mount.mnt_fsname))
			continue;
		snprintf(probe->found, sizeof(probe->found), "%s", mount.mnt_dir);
		number++;
	}
	endmntent(table);
	return number == wanted ? 0 : -ENOENT;
}

/* Puts the path that the argument stands for in `found`. */
static int find_mount(struct probe *probe)
{
	uint64_t number = isdigit((unsigned char)*probe->argument) ? probe_count(probe->argument) : 1;

	if (number != 1)
		return find_numbered_mount(probe, number);
	snprintf(probe->found, sizeof(probe->found), "%s", *probe->argument == '/' ? probe->argument : "/");
	for (size_t length = strlen(probe->found); length > 1 && probe->found[length - 1] == '/';)
		probe->found[--length] = '\0';
	return 0;
}

static bool is_mounted(const struct probe *probe, const char *path)
{
	char buffer[2 * PATH_MAX];
	struct mntent mount;
	bool found = false;
	FILE *table = open_mounts(probe);

	if (!table)
		return false;
	while (!found && getmntent_r(table, &mount, buffer, sizeof(buffer)))
		found = strcmp(mount.mnt_dir, path) == 0;
	endmntent(table);
	return found;
}

int read_mount(struct probe *probe)
{
	if (find_mount(probe) < 0 || (*probe->argument == '/' && !is_mounted(probe, probe->found)))
		return -ENOENT;
	return probe_print(probe, "%s", probe->found);
}

int read_disk_name(struct probe *probe)
{
	if (find_mount(probe) < 0)
		return -ENOENT;

	const char *slash = strrchr(probe->found, '/');

	return probe_print(probe, "%s", slash && slash[1] ? slash + 1 : "root");
}

int read_disk(struct probe *probe)
{
	char path[2 * PATH_MAX];
	struct statvfs space;

	if (find_mount(probe) < 0)
		return -ENOENT;
	snprintf(path, sizeof(path), "%s%s", probe->root, probe->found);
	if (statvfs(path, &space) < 0)
		return -ENOENT;

	uint64_t used = (uint64_t)space.f_blocks - space.f_bfree, usable = used + space.f_bavail;

	switch ((enum space_field)probe->field) {
	case SPACE_PERCENT:
		break;
	case SPACE_USED:
		return probe_print_bytes(probe, used * space.f_frsize);
	case SPACE_FREE:
		return probe_print_bytes(probe, (uint64_t)space.f_bavail * space.f_frsize);
	case SPACE_TOTAL:
		return probe_print_bytes(probe, (uint64_t)space.f_blocks * space.f_frsize);
	}
	/* As df has it: root's reserve is left out, and the figure is rounded up. */
	return usable ? probe_print(probe, "%" PRIu64, (used * 100 + usable - 1) / usable) : -ENODATA;
}

struct drive_sum {
	const struct probe *probe;
	uint64_t sectors;
	bool found;
};

/* Partitions, RAID and loop devices would count the same bytes again; only a real drive has a device link. */
static bool is_drive(const struct probe *probe, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/sys/block/%s/device", probe->root, name);
	return access(path, F_OK) == 0;
}

static bool add_drive(char *line, void *data)
{
	enum {
		NAME = 2,
		SECTORS_READ = 5,
		SECTORS_WRITTEN = 9,
		COLUMNS
	};
	struct drive_sum *sum = data;
	const struct probe *probe = sum->probe;
	const char *name = probe->argument + (strncmp(probe->argument, "/dev/", 5) == 0 ? 5 : 0);
	char *words[COLUMNS];

	if (probe_split(line, words, COLUMNS) < COLUMNS)
		return false;
	if (*name ? strcmp(words[NAME], name) == 0 : is_drive(probe, words[NAME])) {
		sum->sectors += probe_count(words[probe->field == TRAFFIC_IN_RATE ? SECTORS_READ : SECTORS_WRITTEN]);
		sum->found = true;
	}
	return false;
}

int read_disk_traffic(struct probe *probe)
{
	struct drive_sum sum = { .probe = probe };

	probe_find_line(probe, "/proc/diskstats", add_drive, &sum);
	return sum.found ? probe_print_rate(probe, sum.sectors * SECTOR_BYTES) : -ENODATA;
}
