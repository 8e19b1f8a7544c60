#include "client/screen/sources/zfs.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

/* The library comes with ZFS itself, under a new name with most releases. These five calls have never changed. */
#define NEWEST_SONAME 12
#define OLDEST_SONAME 2
#define TYPE_FILESYSTEM 1

static struct {
	pthread_mutex_t lock; /* its handles are not for several threads */
	bool sought;
	void *handle;
	void *(*open)(void *handle, const char *name, int types);
	int (*name_to_property)(const char *name);
	uint64_t (*get)(void *dataset, int property);
	void (*close)(void *dataset);
} zfs = { .lock = PTHREAD_MUTEX_INITIALIZER };

static void load_library(void)
{
	void *library = NULL;
	char name[32];

	for (int version = NEWEST_SONAME; !library && version >= OLDEST_SONAME; version--) {
		snprintf(name, sizeof(name), "libzfs.so.%d", version);
		library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
	}
	if (!library)
		return;

	void *(*init)(void) = dlsym(library, "libzfs_init");

	zfs.open = dlsym(library, "zfs_open");
	zfs.name_to_property = dlsym(library, "zfs_name_to_prop");
	zfs.get = dlsym(library, "zfs_prop_get_int");
	zfs.close = dlsym(library, "zfs_close");
	if (init && zfs.open && zfs.name_to_property && zfs.get && zfs.close)
		zfs.handle = init();
}

bool zfs_pool_space(const struct probe *probe, const char *pool, uint64_t *used, uint64_t *available)
{
	g_autofree char *device = g_strconcat(probe->root, "/dev/zfs", NULL);

	if (access(device, R_OK | W_OK) < 0)
		return false;
	pthread_mutex_lock(&zfs.lock);
	if (!zfs.sought)
		load_library();
	zfs.sought = true;

	void *dataset = zfs.handle ? zfs.open(zfs.handle, pool, TYPE_FILESYSTEM) : NULL;

	if (dataset) {
		*used = zfs.get(dataset, zfs.name_to_property("used"));
		*available = zfs.get(dataset, zfs.name_to_property("available"));
		zfs.close(dataset);
	}
	pthread_mutex_unlock(&zfs.lock);
	return dataset;
}
