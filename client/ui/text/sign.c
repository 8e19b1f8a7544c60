#include "client/ui/text/sign.h"

#include <pango/pangocairo.h>

#include "client/ui/text/row.h"

#define LEAST_COVERAGE 0.3 /* of a pixel, to light it: a line of half its width must survive */

/* From the smallest font, whose signs are drawn for such sizes, or else from any. */
static struct row render(gunichar character)
{
	bool small = fontmap_small_covers(character);
	const struct face face = { .family = small ? FAMILY_SMALL : "Unifont,Unifont Upper",
				   .use = small ? FONTMAP_DEFAULT : FONTMAP_PIXEL,
				   .scale = 1,
				   .em = small ? FONT_SMALLEST : FONT_FOR_ANY_SCRIPT };
	g_autofree char *string = g_ucs4_to_utf8(&character, 1, NULL, NULL, NULL);
	g_autoptr(PangoLayout) layout = face_layout(&face, string);

	return row_render(pango_layout_get_line_readonly(layout, 0), &face);
}

/* A mask of its ink, at most `height` high. */
static cairo_surface_t *shrink(gunichar character, int height)
{
	struct row row = render(character);
	struct box ink = { row.ink.x, row.ink.y, MAX(row.ink.width, 1), MAX(row.ink.height, 1) };
	int longest = MAX(ink.height, ink.width * 3 / 4), from = MAX(longest, height);
	struct size size = { MAX(ink.width * height / from, 1), MAX(ink.height * height / from, 1) };
	cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, size.width, size.height);
	uint8_t *out = cairo_image_surface_get_data(mask);

	for (int y = 0; row.mask && out && y < size.height; y++, out += cairo_image_surface_get_stride(mask)) {
		for (int x = 0; x < size.width; x++) {
			const uint8_t *in = cairo_image_surface_get_data(row.mask) + ink.x - row.corner.x;
			int sum = 0, count = 0;

			for (int v = y * ink.height / size.height; v < (y + 1) * ink.height / size.height; v++)
				for (int u = x * ink.width / size.width; u < (x + 1) * ink.width / size.width;
				     u++, count++)
					sum += in[(v + ink.y - row.corner.y) *
							  cairo_image_surface_get_stride(row.mask) +
						  u];
			out[x] = sum > LEAST_COVERAGE * UINT8_MAX * count ? UINT8_MAX : 0;
		}
	}
	cairo_surface_mark_dirty(mask);
	row_finish(&row);
	return mask;
}

/* Each is kept until the program ends, like the fonts. */
static cairo_surface_t *find_mask(gunichar character, int height)
{
	static GHashTable *masks;
	void *key = GUINT_TO_POINTER(character << 8 | (guint)height); /* NOLINT(performance-no-int-to-ptr) */

	if (!masks)
		masks = g_hash_table_new(NULL, NULL);
	if (!g_hash_table_contains(masks, key))
		g_hash_table_insert(masks, key, shrink(character, height));
	return g_hash_table_lookup(masks, key);
}

static void draw(cairo_t *cr, PangoAttrShape *shape, UNUSED gboolean as_path, UNUSED void *data)
{
	double x, y;

	cairo_get_current_point(cr, &x, &y);
	cairo_mask_surface(cr, shape->data, x, y + PANGO_PIXELS(shape->ink_rect.y));
}

void sign_stand_in(PangoLayout *layout, const struct face *face)
{
	const char *line = pango_layout_get_text(layout);
	bool (*covers)(gunichar) = face->em == FONT_SMALLEST ? fontmap_small_covers : fontmap_large_covers;

	pango_cairo_context_set_shape_renderer(pango_layout_get_context(layout), draw, NULL, NULL);
	for (const char *at = line; *at; at = g_utf8_next_char(at)) {
		gunichar character = g_utf8_get_char(at);

		if (covers(character) || g_unichar_iszerowidth(character))
			continue;

		cairo_surface_t *mask = find_mask(character, face->ascent + 1);
		int width = cairo_image_surface_get_width(mask), height = cairo_image_surface_get_height(mask);
		PangoRectangle ink = { 0, -MIN((face->ascent + height) / 2, face->ascent) * PANGO_SCALE,
				       width * PANGO_SCALE, height * PANGO_SCALE };
		PangoRectangle room = { 0, ink.y, MAX(width + 1, face->column) * PANGO_SCALE, ink.height };
		PangoAttribute *shape = pango_attr_shape_new_with_data(&ink, &room, mask, NULL, NULL);

		shape->start_index = (guint)(at - line);
		shape->end_index = (guint)(g_utf8_next_char(at) - line);
		pango_attr_list_insert(pango_layout_get_attributes(layout), shape);
	}
}
