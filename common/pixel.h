/* A pixel is a uint32_t: 0xAARRGGBB, premultiplied. A composed frame ignores the alpha byte. */
#pragma once

#include <stdint.h>

#define PIXEL_RGB UINT32_C(0x00ffffff)

/* What a panel can show. The numbers go over the socket. */
enum depth {
	DEPTH_MONO = 0,
	DEPTH_GREY = 1,	  /* 16 levels */
	DEPTH_COLOUR = 2, /* 5-6-5 */
};

/* Rec. 601 luma, 0 to 255; exact for greys. A one-bit panel lights a pixel from 128 up. */
static inline uint8_t pixel_luma(uint32_t pixel)
{
	return (uint8_t)((77 * (pixel >> 16 & 0xff) + 150 * (pixel >> 8 & 0xff) + 29 * (pixel & 0xff) + 128) >> 8);
}

static inline uint32_t pixel_grey(uint8_t level)
{
	return UINT32_C(0xff000000) | level * UINT32_C(0x010101);
}
