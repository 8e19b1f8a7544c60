/* A ZFS pool's space. statvfs() knows only what one dataset refers to, and nothing of volumes or snapshots. */
#pragma once

#include "client/screen/sources/probe.h"

/* As `zfs list POOL` has them. False where libzfs or /dev/zfs is missing, as in a container. */
bool zfs_pool_space(const struct probe *probe, const char *pool, uint64_t *used, uint64_t *available);
