#include <errno.h>
#include <string.h>

#include "client/oledctl/core/complete.h"
#include "client/oledctl/core/signals.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/follow.h"
#include "client/oledctl/manage/keys.h"
#include "common/clock.h"
#include "common/value.h"

/* A finger takes the way of a real one, through the emulated chip and its driver, so each step waits to see its own
 * event. The waits have ends because a touch that wakes the panel, or goes to another user, is never seen. */
#define STEP_PATIENCE (100 * MILLISECOND)
#define END_PATIENCE SECOND
#define LONG_PRESS_PATIENCE (2 * SECOND)
#define SWIPE_STEPS 4

#define SEEN(kind) (1U << (kind))
#define LANDED_OR_MOVED (SEEN(INPUT_TOUCH_DOWN) | SEEN(INPUT_TOUCH_MOVE))

enum action {
	ACTION_TAP,
	ACTION_LONG_PRESS,
	ACTION_TOUCH,
	ACTION_LIFT,
	ACTION_SWIPE,
	ACTION_KEY,
	ACTION_UNPLUG,
	ACTION_PLUG,
	ACTION_NOISE,
	ACTION_BROWN_OUT,
};

static const char *const action_words[] = { "tap",    "long-press", "touch", "lift",	  "swipe", "key",
					    "unplug", "plug",	    "noise", "brown-out", NULL };

static const struct {
	int fewest, most; /* further arguments */
	const char *usage;
	enum simulation fault;
} actions[] = {
	[ACTION_TAP] = { 2, 2, " X Y", 0 },
	[ACTION_LONG_PRESS] = { 2, 2, " X Y", 0 },
	[ACTION_TOUCH] = { 2, 2, " X Y", 0 },
	[ACTION_LIFT] = { 0, 0, "", 0 },
	[ACTION_SWIPE] = { 1, 1, " left|right|up|down", 0 },
	[ACTION_KEY] = { 1, 2, " KEY [press|release]", 0 },
	[ACTION_UNPLUG] = { 0, 0, "", SIMULATE_UNPLUG },
	[ACTION_PLUG] = { 0, 0, "", SIMULATE_PLUG },
	[ACTION_NOISE] = { 0, 0, "", SIMULATE_NOISE },
	[ACTION_BROWN_OUT] = { 0, 0, "", SIMULATE_BROWN_OUT },
};

enum stroke {
	STROKE_PRESS,
	STROKE_RELEASE,
	STROKE_BOTH,
};

static const char *const stroke_words[] = { "press", "release", NULL };

struct plan {
	int action; /* enum action */
	struct point at;
	int direction; /* enum swipe_direction */
	uint16_t key;
	int stroke; /* enum stroke */
};

struct hand {
	struct session session;
	struct follower follower;
	struct task patience;
	unsigned awaited; /* a bit for each enum input_kind */
};

static bool read_details(const struct invocation *invocation, struct plan *plan)
{
	const char *const *words = invocation->arguments + 1;
	struct error error;
	int r = 0;

	if (plan->action == ACTION_SWIPE)
		return manage_keyword(invocation, 1, direction_words, &plan->direction);
	if (plan->action == ACTION_KEY) {
		r = key_by_name(words[0], &plan->key, &error);
		if (r == 0 && words[1])
			r = value_keyword(words[1], stroke_words, &plan->stroke, &error);
	} else if (plan->action <= ACTION_TOUCH) {
		r = value_int(words[0], INT16_MIN, INT16_MAX, &plan->at.x, &error);
		if (r == 0)
			r = value_int(words[1], INT16_MIN, INT16_MAX, &plan->at.y, &error);
	}
	if (r < 0)
		complain(EXIT_USAGE, "simulate: %s", error.message);
	return r == 0;
}

static bool read_plan(const struct invocation *invocation, struct plan *plan)
{
	const int count = invocation->argument_count - 1;

	*plan = (struct plan){ .stroke = STROKE_BOTH };
	if (!manage_keyword(invocation, 0, action_words, &plan->action))
		return false;
	if (count >= actions[plan->action].fewest && count <= actions[plan->action].most)
		return read_details(invocation, plan);
	complain(EXIT_USAGE, "the arguments do not fit; use 'oledctl simulate %s%s'", action_words[plan->action],
		 actions[plan->action].usage);
	return false;
}

static void stop_waiting(UNUSED void *data)
{
	loop_quit(EXIT_DONE);
}

static void observe(const struct message *message, void *data)
{
	struct hand *hand = data;

	if (message->type == MESSAGE_INPUT && message->input.kind <= INPUT_KEY_RELEASE &&
	    (hand->awaited & SEEN(message->input.kind)))
		hand->patience.deadline = 0;
}

/* Makes the request, then waits a while for an event of one of those kinds. */
static int act(struct hand *hand, enum simulation what, struct point at, unsigned awaited, uint64_t patience)
{
	hand->awaited = awaited;
	hand->patience.deadline = clock_now() + patience;

	const int r = manage_simulate(&hand->session, what, at, 0);

	if (r == 0)
		loop_run();
	return r;
}

