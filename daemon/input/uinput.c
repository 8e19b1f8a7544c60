#include "daemon/input/uinput.h"

#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/log.h"

#define UINPUT_PATH "/dev/uinput"
#define MAX_TRACKING_ID 0xffff
#define NO_CONTACT (-1)

struct contact {
	uint64_t landing; /* its number, from 1; 0 for an empty slot */
	struct point at;
};

struct uinput {
	struct libevdev *description;
	struct libevdev_uinput *device; /* NULL until it could be made */
	int fd;
	struct contact contacts[TOUCH_MAX_FINGERS];
	uint64_t landings;
};

static void explain_once(int code)
{
	static bool explained;

	if (explained)
		return;
	explained = true;
	log_warning("cannot use " UINPUT_PATH
		    ": %s; touch and keys still reach oledd's clients, but not other programs. "
		    "%s, or set uinput = no",
		    strerror(-code),
		    code == -ENOENT || code == -ENODEV ? "Load the uinput module" : "Give this user access to it");
}

static void connect_device(struct uinput *uinput)
{
	if (uinput->device)
		return;
	uinput->fd = open(UINPUT_PATH, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	if (uinput->fd < 0) {
		explain_once(negative_errno());
		return;
	}

	int r = libevdev_uinput_create_from_device(uinput->description, uinput->fd, &uinput->device);

	if (r < 0) {
		explain_once(r);
		close(uinput->fd);
	}
}

void uinput_destroy(struct uinput *uinput)
{
	if (!uinput)
		return;
	if (uinput->device) {
		libevdev_uinput_destroy(uinput->device);
		close(uinput->fd);
	}
	libevdev_free(uinput->description);
	free(uinput);
}

/* The udev rule that hides the touchscreen from desktops matches these names. */
static struct uinput *describe(const char *kind, const char *panel)
{
	struct uinput *uinput = calloc(1, sizeof(*uinput));
	char name[2 * NAME_SIZE];

	if (!uinput)
		return NULL;
	uinput->description = libevdev_new();
	if (!uinput->description) {
		free(uinput);
		return NULL;
	}
	snprintf(name, sizeof(name), "oledd %s %s", kind, panel);
	libevdev_set_name(uinput->description, name);
	libevdev_set_id_bustype(uinput->description, BUS_VIRTUAL);
	return uinput;
}

static int finish_creating(struct uinput *uinput, bool described, struct uinput **out)
{
	if (!described) {
		uinput_destroy(uinput);
		return -ENOMEM;
	}
	connect_device(uinput);
	*out = uinput;
	return 0;
}

static bool add_axis(struct uinput *uinput, unsigned axis, int maximum)
{
	const struct input_absinfo range = { .maximum = maximum };

	return libevdev_enable_event_code(uinput->description, EV_ABS, axis, &range) == 0;
}

static bool add_key(struct uinput *uinput, unsigned key)
{
	return libevdev_enable_event_code(uinput->description, EV_KEY, key, NULL) == 0;
}

int uinput_create_touchscreen(const char *panel, struct size picture, struct uinput **out)
{
	struct uinput *uinput = describe("touchscreen", panel);
	bool described = uinput && libevdev_enable_property(uinput->description, INPUT_PROP_DIRECT) == 0 &&
			 add_key(uinput, BTN_TOUCH) && add_axis(uinput, ABS_X, picture.width - 1) &&
			 add_axis(uinput, ABS_Y, picture.height - 1) &&
			 add_axis(uinput, ABS_MT_SLOT, TOUCH_MAX_FINGERS - 1) &&
			 add_axis(uinput, ABS_MT_TRACKING_ID, MAX_TRACKING_ID) &&
			 add_axis(uinput, ABS_MT_POSITION_X, picture.width - 1) &&
			 add_axis(uinput, ABS_MT_POSITION_Y, picture.height - 1);

	return finish_creating(uinput, described, out);
}

int uinput_create_keys(const char *panel, const uint16_t *keys, size_t count, struct uinput **out)
{
	struct uinput *uinput = describe("keys", panel);
	bool described = uinput != NULL;

	for (size_t i = 0; i < count && described; i++)
		described = add_key(uinput, keys[i]);
	return finish_creating(uinput, described, out);
}

/* The kernel accepts every well-formed event for a device that exists. */
static void emit(const struct uinput *uinput, unsigned type, unsigned code, int value)
{
	if (uinput->device)
		libevdev_uinput_write_event(uinput->device, type, code, value);
}

/* Returns whether there was anything to send. */
static bool send_contact(struct uinput *uinput, const struct input_message *event)
{
	struct contact *contact = &uinput->contacts[event->finger];
	bool lifts = event->kind == INPUT_TOUCH_UP || event->kind == INPUT_TOUCH_CANCEL;

	if (event->kind == INPUT_TOUCH_DOWN) {
		connect_device(uinput);
		contact->landing = uinput->device ? ++uinput->landings : 0;
	} else if (event->kind != INPUT_TOUCH_MOVE && !lifts) {
		return false;
	}
	if (contact->landing == 0)
		return false;

	emit(uinput, EV_ABS, ABS_MT_SLOT, event->finger);
	if (lifts) {
		emit(uinput, EV_ABS, ABS_MT_TRACKING_ID, NO_CONTACT);
		contact->landing = 0;
		return true;
	}
	if (event->kind == INPUT_TOUCH_DOWN)
		emit(uinput, EV_ABS, ABS_MT_TRACKING_ID, (int)(contact->landing & MAX_TRACKING_ID));
	contact->at = (struct point){ event->x, event->y };
	emit(uinput, EV_ABS, ABS_MT_POSITION_X, event->x);
	emit(uinput, EV_ABS, ABS_MT_POSITION_Y, event->y);
	return true;
}

/* The single-touch axes follow the oldest finger, as they do in the kernel's own drivers. */
static void send_pointer(const struct uinput *uinput)
{
	const struct contact *oldest = NULL;

	for (size_t slot = 0; slot < TOUCH_MAX_FINGERS; slot++) {
		const struct contact *contact = &uinput->contacts[slot];

		if (contact->landing != 0 && (!oldest || contact->landing < oldest->landing))
			oldest = contact;
	}
	emit(uinput, EV_KEY, BTN_TOUCH, oldest != NULL);
	if (oldest) {
		emit(uinput, EV_ABS, ABS_X, oldest->at.x);
		emit(uinput, EV_ABS, ABS_Y, oldest->at.y);
	}
}

void uinput_send_fingers(struct uinput *uinput, const struct finger_events *events)
{
	bool sent = false;

	for (size_t i = 0; uinput && i < events->count; i++)
		sent |= send_contact(uinput, &events->events[i]);
	if (!sent)
		return;
	send_pointer(uinput);
	emit(uinput, EV_SYN, SYN_REPORT, 0);
}

void uinput_send_key(struct uinput *uinput, uint16_t key, enum input_kind kind)
{
	if (!uinput)
		return;
	if (kind == INPUT_KEY_PRESS)
		connect_device(uinput);
	emit(uinput, EV_KEY, key, kind == INPUT_KEY_REPEAT ? 2 : kind == INPUT_KEY_PRESS);
	emit(uinput, EV_SYN, SYN_REPORT, 0);
}
