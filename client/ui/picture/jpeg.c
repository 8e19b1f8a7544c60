/* JPEG, a row at a time, and at no more than the detail that the panel can use. */
#include <errno.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

#include "client/ui/picture/decoder.h"

#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_LABEL_BYTES 6
#define MOST_SCANS 100 /* real pictures have about ten, and each costs a pass over the whole */

struct jpeg {
	struct jpeg_decompress_struct reader;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr input;
	struct jpeg_progress_mgr progress;
	struct source *source;
	struct sink *sink;
	struct error *error;
	bool has_exif;
	struct orientation orientation;
	jmp_buf escape;
	int result;
};

static _Noreturn void give_up(struct jpeg *jpeg, int result)
{
	jpeg->result = result;
	longjmp(jpeg->escape, 1);
}

static void on_error(j_common_ptr reader)
{
	struct jpeg *jpeg = reader->client_data;
	char message[JMSG_LENGTH_MAX];

	if (reader->err->msg_code == JERR_NO_BACKING_STORE || reader->err->msg_code == JERR_OUT_OF_MEMORY)
		give_up(jpeg, error_set(jpeg->error, -EFBIG,
					"the progressive JPEG picture needs too much memory (the limit is %ld MiB); "
					"shrink it first",
					PICTURE_LIMIT_JPEG_BYTES >> 20));
	reader->err->format_message(reader, message);
	give_up(jpeg, error_set(jpeg->error, -EBADMSG, "the JPEG picture cannot be decoded (%s); copy or save it again",
				message));
}

/* Cameras write harmless oddities, but after these two the rest of the picture would be grey or garbled. */
static void on_message(j_common_ptr reader, int level)
{
	if (level < 0 && (reader->err->msg_code == JWRN_HIT_MARKER || reader->err->msg_code == JWRN_HUFF_BAD_CODE))
		on_error(reader);
}

static void on_progress(j_common_ptr reader)
{
	struct jpeg *jpeg = reader->client_data;

	if (jpeg->reader.input_scan_number > MOST_SCANS)
		give_up(jpeg, error_set(jpeg->error, -EFBIG, "the JPEG picture has more than %d scans; save it again",
					MOST_SCANS));
}

static void on_nothing(UNUSED j_decompress_ptr reader)
{
}

/* libjpeg borrows all that the source has, and on_end() hands back what it did not use. */
static boolean on_fill(j_decompress_ptr reader)
{
	struct jpeg *jpeg = reader->client_data;

	if (!source_want(jpeg->source, 1))
		give_up(jpeg, source_cut_short(jpeg->source, "JPEG", jpeg->error));
	jpeg->input.next_input_byte = jpeg->source->next;
	jpeg->input.bytes_in_buffer = jpeg->source->available;
	source_skip(jpeg->source, jpeg->source->available);
	return TRUE;
}

static void on_end(j_decompress_ptr reader)
{
	struct jpeg *jpeg = reader->client_data;

	jpeg->source->next = jpeg->input.next_input_byte;
	jpeg->source->available = jpeg->input.bytes_in_buffer;
}

static void on_skip(j_decompress_ptr reader, long count)
{
	size_t left = (size_t)MAX(count, 0);

	while (left > reader->src->bytes_in_buffer) {
		left -= reader->src->bytes_in_buffer;
		on_fill(reader);
	}
	reader->src->next_input_byte += left;
	reader->src->bytes_in_buffer -= left;
}

static uint8_t next_byte(j_decompress_ptr reader)
{
	if (reader->src->bytes_in_buffer == 0)
		on_fill(reader);
	reader->src->bytes_in_buffer--;
	return *reader->src->next_input_byte++;
}

/* jpeg_save_markers() would keep every such block, at a cost that grows with the square of their number. */
static boolean on_exif(j_decompress_ptr reader)
{
	struct jpeg *jpeg = reader->client_data;
	uint8_t block[UINT16_MAX];
	size_t length = (size_t)next_byte(reader) << 8;

	length |= next_byte(reader);
	length -= MIN(length, 2);
	for (size_t i = 0; i < length; i++)
		block[i] = next_byte(reader);
	if (!jpeg->has_exif && length > EXIF_LABEL_BYTES && memcmp(block, "Exif\0", EXIF_LABEL_BYTES) == 0) {
		jpeg->has_exif = true;
		jpeg->orientation = orientation_from_exif(block + EXIF_LABEL_BYTES, length - EXIF_LABEL_BYTES);
	}
	return TRUE;
}

