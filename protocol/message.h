/* Every message on the socket, as the programs hold it in memory. docs/protocol.md gives the wire format.
 *
 * Each request ends with exactly one RESULT that bears its serial; the replies listed for it come first, with the same
 * serial. Events have serial 0. In every `panel` field, "" means the first panel. Values of enums never change, and
 * messages grow only by appended fields. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/pixel.h"
#include "protocol/limits.h"

#define PROTOCOL_VERSION 1
#define PROTOCOL_DEFAULT_SOCKET "/run/oledd/socket"
#define PROTOCOL_SOCKET_VARIABLE "OLED_SOCKET"

#define NAME_SIZE (LIMIT_NAME_BYTES + 1)
#define SENTENCE_SIZE 512
#define BRIGHTNESS_FULL 1000 /* brightness is in thousandths of the perceptual scale */
#define OWNER_CALLER UINT32_MAX

enum message_type {
	/* Requests */
	MESSAGE_HELLO = 1,	    /* replies: WELCOME, then a PANEL for each panel */
	MESSAGE_GET_PANELS = 2,	    /* replies: a PANEL for each panel */
	MESSAGE_CREATE_SURFACE = 3, /* carries a memfd */
	MESSAGE_COMMIT = 4,	    /* its RESULT releases the buffer; after STATUS_OK one OUTCOME follows */
	MESSAGE_DESTROY_SURFACE = 5,
	MESSAGE_SYNC = 6, /* its RESULT waits until all earlier changes are on the glass */
	MESSAGE_LIST = 7, /* replies: a SURFACE for each surface */
	MESSAGE_CLEAR = 8,
	MESSAGE_PAGE = 9,
	MESSAGE_BRIGHTNESS = 10,
	MESSAGE_POWER = 11,
	MESSAGE_WAKE = 12,
	MESSAGE_SCREENSHOT = 13, /* carries a memfd to fill; replies: PICTURE */
	MESSAGE_GET_WEAR = 14,	 /* carries a memfd to fill; replies: WEAR */
	MESSAGE_SUBSCRIBE = 15,
	MESSAGE_SIMULATE = 16,

	/* Replies */
	MESSAGE_RESULT = 128,
	MESSAGE_WELCOME = 129,
	MESSAGE_PANEL = 130, /* also an event, when a reload adds a panel or changes its size or depth */
	MESSAGE_SURFACE = 131,
	MESSAGE_PICTURE = 132,
	MESSAGE_WEAR = 133,

	/* Events */
	MESSAGE_OUTCOME = 192,
	MESSAGE_VISIBILITY = 193,
	MESSAGE_REMOVED = 194,
	MESSAGE_INPUT = 195,
	MESSAGE_GLASS_CHANGED = 196,
};

enum status {
	STATUS_OK = 0,
	STATUS_UNKNOWN_REQUEST = 1,
	STATUS_INVALID = 2,
	STATUS_VERSION = 3,
	STATUS_NO_PANEL = 4,
	STATUS_NOT_FOUND = 5,
	STATUS_DENIED = 6,
	STATUS_LIMIT = 7,
	STATUS_NO_MEMORY = 8,
	STATUS_OFFLINE = 9,
	STATUS_REMOVED = 10, /* a commit to a surface that was replaced or cleared */
	STATUS_UNSUPPORTED = 11,
};

enum layer {
	LAYER_BACKGROUND = 0,
	LAYER_PAGE = 1,
	LAYER_OVERLAY = 2,
	LAYER_NOTIFICATION = 3,
	LAYER_ALERT = 4,
};

enum surface_flag {
	SURFACE_TRANSPARENT = 1 << 0,
	SURFACE_STAY = 1 << 1, /* outlives its client */
	SURFACE_KEEP_AWAKE = 1 << 2,
	SURFACE_WANTS_TOUCH = 1 << 3, /* and gestures */
	SURFACE_WANTS_KEYS = 1 << 4,
	SURFACE_WAKE = 1 << 5,	     /* this commit is activity, and brings its page to the front */
	SURFACE_RESTORED = 1 << 6,   /* this commit follows a reconnection: not new, so no activity and no page turn */
	SURFACE_NO_OUTCOME = 1 << 7, /* nobody waits for this commit to reach the glass */
	SURFACE_SECRET = 1 << 8,
	SURFACE_HIDDEN = 1 << 9,   /* it keeps its name, and shows nothing */
	SURFACE_FORWARD = 1 << 10, /* as SURFACE_WAKE, but a panel that was switched off stays so */
	SURFACE_UNNAMED = 1 << 11, /* its name was made up */
};

