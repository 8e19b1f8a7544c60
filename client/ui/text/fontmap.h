/* Finds fonts for Pango. The default typeface is opened by path, so that most runs never read fontconfig's
 * configuration or caches. Everything is loaded on first use, and kept until the program ends. */
#pragma once

#include <pango/pango.h>
#include <stdbool.h>

#define FAMILY_SMALL "Oled Small"
#define FAMILY_SMALL_MONO "Oled Small Mono"
#define FAMILY_LARGE "Terminus"

enum fontmap_use {
	FONTMAP_DEFAULT, /* only the default typeface */
	FONTMAP_PIXEL,	 /* every installed font, unhinted: for outlines drawn on a pixel grid */
	FONTMAP_MONO,	 /* hinted for one bit */
	FONTMAP_SMOOTH,	 /* antialiased */
};

/* For a library, before anything else: the process's current configuration is then never set, which starts slower. */
void fontmap_leave_fontconfig_alone(void);

PangoContext *fontmap_context(enum fontmap_use use);

/* Whether Terminus is installed. */
bool fontmap_has_large(void);

bool fontmap_small_covers(gunichar character);
bool fontmap_large_covers(gunichar character);

/* Makes a font file known. Returns a description that selects it, to be released with
 * g_free(); NULL if Pango cannot draw it. */
char *fontmap_add_file(const char *path);

/* These two read the installed fonts. */
bool fontmap_any_covers(gunichar character);
bool fontmap_has_family(const char *family);
