#include "tests/support/kernel/files.h"

#include <endian.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "tests/support/kernel/descriptor.h"

#define GPIO_MAJOR 254

static const unsigned majors[] = { [NODE_I2C] = 89, [NODE_SPI] = 153, [NODE_GPIO] = GPIO_MAJOR };

struct file {
	mode_t type;
	const struct board_node *node;
	char content[HOST_PATH_SIZE]; /* or a link's target */
	size_t length;
};

bool files_cover(const char *path)
{
	static const char *const prefixes[] = {
		"/dev/i2c-",	  "/dev/spidev",	 "/dev/gpiochip",      "/sys/module/spidev/", "/sys/bus/i2c/",
		"/sys/bus/gpio/", "/sys/class/i2c-dev/", "/sys/dev/char/254:", NODE_DEVICE_TREE,
	};
	const char *hidden = getenv("FAKE_KERNEL_HIDE");

	for (size_t i = 0; i < ARRAY_LENGTH(prefixes); i++)
		if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	return hidden && strncmp(path, hidden, strlen(hidden)) == 0;
}

PRINTF_LIKE(2, 3) static bool path_is(const char *path, const char *format, ...)
{
	char candidate[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(candidate, sizeof(candidate), format, arguments);
	va_end(arguments);
	return strcmp(path, candidate) == 0;
}

PRINTF_LIKE(3, 4) static bool found(struct file *file, mode_t type, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	file->length = (size_t)vsnprintf(file->content, sizeof(file->content), format, arguments);
	va_end(arguments);
	file->type = type;
	return true;
}

static bool find_adapter_file(const struct board *board, const struct board_node *node, const char *path,
			      struct file *file)
{
	static const char *const names[] = { "bcm2835 (i2c@7e804000)", "SMBus I801 adapter at f040",
					     "SMBus PIIX4 adapter port 0 at 0b00", "CP2112 SMBus Bridge on hidraw0" };
	uint32_t clock = htobe32(node->clock_hz);

	if (path_is(path, "/sys/bus/i2c/devices/i2c-%d/name", node->number) ||
	    (node_exists(node) && path_is(path, "/sys/class/i2c-dev/i2c-%d/name", node->number)))
		return node->parent >= 0
			       ? found(file, S_IFREG, "i2c-%d-mux (chan_id 0)\n", node->parent)
			       : found(file, S_IFREG, "%s\n", node->name[0] ? node->name : names[node->adapter]);
	if (clock > 0 && path_is(path, "/sys/bus/i2c/devices/i2c-%d/of_node/clock-frequency", node->number)) {
		*file = (struct file){ .type = S_IFREG, .length = sizeof(clock) };
		memcpy(file->content, &clock, sizeof(clock));
		return true;
	}
	for (const struct board_chip *chip = board->chips; chip < board->chips + board->chip_count; chip++)
		if (chip->driver[0] && strcmp(chip->device, node->path) == 0 &&
		    path_is(path, "/sys/bus/i2c/devices/%d-%04x/driver", node->number, chip->address))
			return found(file, S_IFLNK, "../../../../../../bus/i2c/drivers/%s", chip->driver);
	return false;
}

/* What libgpiod 1 and 2 look at before they believe that a node is a GPIO chip. */
static bool find_gpiochip_file(const struct board_node *node, const char *path, struct file *file)
{
	if (path_is(path, "/sys/bus/gpio/devices/gpiochip%d/dev", node->number))
		return found(file, S_IFREG, "%d:%d\n", GPIO_MAJOR, node->number);
	return path_is(path, "/sys/dev/char/%d:%d/subsystem", GPIO_MAJOR, node->number) &&
	       found(file, S_IFLNK, "/sys/bus/gpio");
}

/* Each string of a property ends with a zero byte. */
static bool find_property(const char *path, const char *name, const char *value, char separator, struct file *file)
{
	if (!value[0] || !path_is(path, NODE_DEVICE_TREE "/%s", name))
		return false;
	found(file, S_IFREG, "%s%c", value, separator);
	for (char *end = file->content; (end = memchr(end, separator, file->length - (size_t)(end - file->content)));)
		*end++ = '\0';
	return true;
}

static bool find(const char *path, struct file *file)
{
	const struct board *board = board_now();

	*file = (struct file){ .type = S_IFCHR, .node = board_find(board, path) };
	if (file->node)
		return node_exists(file->node);
	if (strcmp(path, "/sys/module/spidev/parameters/bufsiz") == 0)
		return found(file, S_IFREG, "%d\n", board->bufsiz);
	if (find_property(path, "model", board->model, '\0', file) ||
	    find_property(path, "compatible", board->compatible, ' ', file))
		return true;
	for (size_t i = 0; i < board->link_count; i++)
		if (strcmp(path, board->links[i].path) == 0)
			return found(file, S_IFLNK, "%s", board->links[i].target);
	for (const struct board_node *node = board->nodes; node < board->nodes + board->node_count; node++)
		if (node->state != STATE_ABSENT &&
		    ((node->class == NODE_I2C && find_adapter_file(board, node, path, file)) ||
		     (node->class == NODE_GPIO && find_gpiochip_file(node, path, file))))
			return true;
	return false;
}

static bool find_target(const char *path, struct file *file)
{
	struct file link;

	if (!find(path, file))
		return false;
	link = *file;
	return link.type != S_IFLNK || find(link.content, file);
}

int files_open(const char *path)
{
	struct file file;
	int fd;

	if (!find_target(path, &file))
		return -ENOENT;
	if (file.node)
		return descriptor_open(file.node);
	fd = memfd_create("sysfs", MFD_CLOEXEC);
	if (fd < 0 || pwrite(fd, file.content, file.length, 0) < 0)
		return -errno;
	return fd;
}

int files_stat(const char *path, bool follow, struct stat *status)
{
	struct file file;

	if (!(follow ? find_target(path, &file) : find(path, &file)))
		return -ENOENT;
	*status = (struct stat){ .st_mode = file.type | 0444, .st_size = (off_t)file.length };
	if (file.node) {
		status->st_mode = S_IFCHR | (file.node->group > 0 ? 0660 : 0600);
		status->st_gid = file.node->group;
		status->st_rdev = makedev(majors[file.node->class], (unsigned)file.node->number);
	}
	return 0;
}

int files_readlink(const char *path, char *target, size_t size)
{
	struct file file;

	if (!find(path, &file))
		return -ENOENT;
	if (file.type != S_IFLNK)
		return -EINVAL;
	memcpy(target, file.content, MIN(size, file.length));
	return (int)MIN(size, file.length);
}

int files_realpath(const char *path, char *resolved)
{
	struct file file;

	if (!find(path, &file))
		return -ENOENT;
	snprintf(resolved, PATH_MAX, "%s", file.type == S_IFLNK ? file.content : path);
	return 0;
}

static void add_entry(struct dirent **entries, int *count, const char *path)
{
	struct dirent *entry = calloc(1, sizeof(*entry));

	if (!entry)
		abort();
	snprintf(entry->d_name, sizeof(entry->d_name), "%s", path + strlen("/dev/"));
	entries[(*count)++] = entry;
}

int files_list_dev(struct dirent ***entries)
{
	const struct board *board = board_now();
	int count = 0;

	*entries = calloc(BOARD_MOST, sizeof(struct dirent *));
	if (!*entries)
		abort();
	for (size_t i = 0; i < board->node_count; i++)
		if (node_exists(&board->nodes[i]))
			add_entry(*entries, &count, board->nodes[i].path);
	for (size_t i = 0; i < board->link_count; i++)
		add_entry(*entries, &count, board->links[i].path);
	return count;
}
