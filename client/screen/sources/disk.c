/* How full file systems are. */
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/statvfs.h>

#include "client/screen/sources/mounts.h"
#include "client/screen/sources/readers.h"
#include "client/screen/sources/zfs.h"

/* In bytes. What is kept for root is neither used nor free. */
struct space {
	uint64_t used, free, total;
};

static double fullness(struct space space)
{
	return space.used ? (double)space.used / ((double)space.used + (double)space.free) : 0;
}

/* Rounded up, as df has it. */
static uint64_t percent_of(struct space space)
{
	return (uint64_t)ceil(100 * fullness(space) - 1e-9);
}

static int measure_path(struct probe *probe, const char *directory, struct space *space)
{
	g_autofree char *path = g_strconcat(probe->root, directory, NULL);
	struct statvfs system;

	if (statvfs(path, &system) < 0)
		return probe_fail(probe, "cannot measure %s: %s", path, g_strerror(errno));
	if (system.f_blocks == 0)
		return probe_fail(probe, "%s is on a file system that has no size", path);

	const uint64_t block = system.f_frsize;

	*space = (struct space){ (system.f_blocks - MIN(system.f_bfree, system.f_blocks)) * block,
				 system.f_bavail * block, system.f_blocks * block };
	return 0;
}

static int sum_datasets(struct probe *probe, const struct mounts *mounts, const struct mount *member,
			struct space *space)
{
	g_autoptr(GHashTable) counted = g_hash_table_new(g_str_hash, g_str_equal);
	size_t shortest = SIZE_MAX;
	struct space own;

	*space = (struct space){ 0 };
	for (guint i = 0; i < mounts->all->len; i++) {
		const struct mount *mount = mounts->all->pdata[i];

		if (!mount_is_zfs(mount) || !mount_shares_space(mount, member) || strchr(mount->device, '@') ||
		    g_hash_table_contains(counted, mount->device) || measure_path(probe, mount->directory, &own) < 0)
			continue;
		g_hash_table_add(counted, mount->device);
		space->used += own.used;
		/* The nearest to the pool's top is the least likely to have a quota or a reservation. */
		if (strlen(mount->device) < shortest)
			space->free = own.free;
		shortest = MIN(shortest, strlen(mount->device));
	}
	return shortest == SIZE_MAX ? measure_path(probe, member->directory, space) : 0;
}

static int measure_disk(struct probe *probe, const struct mounts *mounts, const struct mount *mount,
			struct space *space)
{
	if (!mount_is_zfs(mount))
		return measure_path(probe, mount->directory, space);

	g_autofree char *pool = g_strndup(mount->device, strcspn(mount->device, "/@"));

	if (!zfs_pool_space(probe, pool, &space->used, &space->free) && sum_datasets(probe, mounts, mount, space) < 0)
		return -ENODATA;
	space->total = space->used + space->free;
	return 0;
}

static int measure_all(struct probe *probe, const struct mounts *mounts, struct space *sum)
{
	struct space space;

	*sum = (struct space){ 0 };
	for (guint i = 0; i < mounts->disks->len; i++) {
		if (i > 0 && !mount_is_local(mounts->disks->pdata[i]))
			continue;
		if (measure_disk(probe, mounts, mounts->disks->pdata[i], &space) < 0)
			return -ENODATA;
		*sum = (struct space){ sum->used + space.used, sum->free + space.free, sum->total + space.total };
	}
	return 0;
}

static const struct mount *find_fullest(struct probe *probe, const struct mounts *mounts)
{
	const struct mount *fullest = NULL;
	struct space space;
	double most = -1;

	for (guint i = 0; i < mounts->disks->len; i++) {
		const struct mount *mount = mounts->disks->pdata[i];

		if ((i == 0 || mount_is_local(mount)) && measure_disk(probe, mounts, mount, &space) == 0 &&
		    fullness(space) > most) {
			fullest = mount;
			most = fullness(space);
		}
	}
	return fullest;
}

static const struct mount *find_numbered(struct probe *probe, const struct mounts *mounts, uint64_t index)
{
	if (index < mounts->disks->len)
		return mounts->disks->pdata[index];
	probe_fail(probe, "this machine has only %u mounted disk%s", mounts->disks->len,
		   mounts->disks->len == 1 ? "" : "s");
	return NULL;
}

static bool names_a_device(const struct probe *probe)
{
	return g_str_has_prefix(probe->argument, "/dev/") && !g_str_has_prefix(probe->argument, "/dev/shm");
}

/* The argument as a path on a file system, for g_free(); NULL if it names a disk in another way. */
static char *argument_path(const struct probe *probe)
{
	return *probe->argument == '/' && !names_a_device(probe) ? g_canonicalize_filename(probe->argument, "/") : NULL;
}

static const struct mount *find_disk(struct probe *probe, const struct mounts *mounts)
{
	if (strcmp(probe->argument, "fullest") == 0)
		return find_fullest(probe, mounts);
	if (!names_a_device(probe))
		return find_numbered(probe, mounts, *probe->argument ? probe_count(probe->argument) - 1 : 0);

	const struct mount *mount = mounts_of_device(mounts, probe, probe->argument);

	if (!mount)
		probe_fail(probe, "%s is not mounted", probe->argument);
	return mount;
}

static int measure_named_path(struct probe *probe, const struct mounts *mounts, const char *path, struct space *space)
{
	const struct mount *mount = mounts_holding(mounts, path);
	struct space pool;

	if (strcmp(mount->directory, path) != 0 && mounts_expect(probe, path))
		return probe_fail(probe, "%s is in /etc/fstab, but nothing is mounted there", path);
	if (measure_path(probe, path, space) < 0)
		return -ENODATA;
	/* A dataset runs out when its pool does, or sooner if it has a quota. */
	if (mount_is_zfs(mount) && measure_disk(probe, mounts, mount, &pool) == 0 && fullness(pool) > fullness(*space))
		*space = pool;
	return 0;
}

