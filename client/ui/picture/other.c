#include <errno.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>
#include <string.h>

#include "client/ui/picture/decoder.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define ANYWHERE SIZE_MAX
#define SEARCHED_BYTES 4096

#define BY_CONVERT "pipe it in with `convert FILE png:-`"
#define BY_FFMPEG "pipe it to `oledctl play -` with `ffmpeg -i FILE -f image2pipe -c:v ppm -`"
#define BY_UNPACKING "unpack it first"

struct signature {
	size_t offset;
	const char *bytes;
	size_t length;
	const char *name, *cure; /* the cure is for when it cannot be read */
	const char *loader;	 /* gdk-pixbuf's name for it, or NULL */
};

static const struct signature others[] = {
	{ 8, BYTES("WEBP"), "a WebP picture", "install webp-pixbuf-loader", "webp" },
	{ 4, BYTES("ftypavi"), "an AVIF picture", BY_CONVERT, "avif" },
	{ 4, BYTES("ftyphei"), "a HEIC picture", BY_CONVERT, "heif/avif" },
	{ 4, BYTES("ftypmif1"), "a HEIF picture", BY_CONVERT, "heif/avif" },
	{ 4, BYTES("ftyp"), "an MP4 video", BY_FFMPEG, NULL },
	{ 8, BYTES("AVI "), "an AVI video", BY_FFMPEG, NULL },
	{ 0, BYTES("\x1a\x45\xdf\xa3"), "a Matroska or WebM video", BY_FFMPEG, NULL },
	{ 0, BYTES("YUV4MPEG2"), "a Y4M video", BY_FFMPEG, NULL },
	{ 0, BYTES("BM"), "a BMP picture", BY_CONVERT, "bmp" },
	{ 0, BYTES("II*\0"), "a TIFF picture", BY_CONVERT, "tiff" },
	{ 0, BYTES("MM\0*"), "a TIFF picture", BY_CONVERT, "tiff" },
	{ 0, BYTES("\0\0\1\0"), "an ICO icon", BY_CONVERT, "ico" },
	{ 0, BYTES("\xff\x0a"), "a JPEG XL picture", BY_CONVERT, "jxl" },
	{ 4, BYTES("JXL "), "a JPEG XL picture", BY_CONVERT, "jxl" },
	{ 4, BYTES("jP  "), "a JPEG 2000 picture", BY_CONVERT, NULL },
	{ 0, BYTES("qoif"), "a QOI picture", BY_CONVERT, "qoi" },
	{ 0, BYTES("8BPS"), "a Photoshop document", BY_CONVERT, NULL },
	{ 0, BYTES("gimp xcf"), "a GIMP XCF document", BY_CONVERT, NULL },
	{ 0, BYTES("P7\n"), "a PAM picture", BY_CONVERT, NULL },
	{ 0, BYTES("/* XPM */"), "an XPM picture", BY_CONVERT, "xpm" },
	{ 0, BYTES("%PDF"), "a PDF document", "pipe it in with `pdftoppm -singlefile FILE`", NULL },
	{ 0, BYTES("\x1f\x8b"), "a gzip archive", BY_UNPACKING, NULL },
	{ 0, BYTES("PK\3\4"), "a ZIP archive", BY_UNPACKING, NULL },
	{ ANYWHERE, BYTES("<html"), "an HTML page", "check the address that it came from", NULL },
	{ ANYWHERE, BYTES("<svg"), "an SVG drawing", "install librsvg2-common", "svg" },
	{ ANYWHERE, BYTES("_bits["), "an XBM picture", BY_CONVERT, "xbm" },
};

static bool has(const struct source *source, size_t offset, const char *bytes, size_t length)
{
	if (offset == ANYWHERE)
		return memmem(source->next, MIN(source->available, SEARCHED_BYTES), bytes, length) != NULL;
	return source->available >= offset + length && memcmp(source->next + offset, bytes, length) == 0;
}

