/* GIF, a frame at a time, composed as browsers do it. */
#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "client/ui/picture/decoder.h"
#include "common/clock.h"

#define HUNDREDTH (10 * MILLISECOND)
#define USUAL_DELAY 10 /* stands in for 0 and 1, which files use to mean "any" */

struct gif {
	struct source *source;
	GifFileType *file;
	bool cut_short;
	struct size size;
	uint32_t *screen; /* NULL before the first frame */
	uint32_t *saved;  /* the screen before the last frame, if that is to be undone */
	struct box last;  /* where the last frame was */
	int disposal;	  /* and what becomes of it */
	GifPixelType line[PICTURE_LIMIT_SIDE];
};

static int on_read(GifFileType *file, GifByteType *bytes, int count)
{
	struct gif *gif = file->UserData;

	gif->cut_short = !source_read(gif->source, bytes, (size_t)count);
	return gif->cut_short ? 0 : count;
}

static int failure(const struct gif *gif, int code, struct error *error)
{
	const char *reason = GifErrorString(code);

	if (gif->cut_short)
		return source_cut_short(gif->source, "GIF", error);
	return error_set(error, -EBADMSG, "the GIF picture is damaged (%s); copy or save it again",
			 reason ? reason : "bad data");
}

int gif_open(struct source *source, struct gif **out, struct error *error)
{
	struct gif *gif = calloc(1, sizeof(*gif));
	int code = 0;

	if (!gif)
		return error_no_memory(error);
	gif->source = source;
	gif->file = DGifOpen(gif, on_read, &code);
	if (!gif->file) {
		code = failure(gif, code, error);
		free(gif);
		return code;
	}
	*out = gif;
	return 0;
}

void gif_close(struct gif *gif)
{
	if (!gif)
		return;
	DGifCloseFile(gif->file, NULL);
	free(gif->screen);
	free(gif->saved);
	free(gif);
}

static size_t screen_bytes(const struct gif *gif)
{
	return (size_t)gif->size.width * (size_t)gif->size.height * sizeof(uint32_t);
}

/* Some files declare a screen that is smaller than their first frame. */
static int create_screen(struct gif *gif, struct box first, struct error *error)
{
	int r;

	gif->size = (struct size){ MAX(gif->file->SWidth, first.x + first.width),
				   MAX(gif->file->SHeight, first.y + first.height) };
	r = sink_check_size(gif->size.width, gif->size.height, PICTURE_LIMIT_GIF_PIXELS, error);
	if (r < 0)
		return r;
	gif->screen = calloc(1, screen_bytes(gif));
	gif->saved = malloc(screen_bytes(gif));
	return gif->screen && gif->saved ? 0 : error_no_memory(error);
}

static void dispose_of_last(struct gif *gif)
{
	struct box last = gif->last;

	if (gif->disposal == DISPOSE_PREVIOUS)
		memcpy(gif->screen, gif->saved, screen_bytes(gif));
	if (gif->disposal != DISPOSE_BACKGROUND)
		return;
	for (int y = last.y; y < MIN(last.y + last.height, gif->size.height); y++)
		for (int x = last.x; x < MIN(last.x + last.width, gif->size.width); x++)
			gif->screen[y * gif->size.width + x] = 0;
}

static void paint_line(struct gif *gif, int y, int transparent)
{
	const ColorMapObject *map = gif->file->Image.ColorMap ? gif->file->Image.ColorMap : gif->file->SColorMap;

	for (int x = 0; y < gif->size.height && x < MIN(gif->last.width, gif->size.width - gif->last.x); x++) {
		int index = gif->line[x];
		GifColorType colour = map && index < map->ColorCount ? map->Colors[index] : (GifColorType){ 0 };

		if (index != transparent)
			gif->screen[y * gif->size.width + gif->last.x + x] =
				sink_pixel(colour.Red, colour.Green, colour.Blue);
	}
}

static bool paint_pass(struct gif *gif, int first, int step, int transparent)
{
	for (int y = first; y < gif->last.height; y += step) {
		if (DGifGetLine(gif->file, gif->line, gif->last.width) == GIF_ERROR)
			return false;
		paint_line(gif, gif->last.y + y, transparent);
	}
	return true;
}

static bool paint_frame(struct gif *gif, int transparent)
{
	if (!gif->file->Image.Interlace)
		return paint_pass(gif, 0, 1, transparent);
	return paint_pass(gif, 0, 8, transparent) && paint_pass(gif, 4, 8, transparent) &&
	       paint_pass(gif, 2, 4, transparent) && paint_pass(gif, 1, 2, transparent);
}

static int read_frame(struct gif *gif, const GraphicsControlBlock *control, struct error *error)
{
	const GifImageDesc *image = &gif->file->Image;
	struct box place;
	int r;

	/* DGifGetImageDesc() would keep a record of every frame. */
	if (DGifGetImageHeader(gif->file) == GIF_ERROR)
		return failure(gif, gif->file->Error, error);
	place = (struct box){ image->Left, image->Top, image->Width, image->Height };
	r = sink_check_size(place.width, place.height, PICTURE_LIMIT_GIF_PIXELS, error);
	if (r == 0 && !gif->screen)
		r = create_screen(gif, place, error);
	if (r < 0)
		return r;
	dispose_of_last(gif);
	gif->last = place;
	gif->disposal = control->DisposalMode;
	if (gif->disposal == DISPOSE_PREVIOUS)
		memcpy(gif->saved, gif->screen, screen_bytes(gif));
	return paint_frame(gif, control->TransparentColor) ? 0 : failure(gif, gif->file->Error, error);
}

static bool read_extension(struct gif *gif, GraphicsControlBlock *control)
{
	GifByteType *block;
	int code;

	if (DGifGetExtension(gif->file, &code, &block) == GIF_ERROR)
		return false;
	if (code == GRAPHICS_EXT_FUNC_CODE && block)
		DGifExtensionToGCB(block[0], block + 1, control);
	while (block)
		if (DGifGetExtensionNext(gif->file, &block) == GIF_ERROR)
			return false;
	return true;
}

/* Reads up to the next frame. Returns whether there is one. */
static int seek_frame(struct gif *gif, GraphicsControlBlock *control, struct error *error)
{
	GifRecordType type;

	/* A missing trailer loses nothing. */
	if (gif->screen && source_peek(gif->source) < 0 && gif->source->failure == 0)
		return 0;
	do {
		if (DGifGetRecordType(gif->file, &type) == GIF_ERROR ||
		    (type == EXTENSION_RECORD_TYPE && !read_extension(gif, control)))
			return failure(gif, gif->file->Error, error);
	} while (type == EXTENSION_RECORD_TYPE);
	if (type != IMAGE_DESC_RECORD_TYPE && !gif->screen)
		return sink_check_size(0, 0, 0, error);
	return type == IMAGE_DESC_RECORD_TYPE;
}

int gif_next(struct gif *gif, struct sink *sink, uint64_t *duration, struct error *error)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };
	int r = seek_frame(gif, &control, error);

	if (r <= 0)
		return r;
	r = read_frame(gif, &control, error);
	if (r == 0)
		r = sink_begin(sink, gif->size, (struct orientation){ 0 }, error);
	if (r < 0)
		return r;
	for (int y = 0; y < gif->size.height; y++)
		sink_add(sink, &(struct run){ gif->screen + y * gif->size.width, gif->size.width, 0, 1, y });
	*duration = (uint64_t)(control.DelayTime < 2 ? USUAL_DELAY : control.DelayTime) * HUNDREDTH;
	return 1;
}
