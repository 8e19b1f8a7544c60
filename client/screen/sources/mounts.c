#include "client/screen/sources/mounts.h"

#include <mntent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define LONGEST_NAME 12

static bool is_under(const char *path, const char *directory)
{
	const size_t length = strlen(directory);

	return strncmp(path, directory, length) == 0 && (length == 1 || path[length] == '\0' || path[length] == '/');
}

bool mount_is_zfs(const struct mount *mount)
{
	return strcmp(mount->type, "zfs") == 0;
}

static bool is_borrowed(const struct mount *mount)
{
	static const char *const types[] = { "nfs",  "nfs4",	       "cifs",		"smb3",
					     "ceph", "fuse.glusterfs", "fuse.mergerfs", NULL };

	return g_strv_contains(types, mount->type);
}

bool mount_is_local(const struct mount *mount)
{
	return !is_borrowed(mount);
}

static bool is_numbered(const char *device, const char *stem)
{
	return g_str_has_prefix(device, stem) && g_ascii_isdigit(device[strlen(stem)]);
}

static bool is_disk(const struct mount *mount)
{
	static const char *const images[] = { "squashfs", "erofs", "cramfs", "iso9660", NULL };
	static const char *const unreal[] = { "/dev/loop", "/dev/zram", "/dev/ram", "/dev/sr" };
	static const char *const places[] = { "/boot", "/efi", "/etc", "/media/boot", "/media/mmcboot" };

	for (size_t i = 0; i < ARRAY_LENGTH(places); i++)
		if (is_under(mount->directory, places[i]))
			return false;
	for (size_t i = 0; i < ARRAY_LENGTH(unreal); i++)
		if (is_numbered(mount->device, unreal[i]))
			return false;
	if (mount_is_zfs(mount) || is_borrowed(mount) || strcmp(mount->type, "ubifs") == 0)
		return true;
	return g_str_has_prefix(mount->device, "/dev/") && strcmp(mount->device, "/dev/fuse") != 0 &&
	       !g_strv_contains(images, mount->type);
}

static size_t pool_length(const struct mount *mount)
{
	return strcspn(mount->device, "/@");
}

bool mount_shares_space(const struct mount *a, const struct mount *b)
{
	if (mount_is_zfs(a) && mount_is_zfs(b))
		return pool_length(a) == pool_length(b) && strncmp(a->device, b->device, pool_length(a)) == 0;
	return strcmp(a->device, b->device) == 0;
}

static FILE *open_table(const struct probe *probe, const char *path)
{
	g_autofree char *full = g_strconcat(probe->root, path, NULL);

	return setmntent(full, "re");
}

static void destroy_mount(void *data)
{
	struct mount *mount = data;

	g_free(mount->device);
	g_free(mount->directory);
	g_free(mount->type);
	g_free(mount->name);
	g_free(mount);
}

static void add_mount(GPtrArray *all, GHashTable *by_directory, const char *device, const char *directory,
		      const char *type)
{
	struct mount *mount = g_new(struct mount, 1), *covered = g_hash_table_lookup(by_directory, directory);

	*mount = (struct mount){ g_strdup(device), g_strdup(directory), g_strdup(type), NULL };
	g_hash_table_replace(by_directory, mount->directory, mount);
	if (covered)
		g_ptr_array_remove(all, covered);
	g_ptr_array_add(all, mount);
}

/* Bind mounts, subvolumes and datasets repeat a disk. A pool is best known by its own dataset. */
static void add_disk(GPtrArray *disks, struct mount *mount)
{
	for (guint i = 0; i < disks->len; i++) {
		const struct mount *known = disks->pdata[i];

		if (!mount_shares_space(known, mount))
			continue;

		/* A service's private directory can be listed before its disk. */
		const bool is_private = strcmp(mount->device, known->device) == 0 &&
					(is_under(known->directory, "/tmp") || is_under(known->directory, "/var/tmp"));

		if (i > 0 && (is_private || strlen(mount->device) < strlen(known->device)))
			disks->pdata[i] = mount;
		return;
	}
	g_ptr_array_add(disks, mount);
}

/* udev writes a space as \x20. */
static char *find_label(const struct probe *probe, const char *device_name)
{
	g_autoptr(GPtrArray) links = probe_glob(probe, "/dev/disk/by-label/*");

	for (guint i = 0; i < links->len; i++) {
		g_autofree char *target = probe_device_name(probe, links->pdata[i]);

		if (strcmp(target, device_name) == 0) {
			GString *label = g_string_new(path_last_part(links->pdata[i]));

			g_string_replace(label, "\\x20", " ", 0);
			return g_string_free(label, false);
		}
	}
	return NULL;
}

static bool is_short(const char *name)
{
	return g_utf8_strlen(name, -1) <= LONGEST_NAME;
}

static char *usual_name(const struct mount *mount)
{
	static const char labelled[] = "dev-disk-by-label-"; /* as OpenMediaVault mounts them */
	const char *last = path_last_part(mount->directory);

	if (!*last)
		return g_strdup("root");
	if (mount_is_zfs(mount))
		return g_strndup(mount->device, pool_length(mount));
	return g_strdup(g_str_has_prefix(last, labelled) ? last + strlen(labelled) : last);
}

static bool is_taken(const GPtrArray *disks, const struct mount *owner, const char *name)
{
	for (guint i = 0; i < disks->len; i++)
		if (disks->pdata[i] != owner && strcmp(((const struct mount *)disks->pdata[i])->name, name) == 0)
			return true;
	return false;
}

