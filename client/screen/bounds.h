/* What a screen may hold. oledd-screen(5) lists these for users. */
#pragma once

#define SCREEN_MAX_WIDGETS 128
#define SCREEN_MAX_VALUES 128 /* different {names} in one file */
#define SCREEN_MAX_ITEMS 256  /* that one `each` shows */
#define SCREEN_MAX_DEPTH 8    /* rows and columns within each other */
#define SCREEN_MAX_NAME_BYTES 255
#define SCREEN_MAX_TEXT_BYTES 4096 /* of a value, and of a text with its values filled in */
