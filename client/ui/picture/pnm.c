/* PBM, PGM and PPM, plain and raw. */
#include <ctype.h>
#include <errno.h>

#include "client/ui/picture/decoder.h"
#include "common/pixel.h"

#define LARGEST_NUMBER 999999999

struct pnm {
	struct source *source;
	struct error *error;
	const char *name;
	bool plain, bitmap;
	int channels;
	struct size size;
	uint32_t white; /* the largest sample */
};

static void skip_comment(struct source *source)
{
	int byte;

	while ((byte = source_peek(source)) >= 0 && byte != '\n' && byte != '\r')
		source_skip(source, 1);
}

/* Returns the first byte that counts, without consuming it. */
static int skip_blanks(struct source *source)
{
	int byte;

	while ((byte = source_peek(source)) == '#' || isspace(byte)) {
		source_skip(source, 1);
		if (byte == '#')
			skip_comment(source);
	}
	return byte;
}

static int damaged(const struct pnm *pnm, const char *how)
{
	return error_set(pnm->error, -EBADMSG, "the %s picture is damaged (%s); save it again", pnm->name, how);
}

/* Returns the number. The digits of a plain PBM need nothing between them. */
static int read_number(const struct pnm *pnm, bool one_digit)
{
	int byte = skip_blanks(pnm->source);
	int number = 0;

	if (byte < 0)
		return source_cut_short(pnm->source, pnm->name, pnm->error);
	if (!isdigit(byte))
		return damaged(pnm, "a number is missing");
	do {
		if (number > LARGEST_NUMBER / 10)
			return damaged(pnm, "a number is far too large");
		number = number * 10 + source_get(pnm->source) - '0';
	} while (!one_digit && isdigit(source_peek(pnm->source)));
	return number;
}

/* One blank ends a raw header, since the first pixel may look like another. A header in CRLF has two. */
static int end_raw_header(const struct pnm *pnm, bool crlf)
{
	int byte;

	if (source_peek(pnm->source) == '#')
		skip_comment(pnm->source);
	byte = source_get(pnm->source);
	if (crlf && byte == '\r' && source_peek(pnm->source) == '\n')
		source_skip(pnm->source, 1);
	return byte < 0 || isspace(byte) ? 0 : damaged(pnm, "its header does not end");
}

static int read_header(struct pnm *pnm)
{
	static const char *const names[] = { "PBM", "PGM", "PPM" };
	int type = pnm->source->next[1] - '1';
	bool crlf = source_want(pnm->source, 4) && pnm->source->next[2] == '\r' && pnm->source->next[3] == '\n';
	int numbers[3] = { 0, 0, 1 };

	source_skip(pnm->source, 2);
	pnm->name = names[type % 3];
	pnm->plain = type < 3;
	pnm->bitmap = type % 3 == 0;
	pnm->channels = type % 3 == 2 ? 3 : 1;
	for (int i = 0; i < (pnm->bitmap ? 2 : 3); i++) {
		numbers[i] = read_number(pnm, false);
		if (numbers[i] < 0)
			return numbers[i];
	}
	if (numbers[2] < 1 || numbers[2] > UINT16_MAX)
		return damaged(pnm, "its largest value is not from 1 to 65535");
	pnm->size = (struct size){ numbers[0], numbers[1] };
	pnm->white = (uint32_t)numbers[2];
	return pnm->plain ? 0 : end_raw_header(pnm, crlf);
}

static uint32_t level_of(const struct pnm *pnm, uint32_t sample)
{
	if (pnm->bitmap)
		return sample ? 0 : 255;
	return pnm->white == 255 ? sample : (MIN(sample, pnm->white) * 255 + pnm->white / 2) / pnm->white;
}

static uint32_t pixel_of(const struct pnm *pnm, const uint32_t samples[3])
{
	if (pnm->channels == 1)
		return pixel_grey((uint8_t)level_of(pnm, samples[0]));
	return sink_pixel(level_of(pnm, samples[0]), level_of(pnm, samples[1]), level_of(pnm, samples[2]));
}

static int read_plain_row(const struct pnm *pnm, uint32_t *row)
{
	for (int x = 0; x < pnm->size.width; x++) {
		uint32_t samples[3] = { 0 };

		for (int channel = 0; channel < pnm->channels; channel++) {
			int sample = read_number(pnm, pnm->bitmap);

			if (sample < 0)
				return sample;
			if ((uint32_t)sample > pnm->white)
				return damaged(pnm, "a pixel is above its largest value");
			samples[channel] = (uint32_t)sample;
		}
		row[x] = pixel_of(pnm, samples);
	}
	return 0;
}

static int read_bit_row(const struct pnm *pnm, uint32_t *row)
{
	size_t length = ((size_t)pnm->size.width + 7) / 8;

	if (!source_want(pnm->source, length))
		return source_cut_short(pnm->source, pnm->name, pnm->error);
	for (int x = 0; x < pnm->size.width; x++)
		row[x] = pnm->source->next[x / 8] & 0x80 >> x % 8 ? pixel_grey(0) : pixel_grey(255);
	source_skip(pnm->source, length);
	return 0;
}

static int read_raw_row(const struct pnm *pnm, uint32_t *row)
{
	struct source *source = pnm->source;
	bool wide = pnm->white > UINT8_MAX;
	size_t length = (size_t)pnm->channels << wide;

	for (int x = 0; x < pnm->size.width; x++) {
		uint32_t samples[3] = { 0 };

		if (source->available < length && !source_want(source, length))
			return source_cut_short(source, pnm->name, pnm->error);
		for (int i = 0; i < pnm->channels; i++)
			samples[i] =
				wide ? (uint32_t)source->next[2 * i] << 8 | source->next[2 * i + 1] : source->next[i];
		source_skip(source, length);
		row[x] = pixel_of(pnm, samples);
	}
	return 0;
}

int decode_pnm(struct source *source, struct sink *sink, struct error *error)
{
	struct pnm pnm = { .source = source, .error = error };
	int r = read_header(&pnm);

	if (r == 0)
		r = sink_begin(sink, pnm.size, (struct orientation){ 0 }, error);
	for (int y = 0; r == 0 && y < pnm.size.height; y++) {
		r = (pnm.plain ? read_plain_row : pnm.bitmap ? read_bit_row : read_raw_row)(&pnm, sink->row);
		if (r == 0)
			sink_add_row(sink, y, pnm.size.width);
	}
	return r;
}
