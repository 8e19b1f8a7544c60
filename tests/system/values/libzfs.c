/* The five calls of libzfs that oledctl uses, for one pool: rpool, with 450 GiB in use and 50 available. */
#include <stdint.h>
#include <string.h>

static int handle, dataset;

void *libzfs_init(void)
{
	return &handle;
}

void *zfs_open(void *library, const char *name, int types)
{
	return library == &handle && strcmp(name, "rpool") == 0 && (types & 1) ? &dataset : NULL;
}

int zfs_name_to_prop(const char *name)
{
	return strcmp(name, "used") == 0 ? 2 : strcmp(name, "available") == 0 ? 3 : -1;
}

uint64_t zfs_prop_get_int(void *open, int property)
{
	return (uint64_t)(open != &dataset ? 0 : property == 2 ? 450 : property == 3 ? 50 : 0) << 30;
}

void zfs_close(void *open)
{
	(void)open;
}
