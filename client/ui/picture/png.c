/* PNG, a row at a time. Gamma and colour profiles are ignored, so that a picture made for the panel arrives exactly. */
#include <errno.h>
#include <png.h>

#include "client/ui/picture/decoder.h"

struct png {
	struct source *source;
	struct sink *sink;
	struct error *error;
	png_structp reader;
	png_infop info;
	int result;
};

static _Noreturn void give_up(struct png *png, int result)
{
	png->result = result;
	png_longjmp(png->reader, 1);
}

static void on_error(png_structp reader, png_const_charp message)
{
	struct png *png = png_get_error_ptr(reader);

	png->result =
		error_set(png->error, -EBADMSG, "the PNG picture is damaged (%s); copy or save it again", message);
	png_longjmp(reader, 1);
}

static void on_warning(UNUSED png_structp reader, UNUSED png_const_charp message)
{
}

static void on_read(png_structp reader, png_bytep bytes, size_t count)
{
	struct png *png = png_get_io_ptr(reader);

	if (!source_read(png->source, bytes, count))
		give_up(png, source_cut_short(png->source, "PNG", png->error));
}

static struct orientation read_orientation(UNUSED const struct png *png)
{
#ifdef PNG_eXIf_SUPPORTED
	png_uint_32 length;
	png_bytep exif;

	if (png_get_eXIf_1(png->reader, png->info, &length, &exif))
		return orientation_from_exif(exif, length);
#endif
	return (struct orientation){ 0 };
}

static struct size read_header(struct png *png)
{
	struct size size;
	int r;

	png_set_read_fn(png->reader, png, on_read);
	png_set_user_limits(png->reader, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* the sink's refusal says more */
	png_set_keep_unknown_chunks(png->reader, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png->reader, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "eXIf", 1);
	png_read_info(png->reader, png->info);
	size = (struct size){ (int)png_get_image_width(png->reader, png->info),
			      (int)png_get_image_height(png->reader, png->info) };
	r = sink_begin(png->sink, size, read_orientation(png), png->error);
	if (r < 0)
		give_up(png, r);
	png_set_expand(png->reader);
	png_set_scale_16(png->reader);
	png_set_gray_to_rgb(png->reader);
	png_set_add_alpha(png->reader, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png->reader, png->info);
	return size;
}

/* In place, from libpng's bytes. */
static void premultiply(uint32_t *row, int count)
{
	for (int x = 0; x < count; x++) {
		const uint8_t *rgba = (const uint8_t *)&row[x];

		row[x] = sink_premultiply(rgba[0], rgba[1], rgba[2], rgba[3]);
	}
}

static void read_pass(struct png *png, struct size size, struct point first, struct point step)
{
	struct run run = { .pixels = png->sink->row,
			   .count = (size.width - first.x + step.x - 1) / step.x,
			   .x = first.x,
			   .step = step.x };

	for (run.y = first.y; run.count > 0 && run.y < size.height; run.y += step.y) {
		png_read_row(png->reader, (png_bytep)png->sink->row, NULL);
		premultiply(png->sink->row, run.count);
		sink_add(png->sink, &run);
	}
}

static void read_picture(struct png *png)
{
	struct size size = read_header(png);

	if (png_get_interlace_type(png->reader, png->info) == PNG_INTERLACE_NONE)
		read_pass(png, size, (struct point){ 0, 0 }, (struct point){ 1, 1 });
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, size, (struct point){ PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass) },
				  (struct point){ PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass) });
	png_read_end(png->reader, NULL);
}

/* Apart, so that nothing that changes is local to the function that calls setjmp(). */
static void read_or_give_up(struct png *png)
{
	if (setjmp(png_jmpbuf(png->reader)) == 0)
		read_picture(png);
}

int decode_png(struct source *source, struct sink *sink, struct error *error)
{
	struct png png = { .source = source, .sink = sink, .error = error };

	png.reader = png_create_read_struct(PNG_LIBPNG_VER_STRING, &png, on_error, on_warning);
	png.info = png_create_info_struct(png.reader);
	if (png.info)
		read_or_give_up(&png);
	else
		png.result = error_no_memory(error);
	png_destroy_read_struct(&png.reader, &png.info, NULL);
	return png.result;
}