/* NULL, with the error filled, where it is not known. */
static const struct signature *format_of_other(struct source *source, struct error *error)
{
	for (size_t i = 0; i < ARRAY_LENGTH(others); i++) {
		source_want(source,
			    others[i].offset == ANYWHERE ? SEARCHED_BYTES : others[i].offset + others[i].length);
		if (source->failure == 0 && has(source, others[i].offset, others[i].bytes, others[i].length))
			return &others[i];
	}
	if (source->failure < 0)
		source_cut_short(source, "", error);
	else if (source->available == 0)
		error_set(error, -ENODATA, "it is empty; check whatever should have made the picture");
	else
		error_set(error, -ENOTSUP, "it is not a picture in a known format; convert it to PNG");
	return NULL;
}

struct loading {
	const struct signature *format;
	const struct picture_options *options;
	struct error *error;
	int result;
};

/* A drawing has no pixels of its own, so it is drawn at the size that it will have. */
static struct size drawing_size(struct size own, const struct picture_options *options)
{
	const double across = (double)options->box.width / own.width, down = (double)options->box.height / own.height;
	const double scale = options->fit == PICTURE_FIT_COVER ? MAX(across, down) : MIN(across, down);

	if (options->fit == PICTURE_FIT_NONE)
		return own;
	if (options->fit == PICTURE_FIT_STRETCH)
		return options->box;
	return (struct size){ (int)CLAMP(round(own.width * scale), 1, INT_MAX),
			      (int)CLAMP(round(own.height * scale), 1, INT_MAX) };
}

static void on_size(GdkPixbufLoader *loader, int width, int height, void *data)
{
	struct loading *loading = data;
	struct size size = { width, height };

	if (strcmp(loading->format->loader, "svg") == 0 && width > 0 && height > 0)
		size = drawing_size(size, loading->options);
	loading->result = sink_check_size(size.width, size.height, PICTURE_LIMIT_OTHER_PIXELS, loading->error);
	/* No size at all tells it to give up. */
	gdk_pixbuf_loader_set_size(loader, loading->result < 0 ? 0 : size.width, loading->result < 0 ? 0 : size.height);
}

static uint64_t number_at(const GByteArray *bytes, size_t offset)
{
	uint32_t number = 0;

	if (offset + sizeof(number) <= bytes->len)
		memcpy(&number, bytes->data + offset, sizeof(number));
	return GUINT32_FROM_LE(number);
}

/* By the header, for the loaders that take a picture that is cut short for a whole one. */
static uint64_t least_length(const char *loader, const GByteArray *bytes)
{
	uint64_t length = 0;

	if (strcmp(loader, "bmp") == 0)
		return number_at(bytes, 2);
	if (strcmp(loader, "webp") == 0)
		return 8 + number_at(bytes, 4);
	for (size_t i = 0; strcmp(loader, "ico") == 0 && i < (number_at(bytes, 4) & 0xffff); i++)
		length = MAX(length, number_at(bytes, 14 + 16 * i) + number_at(bytes, 18 + 16 * i));
	return length;
}

static int read_all(struct source *source, GByteArray *bytes, struct error *error)
{
	for (; source_want(source, 1); source_skip(source, source->available)) {
		if (source->available > PICTURE_LIMIT_OTHER_BYTES - bytes->len)
			return error_set(error, -EFBIG,
					 "the picture is past its format's limit of %u MiB; save it as PNG",
					 PICTURE_LIMIT_OTHER_BYTES >> 20);
		g_byte_array_append(bytes, source->next, (guint)source->available);
	}
	return source->failure < 0 ? source_cut_short(source, "", error) : 0;
}