enum outcome {
	OUTCOME_PRESENTED = 0,
	OUTCOME_SUPERSEDED = 1,
	OUTCOME_HIDDEN = 2, /* covered, on another page, or the panel is dark */
	OUTCOME_OFFLINE = 3,
};

/* After the first three, commits get STATUS_REMOVED. After the others, the next commit shows the surface again. */
enum removal {
	REMOVAL_REPLACED = 0,
	REMOVAL_CLEARED = 1,
	REMOVAL_PANEL_GONE = 2,
	REMOVAL_EXPIRED = 3,
	REMOVAL_DISMISSED = 4,
};

enum panel_state {
	PANEL_STATE_ON = 0,
	PANEL_STATE_DIM = 1,
	PANEL_STATE_SAVER = 2,
	PANEL_STATE_OFF = 3,
	PANEL_STATE_OFFLINE = 4,
};

enum panel_flag {
	PANEL_SIMULATED = 1 << 0,
	PANEL_HAS_TOUCH = 1 << 1,
	PANEL_HAS_KEYS = 1 << 2,
	PANEL_TOUCH_OFFLINE = 1 << 3,
};

enum page_turn {
	PAGE_NEXT = 0,
	PAGE_PREVIOUS = 1,
	PAGE_NAMED = 2,
};

enum power_request {
	POWER_OFF = 0,
	POWER_ON = 1,
	POWER_CYCLE = 2,
};

enum subscription {
	SUBSCRIBE_INPUT = 1 << 0,
	SUBSCRIBE_GLASS = 1 << 1,   /* one GLASS_CHANGED after each SCREENSHOT, when it has gone stale */
	SUBSCRIBE_UNTAKEN = 1 << 2, /* narrows SUBSCRIBE_INPUT */
};

enum input_kind {
	INPUT_TOUCH_DOWN = 0,
	INPUT_TOUCH_MOVE = 1,
	INPUT_TOUCH_UP = 2,
	INPUT_TOUCH_CANCEL = 3, /* the finger was lost, so it is no tap */
	INPUT_TAP = 4,
	INPUT_LONG_PRESS = 5,
	INPUT_SWIPE = 6, /* x and y are where it began */
	INPUT_KEY_PRESS = 7,
	INPUT_KEY_RELEASE = 8,
	INPUT_KEY_REPEAT = 9,
};

enum swipe_direction {
	SWIPE_LEFT = 0,
	SWIPE_RIGHT = 1,
	SWIPE_UP = 2,
	SWIPE_DOWN = 3,
};

enum simulation {
	SIMULATE_TOUCH = 0, /* a finger lands at, or moves to, x and y */
	SIMULATE_LIFT = 1,
	SIMULATE_KEY_PRESS = 2,
	SIMULATE_KEY_RELEASE = 3,
	SIMULATE_UNPLUG = 4,
	SIMULATE_PLUG = 5,
	SIMULATE_NOISE = 6, /* scrambles the controller's RAM */
	SIMULATE_BROWN_OUT = 7,
};

struct hello_message {
	uint16_t lowest_version, highest_version;
};

/* The memfd, sealed against shrinking, holds two buffers of stride x height bytes, one after the other. Nothing shows,
 * and no surface of the same name is replaced, until the first commit. */
struct create_surface_message {
	uint32_t surface; /* chosen by the client: not 0, and not in use on this connection */
	uint16_t width, height;
	uint32_t stride;
	char panel[NAME_SIZE];
	char name[NAME_SIZE]; /* "" gets a name of its own from the daemon */
};

struct key_list {
	uint16_t count;
	uint16_t codes[LIMIT_SURFACE_KEYS];
};

/* Every property travels with every commit, so that it changes in the same frame as the pixels. */
struct commit_message {
	uint32_t surface;
	uint8_t buffer; /* 0 or 1 */
	uint8_t layer;	/* enum layer */
	uint16_t flags; /* enum surface_flag */
	int16_t x, y;
	uint64_t ttl_ms; /* 0: never expires */
	uint32_t dwell_ms;
	struct key_list keys; /* none: every key */
};

struct destroy_surface_message {
	uint32_t surface;
	uint8_t remove; /* 1: take the picture away even if it asked to stay */
};

/* SYNC, LIST, WAKE, GET_WEAR and GLASS_CHANGED. */
struct on_panel_message {
	char panel[NAME_SIZE];
};

struct clear_message {
	uint32_t owner; /* a user id, or OWNER_CALLER */
	char panel[NAME_SIZE];
	char name[NAME_SIZE]; /* "": all of the owner's */
};

