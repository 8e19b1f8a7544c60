#include "client/oledctl/core/complete.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/listing.h"
#include "client/oledctl/core/parse.h"
#include "client/oledctl/core/words.h"
#include "common/utf8.h"

#define WORD_SIZE (USER_SIZE + NAME_SIZE)

static void complete_offer(const char *word, const char *meaning)
{
	if (utf8_is_plain(word))
		printf("word\t%s\t%s\n", word, meaning);
}

void complete_offer_all(const char *const *words)
{
	for (; *words; words++)
		complete_offer(*words, "");
}

void complete_commands(const struct command *const *commands)
{
	for (; *commands; commands++)
		complete_offer((*commands)->name, (*commands)->summary);
}

static void offer_surface(const struct surface_message *surface, enum surface_choice choice)
{
	const bool is_own = surface->owner == geteuid();
	char user[USER_SIZE], word[WORD_SIZE];

	if (choice == SURFACES_PAGES ? surface->layer != LAYER_PAGE
				     : !is_own && (choice == SURFACES_OWN || geteuid() != 0))
		return;
	listing_owner(surface, user);
	snprintf(word, sizeof(word), "%s/%s", user, surface->name);
	complete_offer(is_own ? surface->name : word, word_for(layer_words, surface->layer));
}

void complete_surfaces(const struct invocation *invocation, enum surface_choice choice)
{
	struct session session = { .oled = oled_connect_async(NULL) };
	struct listing listing = { 0 };

	session.panel = oled_find_panel(session.oled, option_text(invocation, "panel"));
	if (session.panel)
		listing_fetch(&listing, &session);
	for (size_t i = 0; i < listing.count; i++)
		offer_surface(&listing.surfaces[i], choice);
	free(listing.surfaces);
	session_close(&session);
}

static void offer_panels(void)
{
	struct oled *oled = oled_connect_async(NULL);

	for (int i = 0; i < oled_get_panel_count(oled); i++) {
		const struct oled_panel *panel = oled_get_panel(oled, i);

		complete_offer(oled_panel_get_name(panel), oled_panel_get_model(panel));
	}
	oled_disconnect(oled);
}

/* The first word of `usage` is like "[FILE|-]" or "next|previous|NAME": what is in lower case stands for itself. */
static void offer_alternatives(const char *usage)
{
	char word[WORD_SIZE];

	for (size_t length; *(usage += strspn(usage, "[]|.")) && *usage != ' '; usage += length) {
		length = strcspn(usage, "[]|. ");
		snprintf(word, sizeof(word), "%.*s", (int)length, usage);
		if (strcmp(word, "FILE") == 0)
			puts("files");
		else if (strcmp(word, "DIR") == 0)
			puts("directories");
		else if (isalnum((unsigned char)word[0]) && !isupper((unsigned char)word[0]))
			complete_offer(word, "");
	}
}

static void offer_values(const struct invocation *invocation, const struct command_option *option)
{
	if (strcmp(option->name, "panel") == 0)
		offer_panels();
	else if (strcmp(option->name, "name") == 0)
		complete_surfaces(invocation, SURFACES_OWN);
	else
		offer_alternatives(option->value);
}

static void offer_options(const struct command *command)
{
	char word[WORD_SIZE];

	for (enum option_group group = 0; group < OPTION_GROUP_COUNT; group++) {
		for (const struct command_option *option = parse_option_table(command, group); option->name; option++) {
			snprintf(word, sizeof(word), "--%s", option->name);
			complete_offer(word, option->help);
		}
	}
}

static void offer_arguments(const struct invocation *invocation)
{
	const struct command *command = invocation->command;

	if (invocation->argument_count == 0)
		offer_alternatives(command->arguments);
	if (command->complete)
		command->complete(invocation);
}

void complete_word(const struct command *const *commands, const struct command *command, char *const *words, int count,
		   const char *typed)
{
	struct invocation invocation;
	struct parse_ending ending;

	if (parse_words(command, words, count, &invocation, &ending) == EXIT_DONE) {
		const bool has_room = !command || invocation.argument_count < command->most_arguments;

		if (ending.lacks_value)
			offer_values(&invocation, ending.lacks_value);
		else if (!ending.past_options && (typed[0] == '-' || !has_room))
			offer_options(command);
		else if (!command)
			complete_commands(commands);
		else if (has_room)
			offer_arguments(&invocation);
	}
	parse_release(&invocation);
}
