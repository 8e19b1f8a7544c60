#include "client/oledctl/manage/png_export.h"

#include <errno.h>
#include <png.h>

#include "common/error.h"

int png_export(FILE *file, const uint8_t *pixels, struct size size)
{
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)size.width,
			    .height = (png_uint_32)size.height,
			    .format = PNG_FORMAT_RGB };

	if (png_image_write_to_stdio(&image, file, 0, pixels, 0, NULL))
		return 0;
	return ferror(file) ? negative_errno() : -ENOMEM;
}
