#include "client/ui/text/face.h"

#include <errno.h>
#include <unistd.h>

#include "client/ui/text/sign.h"

#define LARGEST_STRIKE 32
#define UNIFONT_SIZE 16

static int size_of(const PangoFontDescription *description)
{
	return PANGO_PIXELS(pango_font_description_get_size(description));
}

int face_named_size(const struct text_style *style)
{
	g_autoptr(PangoFontDescription) description = NULL;

	if (!style->font)
		return 0;
	description = pango_font_description_from_string(style->font);
	return MIN(size_of(description), FONT_LIMIT_MOST);
}

static bool any_is_installed(const char *families)
{
	g_auto(GStrv) names = g_strsplit(families, ",", -1);

	for (char **name = names; *name; name++)
		if (fontmap_has_family(g_strstrip(*name)))
			return true;
	return false;
}

static int check_font(const char *font, struct error *error)
{
	g_autoptr(PangoFontDescription) description = NULL;
	const char *family;

	if (!g_utf8_validate(font, -1, NULL))
		return error_set(error, -EINVAL,
				 "the font's name is not valid UTF-8; `fc-list : family` lists the names");
	description = pango_font_description_from_string(font);
	family = pango_font_description_get_family(description);
	if ((pango_font_description_get_set_fields(description) & PANGO_FONT_MASK_SIZE) &&
	    (size_of(description) < FONT_LIMIT_LEAST || size_of(description) > FONT_LIMIT_MOST))
		return error_set(error, -EINVAL, "the size in \"%s\" is out of range; give 4 to %d pixels", font,
				 FONT_LIMIT_MOST);
	if (family && !any_is_installed(family))
		return error_set(
			error, -ENOENT,
			"the font \"%s\" is not installed, so the default stands in; `fc-list : family` lists them",
			family);
	return 0;
}

bool text_font_is_file(const char *font)
{
	g_autofree char *lower = g_ascii_strdown(font, -1);

	return strchr(font, '/') || strstr(lower, ".ttf") || strstr(lower, ".otf") || strstr(lower, ".otb");
}

int text_open_font(const char **font, struct error *error)
{
	if (!text_font_is_file(*font))
		return check_font(*font, error);

	const char *space = strrchr(*font, ' ');
	const char *size = space && g_ascii_isdigit(space[1]) && access(*font, F_OK) < 0 ? space : strchr(*font, '\0');
	g_autofree char *path = g_strndup(*font, (size_t)(size - *font));

	if (access(path, R_OK) < 0)
		return error_set(error, -EINVAL, "%s: %s; check its name and who may read it", path, strerror(errno));

	g_autofree char *face = fontmap_add_file(path);
	g_autofree char *description = face ? g_strconcat(face, size, NULL) : NULL;

	if (!face)
		return error_set(error, -EINVAL, "%s is not a TTF, OTF or OTB font; `fonttosfnt` converts PCF and BDF",
				 path);
	*font = g_intern_string(description);
	return check_font(*font, error);
}

PangoLayout *face_layout(const struct face *face, const char *line)
{
	g_autoptr(PangoFontDescription) description =
		face->font ? pango_font_description_from_string(face->font) : pango_font_description_new();
	g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
	PangoLayout *layout = pango_layout_new(fontmap_context(face->use));

	if (!face->font)
		pango_font_description_set_family_static(description, face->family);
	if (face->bold)
		pango_font_description_set_weight(description, PANGO_WEIGHT_BOLD);
	pango_font_description_set_absolute_size(description, face->em * PANGO_SCALE);
	pango_layout_set_font_description(layout, description);
	pango_layout_set_text(layout, line, -1);
	/* A hyphen would change the meaning of an address or a path. */
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
	pango_layout_set_attributes(layout, attributes);
	if (face->shrinks_signs)
		sign_stand_in(layout, face);
	return layout;
}

