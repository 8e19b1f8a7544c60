#include "client/ui/text/fontmap.h"

#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>
#include <signal.h>

#include "common/paths.h"
#include "common/util.h"

/* Where Debian puts it. Elsewhere fontconfig is asked, which only takes longer. */
#define TERMINUS_DIRECTORY "/usr/share/fonts/opentype/terminus"

static const FcSetName font_sets[] = { FcSetSystem, FcSetApplication };
static PangoFontMap *maps[2]; /* of the default fonts, and of all */
static bool is_guest;

void fontmap_leave_fontconfig_alone(void)
{
	is_guest = true;
}

static bool add_file(FcConfig *config, const char *directory, const char *name)
{
	g_autofree char *path = g_build_filename(directory, name, NULL);

	return g_file_test(path, G_FILE_TEST_IS_REGULAR) && FcConfigAppFontAddFile(config, (const FcChar8 *)path);
}

static void add_small(FcConfig *config)
{
	add_file(config, paths_data_directory(), "fonts/oled-small.otb");
	add_file(config, paths_data_directory(), "fonts/oled-small-mono.otb");
}

/* File by file, since fontconfig would want somewhere to write a directory's cache. */
static void add_users_fonts(FcConfig *config)
{
	g_autofree char *path = g_build_filename(paths_config_directory(), "fonts", NULL);
	g_autoptr(GDir) directory = g_dir_open(path, 0, NULL);
	const char *name;

	while (directory && (name = g_dir_read_name(directory)))
		add_file(config, path, name);
}

static FcConfig *installed_fonts(void)
{
	static FcConfig *config;

	if (!config) {
		config = FcInitLoadConfigAndFonts();
		if (!config)
			config = FcConfigCreate();
		add_small(config);
		add_users_fonts(config);
	}
	return config;
}

static FcConfig *default_fonts(void)
{
	static FcConfig *config;

	if (config)
		return config;
	config = FcConfigCreate();
	/* Pango calls FcInit(), which reads every font's cache unless some configuration is already current. */
	if (!is_guest)
		FcConfigSetCurrent(config);
	add_small(config);
	if (!add_file(config, TERMINUS_DIRECTORY, "terminus-normal.otb") ||
	    !add_file(config, TERMINUS_DIRECTORY, "terminus-bold.otb")) {
		FcConfigDestroy(config);
		config = installed_fonts();
	}
	return config;
}

static bool is_family(const FcPattern *font, const char *family)
{
	FcChar8 *name;

	for (int i = 0; FcPatternGetString(font, FC_FAMILY, i, &name) == FcResultMatch; i++)
		if (FcStrCmpIgnoreCase(name, (const FcChar8 *)family) == 0)
			return true;
	return false;
}

static const FcCharSet *charset_of(const FcPattern *font)
{
	FcCharSet *charset;

	return font && FcPatternGetCharSet(font, FC_CHARSET, 0, &charset) == FcResultMatch ? charset : NULL;
}

/* The first font of the family, or with NULL the first that has the character. */
static const FcPattern *find_font(FcConfig *config, const char *family, gunichar character)
{
	for (size_t set = 0; set < ARRAY_LENGTH(font_sets); set++) {
		const FcFontSet *fonts = FcConfigGetFonts(config, font_sets[set]);

		for (int i = 0; fonts && i < fonts->nfont; i++)
			if (family ? is_family(fonts->fonts[i], family)
				   : FcCharSetHasChar(charset_of(fonts->fonts[i]), character))
				return fonts->fonts[i];
	}
	return NULL;
}

static const FcCharSet *default_charset(bool large)
{
	static const FcCharSet *charsets[2];
	static bool sought;

	if (!sought) {
		charsets[false] = charset_of(find_font(default_fonts(), FAMILY_SMALL, 0));
		charsets[true] = charset_of(find_font(default_fonts(), FAMILY_LARGE, 0));
		sought = true;
	}
	return charsets[large];
}

bool fontmap_has_large(void)
{
	return default_charset(true) != NULL;
}

bool fontmap_small_covers(gunichar character)
{
	return FcCharSetHasChar(default_charset(false), character);
}

bool fontmap_large_covers(gunichar character)
{
	return FcCharSetHasChar(default_charset(fontmap_has_large()), character);
}

bool fontmap_any_covers(gunichar character)
{
	return find_font(installed_fonts(), NULL, character) != NULL;
}

bool fontmap_has_family(const char *family)
{
	static const char *const generic[] = { "sans", "sans-serif", "serif", "mono", "monospace" };

	for (size_t i = 0; i < ARRAY_LENGTH(generic); i++)
		if (g_ascii_strcasecmp(family, generic[i]) == 0)
			return true;
	return find_font(installed_fonts(), family, 0) != NULL;
}

char *fontmap_add_file(const char *path)
{
	g_autoptr(PangoFontDescription) description = NULL;
	const FcFontSet *added = FcConfigGetFonts(installed_fonts(), FcSetApplication);
	const int first = added ? added->nfont : 0;
	FcChar8 *format;

	add_file(installed_fonts(), path, NULL);
	added = FcConfigGetFonts(installed_fonts(), FcSetApplication);
	/* Pango would silently put another font in the place of a PCF or BDF. */
	if (!added || added->nfont == first ||
	    FcPatternGetString(added->fonts[first], FC_FONTFORMAT, 0, &format) != FcResultMatch ||
	    (strcmp((const char *)format, "TrueType") != 0 && strcmp((const char *)format, "CFF") != 0))
		return NULL;
	if (maps[true])
		pango_fc_font_map_config_changed(PANGO_FC_FONT_MAP(maps[true]));
	description = pango_fc_font_description_from_pattern(added->fonts[first], FALSE);
	return pango_font_description_to_string(description);
}

/* Pango starts a thread here, which must not be the one to receive the program's signals. */
static PangoFontMap *create_map(FcConfig *config)
{
	sigset_t all, before;
	PangoFontMap *map;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	map = pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(map), config);
	return map;
}

static PangoContext *create_context(enum fontmap_use use)
{
	FcConfig *defaults = default_fonts();
	bool installed = use != FONTMAP_DEFAULT;
	cairo_font_options_t *options = cairo_font_options_create();
	PangoContext *context;

	if (!maps[installed])
		maps[installed] = create_map(installed ? installed_fonts() : defaults);
	context = pango_font_map_create_context(maps[installed]);
	cairo_font_options_set_antialias(options, use == FONTMAP_SMOOTH ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options,
					  use == FONTMAP_PIXEL ? CAIRO_HINT_STYLE_NONE : CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, options);
	cairo_font_options_destroy(options);
	return context;
}

PangoContext *fontmap_context(enum fontmap_use use)
{
	static PangoContext *contexts[FONTMAP_SMOOTH + 1];

	if (!contexts[use])
		contexts[use] = create_context(use);
	return contexts[use];
}
