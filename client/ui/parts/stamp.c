#include "client/ui/parts/stamp.h"

#include <string.h>

#include "client/ui/parts/wrap.h"

#define MOST_STAMPS 128
#define LONGEST_KEPT_STAMP 16 /* in bytes; longer texts seldom come back */
#define DIGITS "0123456789"

GHashTable *stamps_create(void)
{
	return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static struct box cell_of(const struct stamp *stamp, int index)
{
	return box_move(stamp->digits.box, (struct point){ stamp->digits.x[index], 0 });
}

static uint8_t *coverage_at(struct stamp *stamp, int x, int y)
{
	return stamp->coverage + (y - stamp->area.y) * stamp->area.width + x - stamp->area.x;
}

static struct stamp *stamp_create(const struct text *text, struct point at)
{
	const struct text_metrics *metrics = text_metrics(text);
	struct stamp head = { .box = box_move(metrics->ink, at), .cut = metrics->cut, .digits = text_digits(text) };

	head.digits.box = box_move(head.digits.box, at);
	head.area = head.box;
	for (int i = 0; i < head.digits.count; i++)
		head.area = box_union(head.area, cell_of(&head, i));

	cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, head.area.width, head.area.height);
	cairo_t *cr = cairo_create(mask);

	text_draw(text, cr, (struct point){ at.x - head.area.x, at.y - head.area.y }, 0);
	cairo_destroy(cr);
	cairo_surface_flush(mask);

	const uint8_t *rows = cairo_image_surface_get_data(mask);

	if (!rows)
		head = (struct stamp){ .cut = head.cut };

	struct stamp *stamp = g_malloc(sizeof(*stamp) + (size_t)head.area.width * (size_t)head.area.height);

	*stamp = head;
	for (int y = 0; y < head.area.height; y++)
		memcpy(stamp->coverage + y * head.area.width, rows + y * cairo_image_surface_get_stride(mask),
		       (size_t)head.area.width);
	cairo_surface_destroy(mask);
	return stamp;
}

static char *form_of(const char *string)
{
	return g_strdelimit(g_strdup(string), DIGITS, '0');
}

const struct stamp *stamps_keep(GHashTable *stamps, const char *string, const struct text *text, struct point at)
{
	struct stamp *stamp = stamp_create(text, at);
	int digits = 0;

	for (const char *digit = string; (digit = strpbrk(digit, DIGITS)); digit++)
		digits++;
	/* Those of a terminal's colour codes are not drawn. */
	if (digits != stamp->digits.count)
		stamp->digits.count = 0;
	if (g_hash_table_size(stamps) >= MOST_STAMPS || strlen(string) > LONGEST_KEPT_STAMP)
		g_hash_table_remove_all(stamps);
	g_hash_table_insert(stamps, stamp->digits.count ? form_of(string) : g_strdup(string), stamp);
	return stamp;
}

/* They are kept beside the rest, under a key that is not UTF-8. */
static struct stamp *all_digits(GHashTable *stamps, const struct text_style *like, int size)
{
	const char key[] = { '\xff', (char)size, '\0' };
	struct stamp *stamp = g_hash_table_lookup(stamps, key);

	if (stamp)
		return stamp;

	struct text_style style = *like;
	struct text *text = text_create();

	style.largest = style.smallest = size;
	text_set(text, DIGITS, &style, (struct size){ BOUNDLESS, BOUNDLESS });
	stamp = stamp_create(text, (struct point){ 0 });
	text_destroy(text);
	g_hash_table_insert(stamps, g_strdup(key), stamp);
	return stamp;
}

const struct stamp *stamps_find(GHashTable *stamps, const char *string, const struct text_style *style)
{
	g_autofree char *form = form_of(string);
	struct stamp *stamp = g_hash_table_lookup(stamps, form);

	if (!stamp || !stamp->digits.count)
		return g_hash_table_lookup(stamps, string);

	struct stamp *source = all_digits(stamps, style, stamp->digits.size);
	const char *digit = string;

	if (source->digits.count != (int)strlen(DIGITS))
		return NULL;
	for (int i = 0; i < stamp->digits.count && (digit = strpbrk(digit, DIGITS)); i++, digit++) {
		const struct box from = cell_of(source, *digit - '0'), to = cell_of(stamp, i);

		for (int y = 0; y < to.height; y++)
			memcpy(coverage_at(stamp, to.x, to.y + y), coverage_at(source, from.x, from.y + y),
			       (size_t)to.width);
	}
	stamp->box = ink_within(stamp->area, stamp->coverage, stamp->area.width);
	return stamp;
}
