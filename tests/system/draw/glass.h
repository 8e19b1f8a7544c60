/* Questions about what is on the simulated glass. */
#pragma once

#include "client/ui/box.h"
#include "tests/support/harness.h"

/* Begins a command line, to cap the CPU time and memory of all that follows. A sanitizer maps terabytes, so under one
 * only the time is capped. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CAPPED_AT(kibibytes) "ulimit -t 60; "
#else
#define CAPPED_AT(kibibytes) "ulimit -t 10; ulimit -s 2048; ulimit -d " #kibibytes "; "
#endif
#define CAPPED CAPPED_AT(49152)

/* Panels, for daemon_start(). All are on SPI, so that a frame takes little time. */
#define PANEL(name, model, more) "[panel " name "]\nmodel = " model "\nbus = sim\nwire = spi\n" more "\n"
#define MONO_PANEL PANEL("mono", "ssd1306-128x64", "")
#define LOW_PANEL PANEL("low", "wep012832a", "")
#define NARROW_PANEL PANEL("narrow", "wep012832a", "rotate = 90")
#define GREY_PANEL PANEL("grey", "wep012864u", "")
#define COLOUR_PANEL PANEL("colour", "ssd1331-96x64", "")

#define LONG_TITLE "'A title that is far too long for one line'"
#define IS_LISTED "oledctl list | grep -q /main"
#define IS_NOT_LISTED "oledctl list >list && ! grep /main list"

/* Runs the command, which must succeed in silence, and takes a shot of $OLED_PANEL or the first. */
void shot_after(struct shot *shot, const char *command);

/* The smallest box round what is lit. */
struct box shot_ink(const struct shot *shot);

/* Both commands light something: the same, or not. */
void assert_same_picture(const char *command, const char *other);
void assert_different_pictures(const char *command, const char *other);

/* Runs the command, and keeps the glass in a file for await_glass() and assert_glass(). */
void remember_glass(const char *command, const char *file);

/* Writes 1.pbm and its opposite 2.pbm, with no pattern that would let the panel scroll from one to the other, and
 * film.gif, which alternates them. */
void write_frames(void);