/* Chinese, Japanese and Korean fill the whole em, as Unifont's other scripts may. */
static void make_room_for_fallback(struct face *face)
{
	face->ascent = MAX(face->ascent, face->em - face->em / 8);
	face->descent = face->font ? face->descent : face->em / 8;
	face->pitch = face->ascent + face->descent + 1;
	face->column = face->bearing = face->spacing = face->spare = 0;
}

static struct face named_face(const struct text_style *style, const struct passage *passage, int size)
{
	struct face face = { .font = style->font,
			     .use = style->smooth ? FONTMAP_SMOOTH : FONTMAP_MONO,
			     .bold = style->bold,
			     .crisp = true,
			     .size = size,
			     .scale = 1,
			     .em = size };
	g_autoptr(PangoLayout) layout = face_layout(&face, "Hdgy");
	PangoRectangle ink;

	pango_layout_line_get_pixel_extents(pango_layout_get_line_readonly(layout, 0), &ink, NULL);
	face.ascent = MAX(-ink.y, 1);
	face.descent = MAX(ink.y + ink.height, 0);
	face.pitch = face.ascent + face.descent + MAX(size / 8, 1);
	if (!passage->in_large)
		make_room_for_fallback(&face);
	return face;
}

/* Enlarged, it also stands in for Terminus where that is not installed. */
static struct face small_face(const struct text_style *style, const struct font_metrics *font)
{
	const struct font_metrics *small = font_at_most(FONT_SMALLEST);

	return (struct face){ .family = style->monospace ? FAMILY_SMALL_MONO : FAMILY_SMALL,
			      .size = font->size,
			      .scale = font->cap_height / small->cap_height,
			      .em = small->size,
			      .ascent = small->cap_height,
			      .descent = small->descent,
			      .pitch = small->pitch,
			      .spacing = 1,
			      .spare = 1 };
}

static struct face large_face(const struct font_metrics *font, bool bold)
{
	int scale = font->size > LARGEST_STRIKE ? 2 : 1;
	int em = font->size / scale;

	/* Terminus 12 is too narrow for its bold, which fills in. */
	return (struct face){ .family = FAMILY_LARGE,
			      .bold = bold && em > 12,
			      .size = font->size,
			      .scale = scale,
			      .em = em,
			      .ascent = font->cap_height / scale,
			      .descent = font->descent / scale,
			      .pitch = font->pitch / scale,
			      .column = font->digit_width / scale,
			      .bearing = em == 12	     ? 0
					 : em == 32 && !bold ? 2
							     : 1,
			      .spacing = em < 20 || bold ? 1 : 2,
			      .spare = em == 12 };
}

static struct face default_face(const struct text_style *style, const struct passage *passage, int size, bool bold)
{
	const struct font_metrics *font = font_at_most(size);
	bool small = font->size == FONT_SMALLEST;
	bool whole = small ? passage->in_small : passage->in_large;
	bool covered =
		whole || (font->size < UNIFONT_SIZE && (small ? passage->letters_in_small : passage->letters_in_large));
	struct face face =
		small || (covered && !fontmap_has_large()) ? small_face(style, font) : large_face(font, bold);

	face.crisp = covered || face.em % UNIFONT_SIZE == 0;
	face.shrinks_signs = covered && !whole;
	if (covered)
		return face;
	face.use = style->smooth ? FONTMAP_SMOOTH : FONTMAP_MONO;
	face.bold = false;
	if (face.crisp && !passage->needs_shaping) {
		face.family = FAMILY_LARGE ",Unifont,Unifont Upper";
		face.use = FONTMAP_PIXEL;
	} else if (!small) {
		face.family = FAMILY_LARGE ",sans-serif";
	}
	make_room_for_fallback(&face);
	return face;
}

struct face face_choose(const struct text_style *style, const struct passage *passage, int size)
{
	g_autoptr(PangoFontDescription) named = pango_font_description_from_string(style->font ? style->font : "");
	const char *family = pango_font_description_get_family(named);

	if (family && any_is_installed(family))
		return named_face(style, passage, size);
	return default_face(style, passage, size,
			    style->bold || pango_font_description_get_weight(named) >= PANGO_WEIGHT_SEMIBOLD);
}
