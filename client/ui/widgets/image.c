/* [image]: a picture file, fitted to its box and dithered for the panel. */
#include <sys/stat.h>

#include "client/ui/picture/picture.h"
#include "client/ui/widget.h"
#include "common/file.h"

#define TRIAL_SIDE 256
#define SMALLEST_SIDE 8

struct image {
	struct widget widget;
	char *path;
	struct picture_options options;
	char *bytes; /* kept, so that a new layout never waits for a disk */
	size_t length;
	struct size shape; /* gives its proportions */
	cairo_surface_t *fitted;
};

static struct image *image_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct image, widget);
}

static void finish(struct widget *widget)
{
	g_clear_pointer(&image_of(widget)->fitted, cairo_surface_destroy);
	g_clear_pointer(&image_of(widget)->bytes, free);
}

/* The file must be opened again. */
static int forget(struct widget *widget, UNUSED const char *text, UNUSED struct error *error)
{
	finish(widget);
	return 0;
}

static const struct property properties[] = {
	{ PROPERTY("file", PATH, struct image, path), .required = "logo.png", .parse = forget },
	{ PROPERTY("fit", WORD, struct image, options.fit), .words = picture_fit_words, .parse = forget },
	{ PROPERTY("dither", WORD, struct image, options.dither), .words = picture_dither_words, .parse = forget },
	{ 0 },
};

static void init(struct widget *widget)
{
	image_of(widget)->shape = (struct size){ 1, 1 };
}

static cairo_surface_t *decode(const struct image *image, const struct picture_options *options, struct error *error)
{
	struct picture_reader *reader = picture_reader_from_memory(image->bytes, image->length);
	struct picture_frame frame = { 0 };
	int r = reader ? picture_reader_next(reader, options, &frame, error) : error_no_memory(error);

	picture_reader_destroy(reader);
	if (r == 0)
		error_set(error, -EINVAL, "it holds no picture");
	return r > 0 ? frame.image : NULL;
}

/* The size of the part that is not clear. */
static struct size covered_size(cairo_surface_t *picture)
{
	const unsigned char *rows = cairo_image_surface_get_data(picture);
	struct box covered = { 0 };

	for (int y = 0; y < TRIAL_SIDE; y++) {
		const uint32_t *row = (const void *)(rows + y * cairo_image_surface_get_stride(picture));

		for (int x = 0; x < TRIAL_SIDE; x++)
			if (row[x])
				covered = box_union(covered, (struct box){ x, y, 1, 1 });
	}
	return (struct size){ MAX(covered.width, 1), MAX(covered.height, 1) };
}

static int open_file(struct widget *widget, const char **blamed, struct error *error)
{
	struct image *image = image_of(widget);
	struct picture_options trial = { .box = { TRIAL_SIDE, TRIAL_SIDE }, .depth = OLED_DEPTH_COLOUR };
	struct stat status;

	*blamed = "file";
	if (!image->path || image->bytes)
		return 0;
	if (stat(image->path, &status) == 0 && !S_ISREG(status.st_mode))
		return error_set(error, -EINVAL, "%s is not an ordinary file; name a picture", image->path);

	int r = file_read(image->path, WIDGET_MAX_PICTURE_BYTES, &image->bytes, &image->length);

	if (r == -EFBIG)
		return error_set(error, -EINVAL, "%s is over 16 MiB; save a smaller copy", image->path);
	if (r < 0)
		return error_set(error, -EINVAL, "cannot read %s: %s", image->path, strerror(-r));
	if (image->options.fit == PICTURE_FIT_NONE)
		trial.fit = PICTURE_FIT_NONE;

	cairo_surface_t *picture = decode(image, &trial, error);

	if (!picture)
		return error_set(error, -EINVAL, "%s: %s", image->path, error->message);
	cairo_surface_flush(picture);
	image->shape = covered_size(picture);
	cairo_surface_destroy(picture);
	return 0;
}

static struct span width(struct widget *widget, const struct look *look)
{
	const struct image *image = image_of(widget);
	bool has_height = widget->height.amount && !widget->height.percent;
	int tallest = has_height ? widget->height.amount : look->panel.height - 2 * SHIFT_MARGIN;
	int most = MAX((tallest * image->shape.width + image->shape.height - 1) / image->shape.height, 1);

	if (image->options.fit == PICTURE_FIT_NONE)
		return (struct span){ image->shape.width, image->shape.width };
	return (struct span){ MIN(most, SMALLEST_SIDE), image->options.fit == PICTURE_FIT_CONTAIN ? most : UNBOUNDED };
}

static struct span height(struct widget *widget, UNUSED struct look *look, int room)
{
	const struct image *image = image_of(widget);
	const struct font_metrics *font = widget->typeface.metrics;
	int most = MAX((room * image->shape.height + image->shape.width - 1) / image->shape.width, 1);

	if (image->options.fit == PICTURE_FIT_NONE)
		return (struct span){ image->shape.height, image->shape.height };
	/* The screen's type grows only while the picture can stay well ahead of it. */
	return (struct span){ MIN(most, font->size == FONT_SMALLEST ? SMALLEST_SIDE : 3 * font->size), most };
}

static void place(struct widget *widget, struct look *look, struct box box)
{
	struct image *image = image_of(widget);
	struct picture_options *options = &image->options;
	struct error error;

	if (!image->bytes || box_is_empty(box) ||
	    (image->fitted && options->invert == widget->invert && options->box.width == box.width &&
	     options->box.height == box.height && options->depth == look->depth))
		return;
	options->box = box_size(box);
	options->invert = widget->invert;
	options->depth = look->depth;
	cairo_surface_destroy(image->fitted);
	image->fitted = decode(image, options, &error);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	if (!image_of(widget)->fitted)
		return;

	cairo_t *cr = brush_open_cairo(brush, TONE_FULL);

	cairo_set_source_surface(cr, image_of(widget)->fitted, widget->body.x, widget->body.y);
	cairo_paint(cr);
	brush_close_cairo(brush);
}

const struct widget_type image_widget = {
	.name = "image",
	.properties = properties,
	.size = sizeof(struct image),
	.init = init,
	.open = open_file,
	.finish = finish,
	.draw = draw,
	.width = width,
	.height = height,
	.place = place,
};
