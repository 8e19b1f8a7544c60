#include "client/ui/picture/format.h"

#include <errno.h>
#include <string.h>

#include "common/utf8.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define ANYWHERE SIZE_MAX
#define SEARCHED_BYTES 4096

#define BY_CONVERT "pipe it in with `convert FILE png:-`"
#define BY_FFMPEG "pipe it to `oledctl play -` with `ffmpeg -i FILE -f image2pipe -c:v ppm -`"
#define BY_UNPACKING "unpack it first"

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

enum format format_detect(struct source *source)
{
	/* An editor may put a byte-order mark before a plain PNM or an SVG. */
	source_want(source, 4);
	source_skip(source, utf8_mark_length((const char *)source->next, source->available));
	source_want(source, 4);
	if (source->available < 3)
		return FORMAT_OTHER;
	if (has(source, 0, BYTES("\x89PNG")))
		return FORMAT_PNG;
	if (has(source, 0, BYTES("\xff\xd8\xff")))
		return FORMAT_JPEG;
	if (has(source, 0, BYTES("GIF8")))
		return FORMAT_GIF;
	return source->next[0] == 'P' && source->next[1] >= '1' && source->next[1] <= '6' ? FORMAT_PNM : FORMAT_OTHER;
}

const struct signature *format_of_other(struct source *source, struct error *error)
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
