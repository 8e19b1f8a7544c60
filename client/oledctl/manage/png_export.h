/* A module of its own, so that only a command which writes a PNG loads libpng. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "common/geometry.h"

/* Three bytes a pixel. */
int png_export(FILE *file, const uint8_t *pixels, struct size size);