/* Leaves at least two pixels to average for each one shown, whichever way the picture is turned. */
static unsigned reduction(const struct jpeg *jpeg)
{
	const struct picture_options *options = jpeg->sink->options;
	unsigned wanted = 2 * (unsigned)MAX(options->box.width, options->box.height);
	unsigned shorter = MIN(jpeg->reader.image_width, jpeg->reader.image_height);
	unsigned factor = 1;

	while (options->fit != PICTURE_FIT_NONE && factor < 8 && shorter / (2 * factor) >= wanted)
		factor *= 2;
	return factor;
}

static void read_header(struct jpeg *jpeg)
{
	j_decompress_ptr reader = &jpeg->reader;
	int r;

	jpeg_set_marker_processor(reader, EXIF_MARKER, on_exif);
	jpeg_read_header(reader, TRUE);
	r = sink_check_size(reader->image_width, reader->image_height, PICTURE_LIMIT_PIXELS, jpeg->error);
	if (r < 0)
		give_up(jpeg, r);
	reader->out_color_space = reader->num_components == 4 ? JCS_CMYK : JCS_RGB;
	reader->scale_num = 1;
	reader->scale_denom = reduction(jpeg);
	jpeg_calc_output_dimensions(reader);
	r = sink_begin(jpeg->sink, (struct size){ (int)reader->output_width, (int)reader->output_height },
		       jpeg->orientation, jpeg->error);
	if (r < 0)
		give_up(jpeg, r);
}

/* Adobe's files, which are nearly all of them, store each ink inverted. */
static uint32_t pixel_of_inks(const JSAMPLE *inks, bool inverted)
{
	uint32_t flip = inverted ? 0 : 0xff;
	uint32_t paper = inks[3] ^ flip;

	return sink_pixel((inks[0] ^ flip) * paper / 255, (inks[1] ^ flip) * paper / 255,
			  (inks[2] ^ flip) * paper / 255);
}

static void read_rows(struct jpeg *jpeg)
{
	j_decompress_ptr reader = &jpeg->reader;
	JSAMPARRAY line = reader->mem->alloc_sarray((j_common_ptr)reader, JPOOL_IMAGE, 4 * reader->output_width, 1);
	int width = (int)reader->output_width;

	jpeg_start_decompress(reader);
	for (int y = 0; y < (int)reader->output_height; y++) {
		const JSAMPLE *sample = line[0];

		jpeg_read_scanlines(reader, line, 1);
		for (int x = 0; x < width; x++, sample += reader->output_components)
			jpeg->sink->row[x] = reader->out_color_space == JCS_CMYK
						     ? pixel_of_inks(sample, reader->saw_Adobe_marker)
						     : sink_pixel(sample[0], sample[1], sample[2]);
		sink_add_row(jpeg->sink, y, width);
	}
	jpeg_finish_decompress(reader);
}

static void read_or_give_up(struct jpeg *jpeg)
{
	if (setjmp(jpeg->escape) != 0)
		return;
	jpeg_create_decompress(&jpeg->reader);
	jpeg->reader.mem->max_memory_to_use = PICTURE_LIMIT_JPEG_BYTES;
	jpeg->reader.src = &jpeg->input;
	jpeg->reader.progress = &jpeg->progress;
	read_header(jpeg);
	read_rows(jpeg);
}

int decode_jpeg(struct source *source, struct sink *sink, struct error *error)
{
	struct jpeg jpeg = {
		.input = { .init_source = on_nothing,
			   .fill_input_buffer = on_fill,
			   .skip_input_data = on_skip,
			   .resync_to_restart = jpeg_resync_to_restart,
			   .term_source = on_end },
		.progress.progress_monitor = on_progress,
		.source = source,
		.sink = sink,
		.error = error,
	};

	jpeg.reader.err = jpeg_std_error(&jpeg.errors);
	jpeg.reader.client_data = &jpeg;
	jpeg.errors.error_exit = on_error;
	jpeg.errors.emit_message = on_message;
	read_or_give_up(&jpeg);
	jpeg_destroy_decompress(&jpeg.reader);
	return jpeg.result;
}
