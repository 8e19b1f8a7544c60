#include "daemon/care/shift.h"

#include "common/util.h"

#define SPAN (2 * SHIFT_REACH)

/* Visits each place once, a neighbour at a time, from the centre round and back. */
static const struct point orbit[SHIFT_ORBIT_LENGTH] = {
	{ 2, 2 }, { 3, 2 }, { 3, 3 }, { 2, 3 }, { 1, 3 }, { 1, 2 }, { 1, 1 }, { 0, 0 }, { 0, 1 },
	{ 0, 2 }, { 0, 3 }, { 0, 4 }, { 1, 4 }, { 2, 4 }, { 3, 4 }, { 4, 4 }, { 4, 3 }, { 4, 2 },
	{ 4, 1 }, { 4, 0 }, { 3, 0 }, { 2, 0 }, { 1, 0 }, { 2, 1 }, { 3, 1 },
};

/* A picture against one edge takes its whole orbit on the other side; one with less room, a smaller orbit. */
static int fit_to_room(int place, int room_before, int room_after)
{
	const int span = MIN(SPAN, room_before + room_after);
	const int lowest = clamp_int(-span / 2, -room_before, room_after - span);

	return lowest + place * (span + 1) / (SPAN + 1);
}

static struct margins narrower(struct margins a, struct margins b)
{
	return (struct margins){ MIN(a.left, b.left), MIN(a.right, b.right), MIN(a.top, b.top),
				 MIN(a.bottom, b.bottom) };
}

struct point shift_follow(struct shift *shift, uint64_t step, struct margins margins)
{
	const struct margins room = shift->has_seen ? narrower(shift->narrowest, margins) : margins;

	shift->has_seen = true;
	shift->narrowest = room;
	if (step != shift->step) {
		const struct point place = orbit[step % SHIFT_ORBIT_LENGTH];

		shift->step = step;
		shift->offset.x = fit_to_room(place.x, room.left, room.right);
		shift->offset.y = fit_to_room(place.y, room.top, room.bottom);
		shift->narrowest = margins;
	}
	shift->offset.x = clamp_int(shift->offset.x, -margins.left, margins.right);
	shift->offset.y = clamp_int(shift->offset.y, -margins.top, margins.bottom);
	return shift->offset;
}
