/* What is mounted, and which of it an owner would call a disk. */
#pragma once

#include "client/screen/sources/probe.h"

struct mount {
	char *device, *directory, *type;
	char *name; /* short, and unlike the others'; only a disk has one */
};

struct mounts {
	GPtrArray *all;	  /* without those that later ones cover */
	GPtrArray *disks; /* the root, then one for each device, pool or share, in the order of mounting */
};

/* It reads only kernel files, and cannot hang on a mount. There is always a root. */
struct mounts *mounts_read(struct probe *probe);
void mounts_destroy(struct mounts *mounts);

/* The one that a path lies in. */
const struct mount *mounts_holding(const struct mounts *mounts, const char *path);
/* NULL unless the device, by any of its names, is mounted. */
const struct mount *mounts_of_device(const struct mounts *mounts, const struct probe *probe, const char *device);
/* Whether /etc/fstab has something to mount there. */
bool mounts_expect(const struct probe *probe, const char *directory);

/* Whether both are of one device, or of one ZFS pool. */
bool mount_shares_space(const struct mount *a, const struct mount *b);
bool mount_is_zfs(const struct mount *mount);
/* Whether its space is the machine's own, and is not also counted in other disks. */
bool mount_is_local(const struct mount *mount);
