#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/follow.h"
#include "client/oledctl/manage/keys.h"
#include "common/clock.h"

struct listener {
	struct follower follower;
	bool json, touches;
	int remaining; /* 0: no end */
};

static const struct {
	const char *event, *action;
} names[] = {
	[INPUT_TOUCH_DOWN] = { "touch", "down" },
	[INPUT_TOUCH_MOVE] = { "touch", "move" },
	[INPUT_TOUCH_UP] = { "touch", "up" },
	[INPUT_TOUCH_CANCEL] = { "touch", "cancel" },
	[INPUT_TAP] = { "tap", NULL },
	[INPUT_LONG_PRESS] = { "long-press", NULL },
	[INPUT_SWIPE] = { "swipe", NULL },
	[INPUT_KEY_PRESS] = { "key", "press" },
	[INPUT_KEY_RELEASE] = { "key", "release" },
};

static bool is_touch(const struct input_message *input)
{
	return input->kind <= INPUT_TOUCH_CANCEL;
}

static bool is_key(const struct input_message *input)
{
	return input->kind == INPUT_KEY_PRESS || input->kind == INPUT_KEY_RELEASE;
}

static void print_json(const struct input_message *input, const char *key)
{
	struct json json = { .out = stdout };

	json_begin_object(&json, NULL);
	json_text(&json, "event", names[input->kind].event);
	if (names[input->kind].action)
		json_text(&json, "action", names[input->kind].action);
	if (input->kind == INPUT_SWIPE)
		json_text(&json, "direction", word_for(direction_words, input->direction));
	if (is_key(input)) {
		json_text(&json, "key", key);
		json_int(&json, "code", input->key);
	} else {
		json_int(&json, "x", input->x);
		json_int(&json, "y", input->y);
	}
	if (is_touch(input))
		json_int(&json, "finger", input->finger);
	json_end_object(&json);
}

static void print_line(const struct input_message *input, const char *key)
{
	const char *event = names[input->kind].event, *action = names[input->kind].action;

	if (is_key(input))
		printf("%s %s %s\n", event, key, action);
	else if (is_touch(input))
		printf("%s %s %d %d %u\n", event, action, input->x, input->y, input->finger);
	else if (input->kind == INPUT_SWIPE)
		printf("%s %s\n", event, word_for(direction_words, input->direction));
	else
		printf("%s %d %d\n", event, input->x, input->y);
}

static void observe(const struct message *message, void *data)
{
	const struct input_message *input = &message->input;
	struct listener *listener = data;
	char key[KEY_NAME_SIZE];

	if (message->type != MESSAGE_INPUT || input->kind >= ARRAY_LENGTH(names) ||
	    (is_touch(input) && !listener->touches) || loop_is_quitting())
		return;
	key_name(input->key, key);
	if (listener->json)
		print_json(input, key);
	else
		print_line(input, key);
	/* main() reports a failed write. */
	if (fflush(stdout) != 0 || (listener->remaining > 0 && --listener->remaining == 0))
		loop_quit(EXIT_DONE);
}

static void leave(void *data)
{
	const struct task *task = data;

	loop_quit(task->is_readable ? EXIT_DONE : EXIT_TIMED_OUT);
}

/* Otherwise `oledctl events | head -1` would wait for a second event. The writing end of a pipe is never readable, so
 * it is ready only once its reader has gone. */
static bool has_reader(void)
{
	struct stat status;

	return fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode) &&
	       (fcntl(STDOUT_FILENO, F_GETFL) & O_ACCMODE) == O_WRONLY;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct session session;
	struct listener listener = {
		.follower = { .session = &session,
			      .events = SUBSCRIBE_INPUT | (option_given(invocation, "untaken") ? SUBSCRIBE_UNTAKEN : 0),
			      .observer = observe,
			      .data = &listener },
		.json = invocation->json,
		.touches = option_given(invocation, "touch"),
	};
	uint64_t timeout = NEVER;

	if (!option_int(invocation, "count", 1, INT_MAX, &listener.remaining) ||
	    !option_duration(invocation, "timeout", &timeout))
		return EXIT_USAGE;

	enum exit_status status = session_open(invocation, &session);

	if (status != EXIT_DONE)
		return status;

	struct task ending;

	loop_add(&ending, has_reader() ? STDOUT_FILENO : -1, leave, &ending);
	ending.deadline = time_after(clock_now(), timeout);
	follower_start(&listener.follower);
	status = follower_finish(&listener.follower, loop_run());
	session_close(&session);
	return status;
}

static const struct command_option options[] = {
	{ "touch", NULL, "Also print each finger: touch down|move|up|cancel X Y FINGER" },
	{ "untaken", NULL, "Leave out what a surface takes, and what dismisses a pop-up" },
	{ "count", "N", "Exit after N lines" },
	{ "timeout", "TIME", "Exit with status 6 after this long" },
	{ 0 },
};

const struct command events_command = {
	.name = "events",
	.summary = "Print gestures and keys as they happen",
	.description = "Input is observed, not taken: it still reaches surfaces and turns pages. Each line is one of\n"
		       "    tap X Y\n"
		       "    long-press X Y\n"
		       "    swipe left|right|up|down\n"
		       "    key KEY press|release",
	.traits = COMMAND_REPORTS,
	.options = options,
	.examples = (const char *const[]){ "oledctl events", "oledctl events --count 1 --timeout 10s", NULL },
	.run = run,
};
