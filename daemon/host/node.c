#include "daemon/host/node.h"

#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAMES_LISTED 6

static const struct {
	const char *prefix, *noun, *example, *how_to_enable;
} classes[] = {
	[NODE_I2C] = { "i2c-", "an I2C bus", "/dev/i2c-1",
		       "enable I2C in the board's settings (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0) "
		       "and run 'sudo modprobe i2c-dev'" },
	[NODE_SPI] = { "spidev", "an SPI device", "/dev/spidev0.0",
		       "enable SPI in the board's settings (on a Raspberry Pi: sudo raspi-config nonint do_spi 0; "
		       "elsewhere a spidev overlay) and restart" },
	[NODE_GPIO] = { "gpiochip", "a GPIO chip", "/dev/gpiochip0",
			"load the board's GPIO driver, or pass /dev/gpiochip0 into the container" },
};

/* A Raspberry Pi 5 has this device before any SPI is enabled. Pixels are commands to the flash that it boots from. */
static bool is_boot_flash(const char *path)
{
	static const char processor[] = "brcm,bcm2712";
	char real[PATH_MAX], compatible[256];

	if (!realpath(path, real) || strcmp(real, "/dev/spidev10.0") != 0)
		return false;

	const int length = node_read_attribute(compatible, sizeof(compatible), NODE_DEVICE_TREE "/compatible");

	return length > 0 && memmem(compatible, (size_t)length, processor, sizeof(processor));
}

/* It reads a monitor's EDID, and is there whether or not the header's I2C is enabled. The Raspberry Pi's are named
 * after their registers, or by older kernels after their driver. */
static bool is_hdmi_bus(const char *node_name)
{
	static const char *const marks[] = { "hdmi",	 "107d508200", "107d508280",  "fef04500",
					     "fef09500", "7e805000",   "Broadcom STB" };
	char name[64];

	node_read_attribute(name, sizeof(name), "/sys/bus/i2c/devices/%s/name", node_name);
	for (size_t i = 0; i < ARRAY_LENGTH(marks); i++)
		if (strcasestr(name, marks[i]))
			return true;
	return false;
}

static bool is_node_of(enum node_class class, const char *path)
{
	const char *name = strrchr(path, '/') + 1;
	size_t prefix = strlen(classes[class].prefix);
	struct stat status;

	return strncmp(name, classes[class].prefix, prefix) == 0 && name[prefix] >= '0' && name[prefix] <= '9' &&
	       lstat(path, &status) == 0 && S_ISCHR(status.st_mode) && !is_boot_flash(path) &&
	       !(class == NODE_I2C && is_hdmi_bus(name));
}

int node_list_load(enum node_class class, struct node_list *list)
{
	struct dirent **entries;
	int count = scandir("/dev", &entries, NULL, versionsort);

	*list = (struct node_list){ 0 };
	if (count < 0)
		return -errno;
	list->paths = calloc((size_t)count + 1, sizeof(*list->paths));
	for (int i = 0; i < count; i++) {
		char *path = list->paths ? list->paths[list->count] : NULL;

		if (path && snprintf(path, HOST_PATH_SIZE, "/dev/%s", entries[i]->d_name) < HOST_PATH_SIZE &&
		    is_node_of(class, path))
			list->count++;
		free(entries[i]);
	}
	free(entries);
	return list->paths ? 0 : -ENOMEM;
}

void node_list_finish(struct node_list *list)
{
	free(list->paths);
	*list = (struct node_list){ 0 };
}

int node_open(enum node_class class, const char *path, struct error *error)
{
	if (is_boot_flash(path))
		return error_set(error, -ENODEV, "%s is this board's boot flash, which a picture could erase; %s", path,
				 classes[NODE_SPI].how_to_enable);

	/* Bus calls ignore O_NONBLOCK. It keeps a mistaken path, such as a serial port's, from hanging the open. */
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);

	return fd < 0 ? node_explain(class, path, -errno, error) : fd;
}

