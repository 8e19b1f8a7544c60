/* What a screen may hold. oledd-screen(5) lists these for users. */
#pragma once

#define SCREEN_MAX_WIDGETS 128
#define SCREEN_MAX_ITEMS 256   /* that one `each` shows */
#define SCREEN_MAX_VALUES 4096 /* different {names}, those of repeated rows too */
#define SCREEN_MAX_SOURCES 256 /* built-in ones too */
#define SCREEN_MAX_DEPTH 8     /* rows and columns within each other */
#define SCREEN_MAX_NAME_BYTES 255
#define SCREEN_MAX_TEXT_BYTES 4096	       /* of a value, and of a text with its values filled in */
#define SCREEN_MAX_FILTERS 8		       /* on one value */
#define SOURCE_MAX_BYTES ((size_t)1024 * 1024) /* of JSON or pairs in one answer */
#define SOURCE_MAX_NAMES 16384

#define UNSET_TEXT "--"
