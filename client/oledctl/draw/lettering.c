#include "client/oledctl/draw/lettering.h"

#include <errno.h>
#include <pango/pango.h>
#include <string.h>
#include <unistd.h>

#include "client/ui/text/clean.h"
#include "client/ui/text/fontmap.h"
#include "common/file.h"

/* "FILE" or "FILE PIXELS". The result lasts as long as the program; NULL after a complaint. */
static const char *describe_file(const char *font)
{
	const char *space = strrchr(font, ' ');
	const char *size = space && g_ascii_isdigit(space[1]) && access(font, F_OK) < 0 ? space : strchr(font, '\0');
	g_autofree char *path = g_strndup(font, (size_t)(size - font));
	g_autofree char *face = NULL, *description = NULL;

	if (access(path, R_OK) < 0) {
		complain(EXIT_USAGE, "--font: %s: %s; check its name and who may read it", path, strerror(errno));
		return NULL;
	}
	face = fontmap_add_file(path);
	if (!face) {
		complain(EXIT_USAGE, "--font: %s is not a TTF, OTF or OTB font; `fonttosfnt` converts PCF and BDF",
			 path);
		return NULL;
	}
	description = g_strconcat(face, size, NULL);
	return g_intern_string(description);
}

static bool names_file(const char *font)
{
	g_autofree char *lower = g_ascii_strdown(font, -1);

	return strchr(font, '/') || strstr(lower, ".ttf") || strstr(lower, ".otf") || strstr(lower, ".otb");
}

static bool read_font(struct lettering *lettering, const char *font)
{
	struct error error;
	int r;

	if (!font)
		return true;
	lettering->style.font = names_file(font) ? describe_file(font) : font;
	if (!lettering->style.font)
		return false;
	r = text_check_font(lettering->style.font, &error);
	if (r == -ENOENT)
		warn_user("%s", error.message);
	else if (r < 0)
		complain(EXIT_USAGE, "--font: %s", error.message);
	return r == 0 || r == -ENOENT;
}

static bool read_colour(struct lettering *lettering, const char *name)
{
	PangoColor colour = { UINT16_MAX, UINT16_MAX, UINT16_MAX };
	/* A shell takes an unquoted # for a comment, so people leave it out. */
	g_autofree char *with_hash = g_strconcat("#", name, NULL);

	if (name && !pango_color_parse(&colour, name) && !pango_color_parse(&colour, with_hash)) {
		complain(EXIT_USAGE, "--colour: \"%s\" is not a colour; give a name such as orange, or #rrggbb", name);
		return false;
	}
	lettering->red = colour.red / (double)UINT16_MAX;
	lettering->green = colour.green / (double)UINT16_MAX;
	lettering->blue = colour.blue / (double)UINT16_MAX;
	return true;
}

bool lettering_read(struct lettering *lettering, const struct invocation *invocation)
{
	return read_font(lettering, option_text(invocation, "font")) &&
	       read_colour(lettering, option_text(invocation, "colour"));
}

bool lettering_read_align(struct lettering *lettering, const struct invocation *invocation)
{
	static const char *const words[] = { "left", "centre", "right", NULL };
	const char *given = option_text(invocation, "align");
	int align = (int)lettering->style.align;

	if (given && g_ascii_strcasecmp(given, "center") == 0)
		align = ALIGN_CENTRE;
	else if (!option_keyword(invocation, "align", words, &align))
		return false;
	lettering->style.align = (enum align)align;
	return true;
}

void lettering_apply(struct lettering *lettering, cairo_t *cr, enum oled_depth depth)
{
	lettering->style.smooth = depth != OLED_DEPTH_MONO;
	if (depth != OLED_DEPTH_MONO)
		cairo_set_source_rgb(cr, lettering->red, lettering->green, lettering->blue);
}

static enum exit_status too_long(void)
{
	return complain(EXIT_FAILED, "the text is longer than the limit of %zu KiB; shorten it, or use `oledctl log`",
			TEXT_LIMIT_BYTES / 1024);
}

enum exit_status lettering_read_input(char **bytes, size_t *length)
{
	int r = file_read_fd(STDIN_FILENO, TEXT_LIMIT_BYTES, bytes, length);

	if (r == -EFBIG)
		return too_long();
	return r < 0 ? complain(EXIT_FAILED, "cannot read standard input: %s", strerror(-r)) : EXIT_DONE;
}

/* Each line ends in a newline, so that a blank last one still counts. */
static void add_lines(GString *text, const char *bytes, size_t length)
{
	g_autofree char *clean = text_clean(bytes, length);

	g_string_append(text, clean);
	g_string_append_c(text, '\n');
}

/* Blanks at the end of a line or a file are unseen by their writer, but would shift and shrink the text. */
static void add_input(GString *text, char *bytes, size_t length)
{
	/* With no LF at all, CRs are the ends of lines rather than a meter's. */
	if (!memchr(bytes, '\n', length))
		for (size_t i = 0; i < length; i++)
			if (bytes[i] == '\r')
				bytes[i] = '\n';

	g_autofree char *clean = g_strchomp(text_clean(bytes, length));

	for (char *rest = clean; rest;)
		g_string_append_printf(text, "%s\n", g_strchomp(strsep(&rest, "\n")));
}

enum exit_status lettering_gather(const struct invocation *invocation, char **out)
{
	g_autoptr(GString) text = g_string_new(NULL);
	size_t length = 0;

	if (invocation->argument_count == 0) {
		g_autofree char *bytes = NULL;
		enum exit_status status = lettering_read_input(&bytes, &length);

		if (status != EXIT_DONE)
			return status;
		add_input(text, bytes, length);
	} else {
		for (const char **line = invocation->arguments; *line; line++) {
			length += strlen(*line) + (line > invocation->arguments);
			if (length > TEXT_LIMIT_BYTES)
				return too_long();
			add_lines(text, *line, strlen(*line));
		}
	}
	*out = g_strdup(text->str);
	return EXIT_DONE;
}

int lettering_margin(const struct canvas *canvas)
{
	return canvas->at_given || canvas->size_given ? 0 : SHIFT_MARGIN;
}
