#include "client/oledctl/manage/export.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/pixel.h"

#define LARGEST_SCALE 32

static const char *const format_words[] = { [EXPORT_PNG] = "png", [EXPORT_PGM] = "pgm", [EXPORT_PPM] = "ppm", NULL };

/* -1 for an ending that promises some other format. */
static int format_by_name(const char *path)
{
	const char *dot = strrchr(path, '.');

	if (!dot || strchr(dot, '/'))
		return EXPORT_PNG;
	for (int i = 0; format_words[i]; i++)
		if (strcasecmp(dot + 1, format_words[i]) == 0)
			return i;

	static const char *const foreign[] = { "bmp", "gif", "jpeg", "jpg", "pbm", "pdf",
					       "svg", "tif", "tiff", "txt", "webp" };

	for (size_t i = 0; i < ARRAY_LENGTH(foreign); i++)
		if (strcasecmp(dot + 1, foreign[i]) == 0)
			return -1;
	return EXPORT_PNG;
}

enum exit_status export_prepare(const struct invocation *invocation, const char *path, struct export_settings *settings)
{
	int format = format_by_name(path);

	*settings = (struct export_settings){ .path = path, .scale = 1 };
	if (!option_keyword(invocation, "format", format_words, &format) ||
	    !option_int(invocation, "scale", 1, LARGEST_SCALE, &settings->scale))
		return EXIT_USAGE;
	if (format < 0)
		return complain(EXIT_USAGE, "cannot write %s files; end the name with .png, .pgm or .ppm",
				strrchr(path, '.'));
	if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO))
		return complain(EXIT_USAGE,
				"a picture file would garble the terminal; name a file, or use 'oledctl watch'");
	settings->format = (enum export_format)format;
	return EXIT_DONE;
}

static uint32_t scaled_pixel(const struct raster *pixels, int scale, int x, int y)
{
	return pixels->values[y / scale * pixels->size.width + x / scale];
}

static void write_pnm(FILE *file, const struct raster *pixels, int scale, bool grey)
{
	const int width = pixels->size.width * scale, height = pixels->size.height * scale;

	fprintf(file, "%s\n%d %d\n255\n", grey ? "P5" : "P6", width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			const uint32_t pixel = scaled_pixel(pixels, scale, x, y);
			const uint8_t colour[] = { (uint8_t)(pixel >> 16), (uint8_t)(pixel >> 8), (uint8_t)pixel };

			if (grey)
				fputc(pixel_luma(pixel), file);
			else
				fwrite(colour, sizeof(colour), 1, file);
		}
	}
}

static cairo_status_t write_piece(void *file, const unsigned char *bytes, unsigned length)
{
	return fwrite(bytes, 1, length, file) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static int write_png(FILE *file, const struct raster *pixels, int scale)
{
	const int width = pixels->size.width * scale, height = pixels->size.height * scale;
	cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
	uint32_t *target = (uint32_t *)(void *)cairo_image_surface_get_data(image);

	for (int y = 0; target && y < height; y++)
		for (int x = 0; x < width; x++)
			*target++ = scaled_pixel(pixels, scale, x, y);
	cairo_surface_mark_dirty(image);

	const cairo_status_t status = cairo_surface_write_to_png_stream(image, write_piece, file);
	const int r = status == CAIRO_STATUS_SUCCESS	   ? 0
		      : status == CAIRO_STATUS_WRITE_ERROR ? negative_errno()
							   : -ENOMEM;

	cairo_surface_destroy(image);
	return r;
}

static int write_picture(FILE *file, const struct export_settings *settings, const struct raster *pixels)
{
	int r = 0;

	if (settings->format == EXPORT_PNG)
		r = write_png(file, pixels, settings->scale);
	else
		write_pnm(file, pixels, settings->scale, settings->format == EXPORT_PGM);
	return r == 0 && (fflush(file) != 0 || ferror(file)) ? negative_errno() : r;
}

enum exit_status export_write(const struct export_settings *settings, const struct raster *pixels)
{
	const bool is_file = strcmp(settings->path, "-") != 0;
	FILE *file = is_file ? fopen(settings->path, "wbe") : stdout;
	int r = file ? write_picture(file, settings, pixels) : negative_errno();

	if (file && is_file && fclose(file) != 0 && r == 0)
		r = negative_errno();
	if (r < 0)
		return complain(EXIT_FAILED, "cannot write %s: %s; choose another place",
				is_file ? settings->path : "to standard output", strerror(-r));
	return EXIT_DONE;
}
