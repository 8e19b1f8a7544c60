#include "daemon/input/touch_pace.h"

#include "common/util.h"

/* A healthy chip wastes a dozen wake-ups after each lift. A storm is over 100 a second, for long enough to add up. */
#define WASTE_PER_WAKE_UP (10 * MILLISECOND)
#define STORM_WASTE SECOND
#define STORM_DEAFNESS (5 * SECOND)

struct touch_pace touch_pace_start(bool has_interrupt, uint64_t ready_within)
{
	return (struct touch_pace){ .has_interrupt = has_interrupt, .ready_within = ready_within, .read_wanted = true };
}

static bool is_polled(const struct touch_pace *pace)
{
	return !pace->has_interrupt || pace->last_read < pace->deaf_until;
}

static void waste_a_wake_up(struct touch_pace *pace, uint64_t now)
{
	if (now > pace->drained_until) {
		pace->waste -= MIN(pace->waste, now - pace->drained_until);
		pace->drained_until = now;
	}
	pace->waste += WASTE_PER_WAKE_UP;
}

bool touch_pace_edge(struct touch_pace *pace, uint64_t now, bool asserted)
{
	waste_a_wake_up(pace, now);
	if (pace->waste > STORM_WASTE) {
		/* Some waste is kept, so that a storm that lasts is recognised sooner the next time. */
		pace->waste = STORM_WASTE * 3 / 4;
		pace->deaf_until = pace->drained_until = now + STORM_DEAFNESS;
		pace->retry_until = 0;
		return true;
	}
	/* The other direction is worth one look when idle: it may be all that shows of a chip that has restarted. */
	pace->read_wanted |= asserted || !pace->following;
	if (asserted)
		pace->retry_until = now + pace->ready_within;
	return false;
}

void touch_pace_read(struct touch_pace *pace, uint64_t now, bool news, bool following)
{
	if (news) {
		pace->retry_until = 0;
		pace->waste = 0;
	} else if (!is_polled(pace)) {
		waste_a_wake_up(pace, now);
	}
	pace->last_read = now;
	pace->read_wanted = false;
	pace->following = following;
}

uint64_t touch_pace_next_read(const struct touch_pace *pace)
{
	if (pace->read_wanted || pace->last_read < pace->retry_until)
		return pace->last_read + TOUCH_SHORTEST_GAP;
	if (pace->following)
		return pace->last_read + TOUCH_FINGER_POLL;
	return pace->last_read + (is_polled(pace) ? TOUCH_IDLE_POLL : TOUCH_HEALTH_POLL);
}

bool touch_pace_listens(const struct touch_pace *pace)
{
	return !is_polled(pace) && !pace->read_wanted;
}