/* A device of this machine answers from memory, and so needs no thread for as long as the mounts stay as they are. */
static void remember_directories(struct probe *probe, const struct mounts *mounts, const struct mount *chosen)
{
	g_autoptr(GPtrArray) directories = g_ptr_array_new_with_free_func(g_free);
	const bool any = strcmp(probe->argument, "fullest") == 0;

	for (guint i = 0; i < mounts->disks->len; i++) {
		const struct mount *mount = mounts->disks->pdata[i];

		if (any ? i > 0 && !mount_is_local(mount) : mount != chosen)
			continue;
		if (!g_str_has_prefix(mount->device, "/dev/") || g_str_has_prefix(mount->type, "fuse"))
			return;
		g_ptr_array_add(directories, g_strdup(mount->directory));
	}
	if (directories->len > 0 && probe->kept_fd >= 0)
		probe->found = g_steal_pointer(&directories);
}

static int measure_argument(struct probe *probe, const struct mounts *mounts, struct space *space)
{
	g_autofree char *path = argument_path(probe);

	if (path)
		return measure_named_path(probe, mounts, path, space);
	if (strcmp(probe->argument, "all") == 0)
		return measure_all(probe, mounts, space);

	const struct mount *mount = find_disk(probe, mounts);

	if (!mount)
		return -ENODATA;
	remember_directories(probe, mounts, mount);
	return measure_disk(probe, mounts, mount, space);
}

/* The fullest of those that were remembered. */
static int measure_again(struct probe *probe, struct space *space)
{
	struct space own;
	int r = -ENODATA;

	for (guint i = 0; i < probe->found->len; i++) {
		if (measure_path(probe, probe->found->pdata[i], &own) == 0 &&
		    (r < 0 || fullness(own) > fullness(*space))) {
			*space = own;
			r = 0;
		}
	}
	return r;
}

static enum effort quick_until_mounts_change(const struct probe *probe)
{
	return poll(&(struct pollfd){ .fd = probe->kept_fd, .events = POLLPRI }, 1, 0) == 0 ? EFFORT_QUICK
											    : EFFORT_THREAD;
}

static int measure_afresh(struct probe *probe, struct space *space)
{
	/* It is opened first, so that no change falls between. */
	if (probe->kept_fd < 0 && !*probe->root)
		probe->kept_fd = open("/proc/mounts", O_RDONLY | O_CLOEXEC);
	g_clear_pointer(&probe->found, g_ptr_array_unref);

	struct mounts *mounts = mounts_read(probe);
	const int r = measure_argument(probe, mounts, space);

	mounts_destroy(mounts);
	return r;
}

int read_disk(struct probe *probe)
{
	struct space space = { 0 };
	const int r = probe->found && !probe->on_thread ? measure_again(probe, &space) : measure_afresh(probe, &space);

	probe->next_effort = probe->found ? quick_until_mounts_change : NULL;
	if (r < 0)
		return r;
	switch ((enum space_field)probe->field) {
	case SPACE_PERCENT:
		break;
	case SPACE_USED:
		return probe_print_bytes(probe, (double)space.used);
	case SPACE_FREE:
		return probe_print_bytes(probe, (double)space.free);
	case SPACE_TOTAL:
		return probe_print_bytes(probe, (double)space.total);
	}
	return probe_print(probe, "%" PRIu64, percent_of(space));
}

static int print_mount(struct probe *probe, bool name)
{
	struct mounts *mounts = mounts_read(probe);
	g_autofree char *path = argument_path(probe);
	const struct mount *mount = path ? mounts_holding(mounts, path) : find_disk(probe, mounts);
	const bool is_mount_point = mount && (!path || strcmp(mount->directory, path) == 0);
	int r = -ENODATA;

	if (is_mount_point && (!name || mount->name))
		r = probe_print(probe, "%s", name ? mount->name : mount->directory);
	else if (mount && name)
		r = probe_print(probe, "%s", path_last_part(path ? path : mount->directory));
	else if (mount)
		r = probe_fail(probe, "nothing is mounted at %s", path);
	mounts_destroy(mounts);
	return r;
}

int read_mount(struct probe *probe)
{
	return print_mount(probe, false);
}

int read_disk_name(struct probe *probe)
{
	return print_mount(probe, true);
}

int read_disk_list(struct probe *probe)
{
	struct mounts *mounts = mounts_read(probe);

	probe->table = table_create();
	for (guint i = 0; i < mounts->disks->len; i++) {
		const struct mount *mount = mounts->disks->pdata[i];

		table_put_field(probe->table, i, "name", "%s", mount->name);
		table_put_field(probe->table, i, "mount", "%s", mount->directory);
	}
	table_put_count(probe->table, mounts->disks->len);
	mounts_destroy(mounts);
	return 0;
}

int read_disk_item(struct probe *probe)
{
	struct mounts *mounts = mounts_read(probe);
	const unsigned index = (unsigned)MIN(probe_count(probe->argument), UINT_MAX);
	const struct mount *mount = find_numbered(probe, mounts, index);
	struct space space = { 0 };
	const int r = mount ? measure_disk(probe, mounts, mount, &space) : -ENODATA;

	mounts_destroy(mounts);
	if (r < 0)
		return r;
	probe->table = table_create();
	table_put_field(probe->table, index, "percent", "%" PRIu64, percent_of(space));
	table_put_bytes(probe->table, index, "used", (double)space.used);
	table_put_bytes(probe->table, index, "free", (double)space.free);
	table_put_bytes(probe->table, index, "total", (double)space.total);
	return 0;
}