struct page_message {
	uint8_t turn;	/* enum page_turn */
	uint8_t hold;	/* 1: stop the timer until the next PAGE */
	uint32_t owner; /* OWNER_CALLER: the caller's page of that name, else anyone's */
	char panel[NAME_SIZE];
	char name[NAME_SIZE];
};

struct brightness_message {
	uint16_t brightness;
	char panel[NAME_SIZE];
};

struct power_message {
	uint8_t power; /* enum power_request */
	char panel[NAME_SIZE];
};

/* The memfd, sealed against shrinking, has room for the panel's pixels at four bytes each. */
struct screenshot_message {
	uint8_t unrotated; /* 1: as the glass is built, not as clients see it */
	char panel[NAME_SIZE];
};

/* Replaces the connection's earlier subscription. */
struct subscribe_message {
	uint32_t events; /* enum subscription */
	char panel[NAME_SIZE];
};

struct simulate_message {
	uint8_t what; /* enum simulation */
	int16_t x, y;
	uint16_t key;
	char panel[NAME_SIZE];
};

struct result_message {
	uint16_t status;	  /* enum status */
	char text[SENTENCE_SIZE]; /* for people; "" with STATUS_OK */
};

struct welcome_message {
	uint16_t version;
	char daemon_version[NAME_SIZE];
};

struct panel_message {
	uint16_t width, height; /* as clients see it */
	uint16_t rotation;	/* degrees */
	uint8_t depth;		/* enum depth */
	uint8_t state;		/* enum panel_state */
	uint16_t brightness;
	uint16_t flags; /* enum panel_flag */
	uint64_t frames, bytes, errors;
	uint64_t breaches; /* of the datasheet, on a simulated panel */
	char name[NAME_SIZE];
	char model[NAME_SIZE];
	char bus[NAME_SIZE];
	char problem[SENTENCE_SIZE]; /* why it is offline */
	char device[NAME_SIZE];	     /* of its SPI or I2C bus */
	uint8_t arrows;		     /* how many of the four arrow keys it has */
	uint16_t split_row;	     /* of two-colour glass, as clients see it; or 0 */
};

struct surface_message {
	uint32_t owner;
	int16_t x, y;
	uint16_t width, height;
	uint8_t layer;
	uint8_t shown;
	uint16_t flags;
	uint64_t expires_in_ms; /* 0: never */
	char name[NAME_SIZE];
};

/* The memfd now holds width x height opaque pixels, with no padding. */
struct picture_message {
	uint16_t width, height;
};

/* The memfd now holds a little-endian uint32 for each pixel, as clients see them: its light so far, as seconds at full
 * brightness. */
struct wear_message {
	uint16_t width, height;
	uint64_t tracked_seconds;
	uint64_t lit_seconds;	   /* of those, while the panel was on */
	uint32_t rated_life_hours; /* at full brightness; 0 if unknown */
};

/* None comes once the surface has been destroyed. */
struct outcome_message {
	uint32_t surface;
	uint32_t commit; /* the serial of that request */
	uint8_t outcome; /* enum outcome */
};

/* Sent after the first commit, then on each change. A client that is far behind gets only the newest. */
struct visibility_message {
	uint32_t surface;
	uint8_t shown;
};

struct removed_message {
	uint32_t surface;
	uint8_t reason; /* enum removal */
};

struct input_message {
	uint32_t surface; /* 0 for a subscriber, who gets the panel's coordinates; else they are the surface's */
	uint8_t kind;	  /* enum input_kind */
	uint8_t finger;
	uint8_t direction; /* enum swipe_direction */
	uint16_t key;	   /* from linux/input-event-codes.h */
	int16_t x, y;
	uint16_t extra_steps; /* beyond the one that any press or repeat is worth */
	uint8_t knob;	      /* 1: the key is an encoder's detent */
};

static inline bool input_is_key(const struct input_message *input)
{
	return input->kind == INPUT_KEY_PRESS || input->kind == INPUT_KEY_RELEASE || input->kind == INPUT_KEY_REPEAT;
}

struct message {
	uint16_t type; /* enum message_type */
	uint32_t serial;
	union {
		struct hello_message hello;
		struct create_surface_message create_surface;
		struct commit_message commit;
		struct destroy_surface_message destroy_surface;
		struct on_panel_message on_panel;
		struct clear_message clear;
		struct page_message page;
		struct brightness_message brightness;
		struct power_message power;
		struct screenshot_message screenshot;
		struct subscribe_message subscribe;
		struct simulate_message simulate;
		struct result_message result;
		struct welcome_message welcome;
		struct panel_message panel;
		struct surface_message surface;
		struct picture_message picture;
		struct wear_message wear;
		struct outcome_message outcome;
		struct visibility_message visibility;
		struct removed_message removed;
		struct input_message input;
	};
};