const char *node_how_to_enable(enum node_class class)
{
	return classes[class].how_to_enable;
}

int node_explain_none(enum node_class class, struct error *error)
{
	return error_set(error, -ENOENT, "there is no /dev/%s*%s; %s", classes[class].prefix,
			 class == NODE_GPIO ? "" : " for a panel", classes[class].how_to_enable);
}

static bool adapter_lacks_only_its_node(const char *path)
{
	char name[8];

	return strncmp(path, "/dev/i2c-", 9) == 0 &&
	       node_read_attribute(name, sizeof(name), "/sys/bus/i2c/devices/%s/name", path + 5) >= 0 &&
	       node_read_attribute(name, sizeof(name), "/sys/class/i2c-dev/%s/name", path + 5) < 0;
}

static int explain_missing(enum node_class class, const char *path, int code, struct error *error)
{
	struct node_list others;

	if (class == NODE_I2C && adapter_lacks_only_its_node(path))
		return error_set(
			error, code,
			"%s does not exist because the i2c-dev module is not loaded; run 'sudo modprobe i2c-dev'",
			path);
	error_set(error, code, "%s", classes[class].how_to_enable);
	node_list_load(class, &others);
	for (size_t i = 0; i < MIN(others.count, NAMES_LISTED); i++)
		error_set(error, code, "%s%s%s", error->message, i == 0 ? ", or use one that exists: " : ", ",
			  others.paths[i]);
	node_list_finish(&others);
	return error_set(error, code, "%s does not exist; %s", path, error->message);
}

static int explain_forbidden(const char *path, struct error *error)
{
	char group_text[4096], user_text[1024];
	struct group group_entry, *group = NULL;
	struct passwd user_entry, *user = NULL;
	struct stat status;

	if (stat(path, &status) < 0 || status.st_gid == 0 || (status.st_mode & S_IWGRP) == 0)
		return error_set(
			error, -EACCES,
			"no permission to open %s, which only root may use; install oledd's udev rules and run "
			"'sudo udevadm trigger'",
			path);
	getgrgid_r(status.st_gid, &group_entry, group_text, sizeof(group_text), &group);
	getpwuid_r(geteuid(), &user_entry, user_text, sizeof(user_text), &user);
	if (!group || !user)
		return error_set(error, -EACCES,
				 "no permission to open %s, which belongs to group %u; give user %u that group", path,
				 (unsigned)status.st_gid, (unsigned)geteuid());
	return error_set(error, -EACCES,
			 "no permission to open %s, which belongs to group %s; run 'sudo usermod -aG %s %s', then log "
			 "in again or restart the service",
			 path, group->gr_name, group->gr_name, user->pw_name);
}

int node_explain(enum node_class class, const char *path, int code, struct error *error)
{
	switch (-code) {
	case ENOENT:
		return explain_missing(class, path, code, error);
	case ENODEV:
	case ENXIO:
	case ESHUTDOWN:
		return error_set(error, code, "the hardware behind %s is gone; plug it in again, or load its driver",
				 path);
	case EACCES:
		return explain_forbidden(path, error);
	case EPERM:
		return error_set(error, code,
				 "a sandbox forbids %s; allow it with DeviceAllow= in the service, or --device for a "
				 "container",
				 path);
	case ENOTTY:
	case EISDIR:
		return error_set(error, code, "%s is not %s; name a device like %s", path, classes[class].noun,
				 classes[class].example);
	default:
		return error_set(error, code, "cannot use %s (%s); 'sudo dmesg' may tell why", path, strerror(-code));
	}
}

int node_read_attribute(char *text, size_t size, const char *path_format, ...)
{
	char path[2 * HOST_PATH_SIZE];
	va_list arguments;
	ssize_t length;
	int fd, r;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof(path), path_format, arguments);
	va_end(arguments);
	text[0] = '\0';
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	length = read(fd, text, size - 1);
	r = length < 0 ? -errno : (int)length;
	close(fd);
	text[MAX(r, 0)] = '\0';
	return r;
}
