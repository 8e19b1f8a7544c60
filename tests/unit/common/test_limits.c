/* The table in docs/limits.md says what the code does. */
#include "protocol/limits.h"

#include <limits.h>
#include <stdio.h>

#include "client/oledctl/ask/items.h"
#include "client/oledctl/core/lines.h"
#include "client/oledctl/draw/feed.h"
#include "client/screen/bounds.h"
#include "client/ui/dialog/keyboard.h"
#include "client/ui/picture/picture.h"
#include "client/ui/text/clean.h"
#include "client/ui/text/passage.h"
#include "client/ui/widget.h"
#include "common/file.h"
#include "common/ini.h"
#include "daemon/care/settings.h"
#include "daemon/input/settings.h"
#include "tests/support/test.h"

#define KIB 1024LL
#define MIB (KIB * KIB)
#define MEGA 1000000

static const struct row {
	const char *what;
	long long value, unit;
	const char *unit_name;
} rows[] = {
	{ "Clients of one user", LIMIT_CLIENTS_PER_USER, 1, "" },
	{ "Surfaces of one user", LIMIT_SURFACES_PER_USER, 1, "" },
	{ "Notifications of one user", LIMIT_NOTIFICATIONS_PER_USER, 1, "" },
	{ "Pixels of one user, at 4 bytes each, with row padding", LIMIT_PIXEL_BYTES_PER_USER, MIB, " MiB" },
	{ "Side of a surface", LIMIT_SURFACE_SIDE, 1, " pixels" },
	{ "Padding of a surface's row", LIMIT_ROW_PADDING_BYTES, 1, " bytes" },
	{ "Name of a surface or panel", LIMIT_NAME_BYTES, 1, " bytes" },
	{ "Keys that a surface asks for by name", LIMIT_SURFACE_KEYS, 1, "" },
	{ "Time for which a page may put off the page timer", LIMIT_DWELL_SECONDS, 60, " min" },
	{ "Spans of `night`", CARE_MOST_NIGHTS, 1, "" },
	{ "Waiting `SYNC` requests of a client", LIMIT_PENDING_SYNCS, 1, "" },
	{ "Message", LIMIT_MESSAGE_BYTES, 1, " bytes" },
	{ "Time to say `HELLO`", LIMIT_HELLO_SECONDS, 1, " s" },
	{ "Unread events of a client, beyond its socket's buffer", LIMIT_QUEUED_EVENTS, 1, "" },
	{ "Configuration, profile or screen file, and so a line of one", INI_MAX_FILE_BYTES, MIB, " MiB" },
	{ "Sections in such a file", INI_MAX_SECTIONS, 1, "" },
	{ "Keys in a section", INI_MAX_KEYS_PER_SECTION, 1, "" },
	{ "Panels", LIMIT_PANELS, 1, "" },
	{ "Buttons of a panel", INPUT_MAX_BUTTONS, 1, "" },
	{ "Encoders of a panel", INPUT_MAX_ENCODERS, 1, "" },
	{ "Widgets in a screen", SCREEN_MAX_WIDGETS, 1, "" },
	{ "Different values in a screen", SCREEN_MAX_VALUES, 1, "" },
	{ "Sources and built-in values in a screen", SCREEN_MAX_SOURCES, 1, "" },
	{ "Filters on a value", SCREEN_MAX_FILTERS, 1, "" },
	{ "JSON or pairs in one answer of a source", SOURCE_MAX_BYTES, MIB, " MiB" },
	{ "Values that a source gives", SOURCE_MAX_NAMES, 1, "" },
	{ "Rows and columns within each other", SCREEN_MAX_DEPTH, 1, "" },
	{ "A screen's value, or a text with its values filled in", SCREEN_MAX_TEXT_BYTES, 1, " bytes" },
	{ "Picture file in a screen", WIDGET_MAX_PICTURE_BYTES, MIB, " MiB" },
	{ "Text for `text`, `notify` or `qr`", TEXT_LIMIT_BYTES, KIB, " KiB" },
	{ "Line of text that is drawn", PASSAGE_LIMIT_LINE, 1, " characters" },
	{ "Line of input for `log` or `progress`", LINES_MAX_BYTES, KIB, " KiB" },
	{ "Text of `input`", KEYBOARD_LIMIT_BYTES, 1, " bytes" },
	{ "Input for `menu`", MENU_LIMIT_INPUT_BYTES, MIB, " MiB" },
	{ "Side of a picture", PICTURE_LIMIT_SIDE, 1, " pixels" },
	{ "Picture", PICTURE_LIMIT_PIXELS, MEGA, " megapixels" },
	{ "GIF", PICTURE_LIMIT_GIF_PIXELS, MEGA, " megapixels" },
	{ "Picture of a format other than PNG, JPEG, GIF and PNM", PICTURE_LIMIT_OTHER_PIXELS, MEGA, " megapixels" },
	{ "File of such a format", PICTURE_LIMIT_OTHER_BYTES, MIB, " MiB" },
	{ "Memory for a progressive JPEG", PICTURE_LIMIT_JPEG_BYTES, MIB, " MiB" },
	{ "Stream that `play --loop` reads from a pipe", FEED_LIMIT_REPEATED_BYTES, MIB, " MiB" },
};

static void the_manual_has_each_limit_and_no_other(UNUSED void **state)
{
	char path[PATH_MAX], wanted[200], *manual = NULL;
	size_t length;

	snprintf(path, sizeof(path), "%s/docs/limits.md", getenv("SOURCE_ROOT"));
	assert_int_equal(file_read(path, (size_t)MIB, &manual, &length), 0);
	const char *line = strstr(manual, "|---");

	assert_non_null(line);
	for (const struct row *row = rows; row < rows + ARRAY_LENGTH(rows); row++) {
		line += strcspn(line, "\n") + 1;
		assert_int_equal(row->value % row->unit, 0);
		snprintf(wanted, sizeof(wanted), "| %s | %lld%s |", row->what, row->value / row->unit, row->unit_name);
		if (strncmp(line, wanted, strlen(wanted)) != 0)
			fail_msg("docs/limits.md should have, in its place: %s", wanted);
	}
	assert_memory_equal(line + strcspn(line, "\n"), "\n\n", 2);
	free(manual);
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(the_manual_has_each_limit_and_no_other) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