/* NULL to keep the one that it has. */
static char *better_name(const struct probe *probe, const GPtrArray *disks, const struct mount *mount)
{
	const bool repeated = is_taken(disks, mount, mount->name);

	if (!repeated && is_short(mount->name))
		return NULL;

	g_autofree char *parent = g_path_get_dirname(mount->directory);
	g_autofree char *longer = g_strconcat(path_last_part(parent), "/", mount->name, NULL);

	if (!g_str_has_prefix(mount->device, "/dev/"))
		return repeated ? g_steal_pointer(&longer) : NULL;

	g_autofree char *device = probe_device_name(probe, mount->device), *label = find_label(probe, device);

	if (label && is_short(label) && !is_taken(disks, mount, label))
		return g_steal_pointer(&label);
	if (is_short(longer))
		return g_steal_pointer(&longer);
	return is_numbered(device, "dm-") ? g_strdup(path_last_part(mount->device)) : g_steal_pointer(&device);
}

static void name_disks(const struct probe *probe, GPtrArray *disks)
{
	char **better = g_new0(char *, disks->len);

	for (guint i = 0; i < disks->len; i++)
		((struct mount *)disks->pdata[i])->name = usual_name(disks->pdata[i]);
	for (guint i = 1; i < disks->len; i++)
		better[i] = better_name(probe, disks, disks->pdata[i]);
	for (guint i = 1; i < disks->len; i++) {
		struct mount *mount = disks->pdata[i];

		if (better[i]) {
			g_free(mount->name);
			mount->name = better[i];
		}
	}
	g_free(better);
	for (guint i = disks->len - 1; i > 0; i--) {
		struct mount *mount = disks->pdata[i];

		if (is_taken(disks, mount, mount->name)) {
			g_free(mount->name);
			mount->name = g_strdup(mount->directory);
		}
	}
}

struct mounts *mounts_read(struct probe *probe)
{
	g_autoptr(GHashTable) by_directory = g_hash_table_new(g_str_hash, g_str_equal);
	struct mounts *mounts = g_new(struct mounts, 1);
	FILE *table = open_table(probe, "/proc/mounts");
	char buffer[2 * PATH_MAX];
	struct mntent entry;

	*mounts = (struct mounts){ g_ptr_array_new_with_free_func(destroy_mount), g_ptr_array_new() };
	add_mount(mounts->all, by_directory, "", "/", "");
	while (table && getmntent_r(table, &entry, buffer, sizeof(buffer)))
		add_mount(mounts->all, by_directory, entry.mnt_fsname, entry.mnt_dir, entry.mnt_type);
	if (table)
		endmntent(table);
	g_ptr_array_add(mounts->disks, g_hash_table_lookup(by_directory, "/"));
	for (guint i = 0; i < mounts->all->len; i++)
		if (is_disk(mounts->all->pdata[i]))
			add_disk(mounts->disks, mounts->all->pdata[i]);
	name_disks(probe, mounts->disks);
	return mounts;
}

void mounts_destroy(struct mounts *mounts)
{
	g_ptr_array_unref(mounts->disks);
	g_ptr_array_unref(mounts->all);
	g_free(mounts);
}

const struct mount *mounts_holding(const struct mounts *mounts, const char *path)
{
	const struct mount *best = mounts->disks->pdata[0];

	for (guint i = 0; i < mounts->all->len; i++) {
		const struct mount *mount = mounts->all->pdata[i];

		if (is_under(path, mount->directory) && strlen(mount->directory) > strlen(best->directory))
			best = mount;
	}
	return best;
}

/* A root that was mounted without an initramfs is listed as /dev/root, whatever its device. */
static bool is_root_device(const struct probe *probe, const char *device)
{
	g_autofree char *node = g_strconcat(probe->root, device, NULL), *top = g_strconcat(probe->root, "/", NULL);
	struct stat block, root;

	return stat(node, &block) == 0 && S_ISBLK(block.st_mode) && stat(top, &root) == 0 &&
	       root.st_dev == block.st_rdev;
}

const struct mount *mounts_of_device(const struct mounts *mounts, const struct probe *probe, const char *device)
{
	g_autofree char *wanted = probe_device_name(probe, device);

	for (guint i = 0; i < mounts->disks->len + mounts->all->len; i++) {
		const struct mount *mount =
			i < mounts->disks->len ? mounts->disks->pdata[i] : mounts->all->pdata[i - mounts->disks->len];
		g_autofree char *name =
			g_str_has_prefix(mount->device, "/dev/") ? probe_device_name(probe, mount->device) : NULL;

		if (g_strcmp0(name, wanted) == 0)
			return mount;
	}
	return is_root_device(probe, device) ? mounts->disks->pdata[0] : NULL;
}

bool mounts_expect(const struct probe *probe, const char *directory)
{
	FILE *table = open_table(probe, "/etc/fstab");
	char buffer[2 * PATH_MAX];
	struct mntent entry;
	bool found = false;

	while (table && !found && getmntent_r(table, &entry, buffer, sizeof(buffer))) {
		g_autofree char *listed = g_canonicalize_filename(entry.mnt_dir, "/");

		found = *entry.mnt_dir == '/' && strcmp(listed, directory) == 0;
	}
	if (table)
		endmntent(table);
	return found;
}
