#include "client/ui/picture/orientation.h"

#include <libexif/exif-data.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"

#define LONGEST_BLOCK 0xfff0

static const struct orientation by_tag_value[] = {
	[2] = { .mirror_x = true },
	[3] = { .mirror_x = true, .mirror_y = true },
	[4] = { .mirror_y = true },
	[5] = { .transpose = true },
	[6] = { .mirror_y = true, .transpose = true },
	[7] = { .mirror_x = true, .mirror_y = true, .transpose = true },
	[8] = { .mirror_x = true, .transpose = true },
};

static unsigned tag_value(ExifData *exif)
{
	const ExifEntry *entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;

	if (!entry || entry->format != EXIF_FORMAT_SHORT || entry->size < 2)
		return 0;
	return exif_get_short(entry->data, exif_data_get_byte_order(exif));
}

struct orientation orientation_from_exif(const uint8_t *tiff, size_t length)
{
	static const uint8_t label[6] = "Exif";
	size_t kept = MIN(length, LONGEST_BLOCK);
	uint8_t *block = malloc(sizeof(label) + kept);
	unsigned value = 0;

	if (block) {
		ExifData *exif;

		memcpy(block, label, sizeof(label));
		memcpy(block + sizeof(label), tiff, kept);
		exif = exif_data_new_from_data(block, (unsigned)(sizeof(label) + kept));
		value = tag_value(exif);
		exif_data_unref(exif);
		free(block);
	}
	return by_tag_value[value < ARRAY_LENGTH(by_tag_value) ? value : 0];
}
