#include "tests/unit/input/fake_uinput.h"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "tests/support/test.h"

struct fake_uinput fake_uinput;

void fake_uinput_reset(void)
{
	for (size_t i = 0; i < fake_uinput.device_count; i++)
		close(fake_uinput.devices[i].reader_fd);
	memset(&fake_uinput, 0, sizeof(fake_uinput));
}

int __real_open64(const char *path, int flags, ...);
int __wrap_open64(const char *path, int flags, ...);

/* The device is a pipe, so writes need no help. */
int __wrap_open64(const char *path, int flags, ...)
{
	int ends[2];

	if (strcmp(path, "/dev/uinput") != 0)
		return __real_open64(path, flags, 0600);
	fake_uinput.opens++;
	if (fake_uinput.open_error) {
		errno = fake_uinput.open_error;
		return -1;
	}
	assert_true(fake_uinput.device_count < ARRAY_LENGTH(fake_uinput.devices));
	assert_int_equal(pipe2(ends, O_CLOEXEC | O_NONBLOCK), 0);

	struct fake_device *device = &fake_uinput.devices[fake_uinput.device_count++];

	device->reader_fd = ends[0];
	device->fd = ends[1];
	for (size_t slot = 0; slot < FAKE_UINPUT_SLOTS; slot++)
		device->axis_values[slot][ABS_MT_TRACKING_ID] = -1;
	return device->fd;
}

static void control(struct fake_device *device, unsigned long request, void *argument)
{
	const struct uinput_abs_setup *axis = argument;
	unsigned bit = (unsigned)(uintptr_t)argument;

	if (request == UI_GET_VERSION)
		*(unsigned *)argument = UINPUT_VERSION;
	else if (request == UI_SET_PROPBIT)
		device->properties[bit] = true;
	else if (request == UI_SET_KEYBIT)
		device->keys[bit] = true;
	else if (request == UI_SET_ABSBIT)
		device->axes[bit] = true;
	else if (request == UI_ABS_SETUP)
		device->ranges[axis->code] = axis->absinfo;
	else if (request == UI_DEV_SETUP)
		memcpy(device->name, ((const struct uinput_setup *)argument)->name, sizeof(device->name));
	else if (request == UI_DEV_CREATE)
		device->created = true;
	else if (request == UI_DEV_DESTROY)
		device->destroyed = true;
	else if (_IOC_NR(request) == _IOC_NR(UI_GET_SYSNAME(0)))
		snprintf(argument, _IOC_SIZE(request), "input-fake");
}

/* Defined here, so that libevdev's calls find this one before the C library's. */
int ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;

	va_start(arguments, request);

	void *argument = va_arg(arguments, void *);

	va_end(arguments);
	for (size_t i = 0; _IOC_TYPE(request) == UINPUT_IOCTL_BASE && i < fake_uinput.device_count; i++) {
		if (fake_uinput.devices[i].fd == fd && !fake_uinput.devices[i].destroyed) {
			control(&fake_uinput.devices[i], request, argument);
			return 0;
		}
	}
	return (int)syscall(SYS_ioctl, fd, request, argument);
}

static int *find_value(struct fake_device *device, const struct input_event *event)
{
	if (event->type == EV_KEY) {
		assert_true(device->keys[event->code]);
		return &device->key_values[event->code];
	}
	assert_int_equal(event->type, EV_ABS);
	assert_true(device->axes[event->code]);
	if (event->code != ABS_MT_TRACKING_ID || event->value != -1)
		assert_in_range(event->value, 0, device->ranges[event->code].maximum);
	if (event->code == ABS_MT_SLOT)
		return &device->slot;
	return &device->axis_values[event->code > ABS_MT_SLOT ? device->slot : 0][event->code];
}

static void take_event(struct fake_device *device, const struct input_event *event)
{
	assert_true(device->created);
	if (event->type == EV_SYN) {
		transcript_add(&device->events, "SYN");
		return;
	}

	int *value = find_value(device, event);

	if (*value != event->value)
		transcript_add(&device->events, "%s=%d", libevdev_event_code_get_name(event->type, event->code),
			       event->value);
	*value = event->value;
}

void fake_uinput_read(void)
{
	struct input_event event;

	for (size_t i = 0; i < fake_uinput.device_count; i++) {
		while (read(fake_uinput.devices[i].reader_fd, &event, sizeof(event)) == sizeof(event))
			take_event(&fake_uinput.devices[i], &event);
	}
}