/* Across three quarters of the panel, so that even sixteen rows give a swipe. */
static int sweep(struct hand *hand, enum swipe_direction direction)
{
	const int width = oled_panel_get_width(hand->session.panel),
		  height = oled_panel_get_height(hand->session.panel);
	const int across = direction == SWIPE_LEFT ? -1 : direction == SWIPE_RIGHT;
	const int down = direction == SWIPE_UP ? -1 : direction == SWIPE_DOWN;
	int r = 0;

	for (int step = -SWIPE_STEPS / 2; step <= SWIPE_STEPS / 2 && r == 0; step++) {
		const struct point at = { (width - 1) / 2 + across * step * 3 * width / (4 * SWIPE_STEPS),
					  (height - 1) / 2 + down * step * 3 * height / (4 * SWIPE_STEPS) };

		r = act(hand, SIMULATE_TOUCH, at, LANDED_OR_MOVED,
			step == SWIPE_STEPS / 2 ? END_PATIENCE : STEP_PATIENCE);
	}
	return r;
}

static int touch(struct hand *hand, const struct plan *plan)
{
	/* An interruption must not leave the finger down. */
	signals_catch();
	hand->follower = (struct follower){ &hand->session, SUBSCRIBE_INPUT, observe, .data = hand };
	loop_add(&hand->patience, -1, stop_waiting, NULL);
	follower_start(&hand->follower);

	int r = hand->follower.failure;

	if (r == 0 && plan->action == ACTION_SWIPE)
		r = sweep(hand, (enum swipe_direction)plan->direction);
	else if (r == 0 && plan->action == ACTION_LONG_PRESS)
		r = act(hand, SIMULATE_TOUCH, plan->at, SEEN(INPUT_LONG_PRESS), LONG_PRESS_PATIENCE);
	else if (r == 0 && plan->action != ACTION_LIFT)
		r = act(hand, SIMULATE_TOUCH, plan->at, LANDED_OR_MOVED, STEP_PATIENCE);
	if (r < 0 || plan->action == ACTION_TOUCH)
		return r;
	return act(hand, SIMULATE_LIFT, plan->at, SEEN(INPUT_TOUCH_UP), END_PATIENCE);
}

static int strike(const struct session *session, const struct plan *plan)
{
	int r = 0;

	if (plan->stroke != STROKE_RELEASE)
		r = manage_simulate(session, SIMULATE_KEY_PRESS, plan->at, plan->key);
	if (plan->stroke != STROKE_PRESS && r == 0)
		r = manage_simulate(session, SIMULATE_KEY_RELEASE, plan->at, plan->key);
	return r;
}

static enum exit_status perform(struct hand *hand, const struct plan *plan)
{
	const struct session *session = &hand->session;
	const int width = oled_panel_get_width(session->panel), height = oled_panel_get_height(session->panel);

	if (plan->at.x < 0 || plan->at.x >= width || plan->at.y < 0 || plan->at.y >= height)
		return complain(EXIT_USAGE, "%d %d is off the panel; use 0 to %d across and 0 to %d down", plan->at.x,
				plan->at.y, width - 1, height - 1);
	if (plan->action > ACTION_KEY)
		return session_check(session, manage_simulate(session, actions[plan->action].fault, plan->at, 0));

	int r = plan->action == ACTION_KEY ? strike(session, plan) : touch(hand, plan);

	/* A page that it turned is then on the glass. The input has happened even if the panel is offline. */
	request_mark_changed(session->panel);
	if (r == 0)
		r = oled_sync(session->oled);
	return session_check(session, r == -EIO ? 0 : r);
}

static enum exit_status run(const struct invocation *invocation)
{
	struct hand hand = { 0 };
	struct plan plan;

	if (!read_plan(invocation, &plan))
		return EXIT_USAGE;

	enum exit_status status = session_open(invocation, &hand.session);

	if (status == EXIT_DONE)
		status = perform(&hand, &plan);
	session_close(&hand.session);
	return status;
}

static void complete(const struct invocation *so_far)
{
	const char *action = so_far->argument_count > 0 ? so_far->arguments[0] : "";
	const char *keys[KEY_CNT + 1];

	key_list_names(keys);
	if (strcmp(action, action_words[ACTION_SWIPE]) == 0 && so_far->argument_count == 1)
		complete_offer_all(direction_words);
	else if (strcmp(action, action_words[ACTION_KEY]) == 0 && so_far->argument_count <= 2)
		complete_offer_all(so_far->argument_count == 1 ? keys : stroke_words);
}

const struct command simulate_command = {
	.name = "simulate",
	.arguments = "tap|long-press|touch|lift|swipe|key|unplug|plug|noise|brown-out [ARGUMENT...]",
	.summary = "Give a simulated panel some input, or a fault",
	.description = "Input:\n"
		       "    tap X Y, long-press X Y    a finger, in the picture's pixels\n"
		       "    touch X Y, lift            a finger that stays, or moves, until lifted\n"
		       "    swipe left|right|up|down   a finger drawn across the middle\n"
		       "    key KEY [press|release]    KEY_DOWN or just down; pressed and released\n"
		       "Faults:\n"
		       "    unplug, plug               transfers fail, until the module is back\n"
		       "    noise                      the controller's memory is scrambled\n"
		       "    brown-out                  the controller loses its settings",
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.examples = (const char *const[]){ "oledctl simulate tap 20 10", "oledctl simulate swipe left",
					   "oledctl simulate key KEY_ENTER", "oledctl simulate noise", NULL },
	.run = run,
	.complete = complete,
};
