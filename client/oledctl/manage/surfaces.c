/* list, clear and page. */
#include <inttypes.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "client/oledctl/core/complete.h"
#include "client/oledctl/core/json.h"
#include "client/oledctl/core/listing.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/manage.h"

#define NAME_COLUMN 28

static void write_json(struct json *json, const struct surface_message *surface)
{
	char user[USER_SIZE];

	listing_owner(surface, user);
	json_begin_object(json, NULL);
	json_text(json, "name", surface->name);
	json_text(json, "user", user);
	json_int(json, "uid", surface->owner);
	json_text(json, "layer", word_for(layer_words, surface->layer));
	json_int(json, "x", surface->x);
	json_int(json, "y", surface->y);
	json_int(json, "width", surface->width);
	json_int(json, "height", surface->height);
	json_bool(json, "shown", surface->shown);
	json_bool(json, "transparent", surface->flags & SURFACE_TRANSPARENT);
	json_bool(json, "stay", surface->flags & SURFACE_STAY);
	json_bool(json, "keep_awake", surface->flags & SURFACE_KEEP_AWAKE);
	json_bool(json, "wants_touch", surface->flags & SURFACE_WANTS_TOUCH);
	json_bool(json, "wants_keys", surface->flags & SURFACE_WANTS_KEYS);
	json_bool(json, "secret", surface->flags & SURFACE_SECRET);
	if (surface->expires_in_ms == 0)
		json_none(json, "expires_in");
	else
		json_number(json, "expires_in", (double)surface->expires_in_ms / 1000);
	json_end_object(json);
}

static void print_duration(uint64_t milliseconds)
{
	const uint64_t seconds = milliseconds / 1000, minutes = seconds / 60, hours = minutes / 60;

	if (hours > 0)
		printf("%" PRIu64 "h%02" PRIu64 "min", hours, minutes % 60);
	else if (minutes > 0)
		printf("%" PRIu64 "min%02" PRIu64 "s", minutes, seconds % 60);
	else
		printf("%.1fs", (double)milliseconds / 1000);
}

/* On a terminal. Names are UTF-8 whatever the user's locale is. */
static int columns(const char *text)
{
	wchar_t wide[USER_SIZE];

	setlocale(LC_CTYPE, "C.UTF-8");

	const size_t length = mbstowcs(wide, text, ARRAY_LENGTH(wide));
	const int width = length < ARRAY_LENGTH(wide) ? wcswidth(wide, length) : -1;

	return width >= 0 ? width : (int)strlen(text);
}

static void print_row(const struct surface_message *surface)
{
	char user[USER_SIZE], at[sizeof("-32768,-32768")], size[sizeof("65535x65535")];

	listing_owner(surface, user);
	snprintf(at, sizeof(at), "%d,%d", surface->x, surface->y);
	snprintf(size, sizeof(size), "%ux%u", surface->width, surface->height);

	const int used = columns(user) + 1 + columns(surface->name);

	printf("%s/%s%*s %-13s %-8s %-8s %-7s ", user, surface->name, MAX(NAME_COLUMN - used, 0), "",
	       word_for(layer_words, surface->layer), at, size, surface->shown ? "shown" : "hidden");
	if (surface->expires_in_ms == 0)
		printf("never");
	else
		print_duration(surface->expires_in_ms);
	putchar('\n');
}

static void print_json(const struct listing *listing, const char *panel)
{
	struct json json = { .out = stdout };

	json_begin_object(&json, NULL);
	json_text(&json, "panel", panel);
	json_begin_array(&json, "surfaces");
	for (size_t i = 0; i < listing->count; i++)
		write_json(&json, &listing->surfaces[i]);
	json_end_array(&json);
	json_end_object(&json);
}

static void print_table(const struct listing *listing)
{
	if (isatty(STDOUT_FILENO))
		printf("%-*s %-13s %-8s %-8s %-7s %s\n", NAME_COLUMN, "SURFACE", "LAYER", "AT", "SIZE", "STATE",
		       "EXPIRES");
	for (size_t i = 0; i < listing->count; i++)
		print_row(&listing->surfaces[i]);
}

static enum exit_status run_list(const struct invocation *invocation)
{
	struct listing listing = { 0 };
	struct session session;
	enum exit_status status = session_open(invocation, &session);

	if (status != EXIT_DONE)
		return status;
	status = session_check(&session, listing_fetch(&listing, &session));
	if (status == EXIT_DONE && invocation->json)
		print_json(&listing, oled_panel_get_name(session.panel));
	else if (status == EXIT_DONE)
		print_table(&listing);
	free(listing.surfaces);
	session_close(&session);
	return status;
}

const struct command list_command = {
	.name = "list",
	.summary = "List the surfaces on a panel",
	.description = "A line gives USER/NAME, the layer, the position, the size, shown or hidden, and the time left "
		       "to live. The heading is printed only on a terminal.",
	.traits = COMMAND_REPORTS,
	.examples = (const char *const[]){ "oledctl list", "oledctl list --json", NULL },
	.run = run_list,
};

static enum exit_status run_clear(const struct invocation *invocation)
{
	struct message request = { .type = MESSAGE_CLEAR, .clear.owner = OWNER_CALLER };
	const char *name = invocation->arguments[0];
	const enum exit_status status =
		name ? listing_read_name(name, &request.clear.owner, request.clear.name) : EXIT_DONE;

	return status == EXIT_DONE ? manage_change(invocation, &request, request.clear.panel) : status;
}

static void complete_clear(const struct invocation *so_far)
{
	complete_surfaces(so_far, SURFACES_CLEARABLE);
}

const struct command clear_command = {
	.name = "clear",
	.arguments = "[NAME]",
	.summary = "Remove a surface, or all of your own",
	.description = "Root may also clear another user's surface, as USER/NAME, or all of that user's, as USER/. "
		       "Clearing what is not there succeeds.",
	.most_arguments = 1,
	.examples = (const char *const[]){ "oledctl clear", "oledctl clear alarm", NULL },
	.run = run_clear,
	.complete = complete_clear,
};

static enum exit_status run_page(const struct invocation *invocation)
{
	const char *word = invocation->arguments[0];
	struct message request = { .type = MESSAGE_PAGE,
				   .page = { .hold = option_given(invocation, "hold"), .owner = OWNER_CALLER } };

	request.page.turn = strcmp(word, "next") == 0	    ? PAGE_NEXT
			    : strcmp(word, "previous") == 0 ? PAGE_PREVIOUS
							    : PAGE_NAMED;
	if (request.page.turn == PAGE_NAMED) {
		const enum exit_status status = listing_read_name(word, &request.page.owner, request.page.name);

		if (status != EXIT_DONE)
			return status;
	}
	return manage_change(invocation, &request, request.page.panel);
}

static void complete_page(const struct invocation *so_far)
{
	complete_surfaces(so_far, SURFACES_PAGES);
}

const struct command page_command = {
	.name = "page",
	.arguments = "next|previous|NAME",
	.summary = "Turn to another page",
	.description = "Pages turn in name order. NAME is your own page of that name, or else anyone's; USER/NAME says "
		       "whose.",
	.fewest_arguments = 1,
	.most_arguments = 1,
	.options =
		(const struct command_option[]){ { "hold", NULL, "Stop the page timer until the next 'oledctl page'" },
						 { 0 } },
	.examples = (const char *const[]){ "oledctl page next", "oledctl page main --hold", NULL },
	.run = run_page,
	.complete = complete_page,
};
