/* The fields of each message, in their order on the wire. New ones go at the end, and the first of them is optional. */
#include "protocol/codec.h"

#include "common/util.h"

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FIELD(kind, body, name, optional)                                                                              \
	{                                                                                                              \
#name, kind, offsetof(struct message, body.name), sizeof((struct message){ 0 }.body.name), optional    \
	}
/* NOLINTEND(bugprone-macro-parentheses) */
#define UNSIGNED(body, name) FIELD(FIELD_UNSIGNED, body, name, false)
#define SIGNED(body, name) FIELD(FIELD_SIGNED, body, name, false)
#define TEXT(body, name) FIELD(FIELD_TEXT, body, name, false)
#define KEYS(body, name) FIELD(FIELD_KEYS, body, name, false)
#define OPTIONAL(body, name) FIELD(FIELD_UNSIGNED, body, name, true)
#define MESSAGE(name, ...)                                                                                             \
	{                                                                                                              \
		MESSAGE_##name, #name, (const struct field_schema[])                                                   \
		{                                                                                                      \
			__VA_ARGS__,                                                                                   \
			{                                                                                              \
				0                                                                                      \
			}                                                                                              \
		}                                                                                                      \
	}

static const struct message_schema schemas[] = {
	MESSAGE(HELLO, UNSIGNED(hello, lowest_version), UNSIGNED(hello, highest_version)),
	MESSAGE(GET_PANELS, { 0 }),
	MESSAGE(CREATE_SURFACE, UNSIGNED(create_surface, surface), UNSIGNED(create_surface, width),
		UNSIGNED(create_surface, height), UNSIGNED(create_surface, stride), TEXT(create_surface, panel),
		TEXT(create_surface, name)),
	MESSAGE(COMMIT, UNSIGNED(commit, surface), UNSIGNED(commit, buffer), UNSIGNED(commit, layer),
		UNSIGNED(commit, flags), SIGNED(commit, x), SIGNED(commit, y), UNSIGNED(commit, ttl_ms),
		OPTIONAL(commit, dwell_ms), KEYS(commit, keys)),
	MESSAGE(DESTROY_SURFACE, UNSIGNED(destroy_surface, surface), UNSIGNED(destroy_surface, remove)),
	MESSAGE(SYNC, TEXT(on_panel, panel)),
	MESSAGE(LIST, TEXT(on_panel, panel)),
	MESSAGE(CLEAR, UNSIGNED(clear, owner), TEXT(clear, panel), TEXT(clear, name)),
	MESSAGE(PAGE, UNSIGNED(page, turn), UNSIGNED(page, hold), UNSIGNED(page, owner), TEXT(page, panel),
		TEXT(page, name)),
	MESSAGE(BRIGHTNESS, UNSIGNED(brightness, brightness), TEXT(brightness, panel)),
	MESSAGE(POWER, UNSIGNED(power, power), TEXT(power, panel)),
	MESSAGE(WAKE, TEXT(on_panel, panel)),
	MESSAGE(SCREENSHOT, UNSIGNED(screenshot, unrotated), TEXT(screenshot, panel)),
	MESSAGE(GET_WEAR, TEXT(on_panel, panel)),
	MESSAGE(SUBSCRIBE, UNSIGNED(subscribe, events), TEXT(subscribe, panel)),
	MESSAGE(SIMULATE, UNSIGNED(simulate, what), SIGNED(simulate, x), SIGNED(simulate, y), UNSIGNED(simulate, key),
		TEXT(simulate, panel)),
	MESSAGE(RESULT, UNSIGNED(result, status), TEXT(result, text)),
	MESSAGE(WELCOME, UNSIGNED(welcome, version), TEXT(welcome, daemon_version)),
	MESSAGE(PANEL, UNSIGNED(panel, width), UNSIGNED(panel, height), UNSIGNED(panel, rotation),
		UNSIGNED(panel, depth), UNSIGNED(panel, state), UNSIGNED(panel, brightness), UNSIGNED(panel, flags),
		UNSIGNED(panel, frames), UNSIGNED(panel, bytes), UNSIGNED(panel, errors), UNSIGNED(panel, breaches),
		TEXT(panel, name), TEXT(panel, model), TEXT(panel, bus), TEXT(panel, problem),
		FIELD(FIELD_TEXT, panel, device, true), OPTIONAL(panel, arrows), OPTIONAL(panel, split_row)),
	MESSAGE(SURFACE, UNSIGNED(surface, owner), SIGNED(surface, x), SIGNED(surface, y), UNSIGNED(surface, width),
		UNSIGNED(surface, height), UNSIGNED(surface, layer), UNSIGNED(surface, shown), UNSIGNED(surface, flags),
		UNSIGNED(surface, expires_in_ms), TEXT(surface, name)),
	MESSAGE(PICTURE, UNSIGNED(picture, width), UNSIGNED(picture, height)),
	MESSAGE(WEAR, UNSIGNED(wear, width), UNSIGNED(wear, height), UNSIGNED(wear, tracked_seconds),
		UNSIGNED(wear, lit_seconds), UNSIGNED(wear, rated_life_hours)),
	MESSAGE(OUTCOME, UNSIGNED(outcome, surface), UNSIGNED(outcome, commit), UNSIGNED(outcome, outcome)),
	MESSAGE(VISIBILITY, UNSIGNED(visibility, surface), UNSIGNED(visibility, shown)),
	MESSAGE(REMOVED, UNSIGNED(removed, surface), UNSIGNED(removed, reason)),
	MESSAGE(INPUT, UNSIGNED(input, surface), UNSIGNED(input, kind), UNSIGNED(input, finger),
		UNSIGNED(input, direction), UNSIGNED(input, key), SIGNED(input, x), SIGNED(input, y),
		OPTIONAL(input, extra_steps), UNSIGNED(input, knob)),
	MESSAGE(GLASS_CHANGED, TEXT(on_panel, panel)),
};

const struct message_schema *message_schema(uint16_t type)
{
	for (size_t i = 0; i < ARRAY_LENGTH(schemas); i++)
		if (schemas[i].type == type)
			return &schemas[i];
	return NULL;
}
