#include "client/oledctl/manage/export.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "client/oledctl/manage/png_export.h"
#include "common/module.h"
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

/* For free(). */
static uint8_t *make_bytes(const struct raster *pixels, int scale, struct size size, size_t channels)
{
	uint8_t *bytes = calloc((size_t)size.width * channels, (size_t)size.height), *out = bytes;

	for (int y = 0; bytes && y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			const uint32_t pixel = pixels->values[y / scale * pixels->size.width + x / scale];

			for (size_t i = channels; i-- > 0;)
				*out++ = channels == 1 ? pixel_luma(pixel) : (uint8_t)(pixel >> 8 * i);
		}
	}
	return bytes;
}

static int write_picture(FILE *file, const struct export_settings *settings, const struct raster *pixels,
			 __typeof__(&png_export) write_png)
{
	const struct size size = { pixels->size.width * settings->scale, pixels->size.height * settings->scale };
	const size_t channels = settings->format == EXPORT_PGM ? 1 : 3;
	uint8_t *bytes = make_bytes(pixels, settings->scale, size, channels);
	int r = 0;

	if (!bytes)
		return -ENOMEM;
	if (write_png) {
		r = write_png(file, bytes, size);
	} else {
		fprintf(file, "%s\n%d %d\n255\n", channels == 1 ? "P5" : "P6", size.width, size.height);
		fwrite(bytes, (size_t)size.width * channels, (size_t)size.height, file);
	}
	if (r == 0 && (fflush(file) != 0 || ferror(file)))
		r = negative_errno();
	free(bytes);
	return r;
}

enum exit_status export_write(const struct export_settings *settings, const struct raster *pixels)
{
	const bool is_file = strcmp(settings->path, "-") != 0;
	__typeof__(&png_export) write_png = NULL;
	struct error error;

	if (settings->format == EXPORT_PNG &&
	    !(write_png = (__typeof__(write_png))module_find("png", "png_export", &error)))
		return complain(EXIT_FAILED, "%s", error.message);

	FILE *file = is_file ? fopen(settings->path, "wbe") : stdout;
	int r = file ? write_picture(file, settings, pixels, write_png) : negative_errno();

	if (file && is_file && fclose(file) != 0 && r == 0)
		r = negative_errno();
	if (r < 0)
		return complain(EXIT_FAILED, "cannot write %s: %s; choose another place",
				is_file ? settings->path : "to standard output", strerror(-r));
	return EXIT_DONE;
}