/* The loader knows few ways to declare the array, and skips the rest of that line. Programs declare it in many. */
static int declare_xbm_plainly(GByteArray *bytes, struct error *error)
{
	static const char plain[] = "\nstatic char plain_bits[] = {\n";
	const uint8_t *start = bytes->data, *end = start + bytes->len;
	const uint8_t *name = memmem(start, bytes->len, BYTES("_bits["));
	const uint8_t *line = name ? memrchr(start, '\n', (size_t)(name - start)) : NULL;
	const uint8_t *brace = line ? memchr(name, '{', (size_t)(end - name)) : NULL;

	if (!brace)
		return 0;
	/* The loader would lose half of each number. */
	if (memmem(line, (size_t)(name - line), BYTES("short ")))
		return error_set(error, -ENOTSUP, "it is an XBM of 16-bit numbers, which cannot be read here; %s",
				 BY_CONVERT);

	const size_t length = (size_t)(end - brace - 1);
	g_autofree uint8_t *numbers = g_memdup2(brace + 1, length);

	g_byte_array_set_size(bytes, (guint)(line - start));
	g_byte_array_append(bytes, (const uint8_t *)plain, sizeof(plain) - 1);
	g_byte_array_append(bytes, numbers, (guint)length);
	return 0;
}

static int pour(const GdkPixbuf *picture, bool is_bitmap, struct sink *sink, struct error *error)
{
	const struct size size = { gdk_pixbuf_get_width(picture), gdk_pixbuf_get_height(picture) };
	const int channels = gdk_pixbuf_get_n_channels(picture);
	/* An XBM comes as black on white, but its set bits are what programs for these panels light. */
	const uint32_t flip = is_bitmap ? 0xff : 0;
	int r = sink_begin(sink, size, (struct orientation){ 0 }, error);

	for (int y = 0; r == 0 && y < size.height; y++) {
		const uint8_t *in =
			gdk_pixbuf_read_pixels(picture) + (size_t)y * (size_t)gdk_pixbuf_get_rowstride(picture);

		for (int x = 0; x < size.width; x++, in += channels)
			sink->row[x] = sink_premultiply(in[0] ^ flip, in[1] ^ flip, in[2] ^ flip,
							channels == 4 ? in[3] : 0xff);
		sink_add_row(sink, y, size.width);
	}
	return r;
}

int decode_other(struct source *source, struct sink *sink, struct error *error)
{
	struct loading loading = { format_of_other(source, error), sink->options, error, 0 };
	const struct signature *format = loading.format;

	if (!format)
		return source->failure < 0 ? source->failure : source->available == 0 ? -ENODATA : -ENOTSUP;

	g_autoptr(GdkPixbufLoader) loader =
		format->loader ? gdk_pixbuf_loader_new_with_type(format->loader, NULL) : NULL;
	g_autoptr(GByteArray) bytes = g_byte_array_new();
	g_autoptr(GError) failure = NULL;

	if (!loader)
		return error_set(error, -ENOTSUP, "it is %s, which cannot be read here; %s", format->name,
				 format->cure);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &loading);
	const bool is_bitmap = strcmp(format->loader, "xbm") == 0;

	loading.result = read_all(source, bytes, error);
	if (loading.result == 0 && is_bitmap)
		loading.result = declare_xbm_plainly(bytes, error);
	if (loading.result == 0 && bytes->len < least_length(format->loader, bytes))
		g_set_error_literal(&failure, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_CORRUPT_IMAGE, "it is cut short");
	else if (loading.result == 0)
		gdk_pixbuf_loader_write(loader, bytes->data, bytes->len, &failure);
	gdk_pixbuf_loader_close(loader, failure ? NULL : &failure);
	if (loading.result < 0)
		return loading.result;
	if (failure || !gdk_pixbuf_loader_get_pixbuf(loader))
		return error_set(error, -EBADMSG, "it is %s, but damaged (%s); copy or save it again", format->name,
				 failure ? g_strchomp(failure->message) : "no pixels");

	g_autoptr(GdkPixbuf) upright = gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));

	return upright ? pour(upright, is_bitmap, sink, error) : error_no_memory(error);
}
