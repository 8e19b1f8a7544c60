#include "client/ui/picture/format.h"

#include <errno.h>
#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1
#define ANYWHERE SIZE_MAX
#define SEARCHED_BYTES 1024

#define BY_CONVERT "pipe it in with `convert FILE png:-`"
#define BY_FFMPEG "pipe it to `oledctl play -` with `ffmpeg -i FILE -f image2pipe -c:v ppm -`"
#define BY_UNPACKING "unpack it first"

struct signature {
	size_t offset;
	const char *bytes;
	size_t length;
	const char *name, *cure;
};

static const struct signature unread[] = {
	{ 8, BYTES("WEBP"), "a WebP picture", BY_CONVERT },
	{ 4, BYTES("ftypavi"), "an AVIF picture", BY_CONVERT },
	{ 4, BYTES("ftyphei"), "a HEIC picture", BY_CONVERT },
	{ 4, BYTES("ftypmif1"), "a HEIF picture", BY_CONVERT },
	{ 4, BYTES("ftyp"), "an MP4 video", BY_FFMPEG },
	{ 8, BYTES("AVI "), "an AVI video", BY_FFMPEG },
	{ 0, BYTES("\x1a\x45\xdf\xa3"), "a Matroska or WebM video", BY_FFMPEG },
	{ 0, BYTES("YUV4MPEG2"), "a Y4M video", BY_FFMPEG },
	{ 0, BYTES("BM"), "a BMP picture", BY_CONVERT },
	{ 0, BYTES("II*\0"), "a TIFF picture", BY_CONVERT },
	{ 0, BYTES("MM\0*"), "a TIFF picture", BY_CONVERT },
	{ 0, BYTES("\0\0\1\0"), "an ICO icon", BY_CONVERT },
	{ 0, BYTES("\xff\x0a"), "a JPEG XL picture", BY_CONVERT },
	{ 4, BYTES("JXL "), "a JPEG XL picture", BY_CONVERT },
	{ 4, BYTES("jP  "), "a JPEG 2000 picture", BY_CONVERT },
	{ 0, BYTES("qoif"), "a QOI picture", BY_CONVERT },
	{ 0, BYTES("8BPS"), "a Photoshop document", BY_CONVERT },
	{ 0, BYTES("gimp xcf"), "a GIMP XCF document", BY_CONVERT },
	{ 0, BYTES("P7\n"), "a PAM picture", BY_CONVERT },
	{ 0, BYTES("/* XPM */"), "an XPM picture", BY_CONVERT },
	{ 0, BYTES("#define "), "an XBM picture", BY_CONVERT },
	{ 0, BYTES("%PDF"), "a PDF document", "pipe it in with `pdftoppm -singlefile FILE`" },
	{ 0, BYTES("\x1f\x8b"), "a gzip archive", BY_UNPACKING },
	{ 0, BYTES("PK\3\4"), "a ZIP archive", BY_UNPACKING },
	{ ANYWHERE, BYTES("<html"), "an HTML page", "check the address that it came from" },
	{ ANYWHERE, BYTES("<svg"), "an SVG drawing", "pipe it in with `rsvg-convert FILE`" },
};

static bool has(const struct source *source, size_t offset, const char *bytes, size_t length)
{
	if (offset == ANYWHERE)
		return memmem(source->next, MIN(source->available, SEARCHED_BYTES), bytes, length) != NULL;
	return source->available >= offset + length && memcmp(source->next + offset, bytes, length) == 0;
}

enum format format_detect(struct source *source)
{
	/* An editor may put a byte-order mark before a plain PNM. */
	if (source_want(source, 4) && has(source, 0, BYTES("\xef\xbb\xbfP")))
		source_skip(source, 3);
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

int format_refuse(struct source *source, struct error *error)
{
	source_want(source, 16);
	if (source->failure < 0)
		return source_cut_short(source, "", error);
	if (source->available == 0)
		return error_set(error, -ENODATA, "it is empty; check whatever should have made the picture");
	for (size_t i = 0; i < ARRAY_LENGTH(unread); i++)
		if (has(source, unread[i].offset, unread[i].bytes, unread[i].length))
			return error_set(error, -ENOTSUP, "it is %s, which oledctl does not read; %s", unread[i].name,
					 unread[i].cure);
	return error_set(error, -ENOTSUP, "it is not a PNG, JPEG, GIF, PBM, PGM or PPM picture; convert it to one");
}
