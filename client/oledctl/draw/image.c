/* oledctl image */
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/picture_file.h"

static enum exit_status show(struct picture_file *file, struct canvas *canvas)
{
	struct picture_reader *reader = picture_reader_from_fd(file->fd, NULL, NULL);
	struct picture_frame frame;
	struct error error;
	enum exit_status status;
	cairo_t *cr;

	if (!reader)
		return complain_no_memory();
	picture_file_suit(file, canvas);
	status = picture_file_check(file, picture_reader_next(reader, &file->options, &frame, &error), &error);
	picture_reader_destroy(reader);
	if (status != EXIT_DONE)
		return status;
	cr = canvas_begin(canvas);
	cairo_set_source_surface(cr, frame.image, 0, 0);
	cairo_paint(cr);
	cairo_surface_destroy(frame.image);
	return canvas_show(canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	struct picture_file file;
	struct canvas canvas;
	enum exit_status status = picture_file_open(&file, invocation);

	if (status != EXIT_DONE)
		return status;
	status = open_page(invocation, &canvas);
	if (status == EXIT_DONE) {
		status = show(&file, &canvas);
		canvas_close(&canvas);
	}
	picture_file_close(&file);
	return status;
}

static const struct command_option options[] = { PICTURE_OPTIONS, { 0 } };

static const char *const examples[] = {
	"oledctl image logo.png",
	"oledctl image --fit cover photo.jpg",
	"oledctl image --layer overlay --transparent --at 110,2 --size 16x16 icon.svg",
	"convert picture.psd png:- | oledctl image -",
	NULL,
};

const struct command image_command = {
	.name = "image",
	.arguments = "FILE|-",
	.summary = "Show a picture",
	.description = "Reads PNG, JPEG, GIF, WebP, SVG, BMP, ICO, TIFF, XBM, XPM, PBM, PGM and PPM, whatever the file "
		       "is called. White is lit, and an icon of one colour on a clear ground shows as its shape. The "
		       "picture is fitted, and dithered unless it is already black and white.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = 1,
	.options = options,
	.examples = examples,
	.run = run,
};
