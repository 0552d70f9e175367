/* pixmap.h: a rectangle of pixels, each 0xRRGGBB. */
#ifndef COMMON_PIXMAP_H
#define COMMON_PIXMAP_H

#include "common/box.h"

struct pixmap {
	struct box box;	  /* where the pixels lie on the screen */
	uint32_t *pixels; /* row by row, without gaps */
};

/* Takes a position on the screen, which must be within the pixmap's box. */
static inline uint32_t *pixmap_at(const struct pixmap *pixmap, int x, int y)
{
	return pixmap->pixels + (size_t)(y - pixmap->box.y) * (size_t)pixmap->box.width +
	       (size_t)(x - pixmap->box.x);
}

/* Lays one colour over another. cover goes from 0, which gives below, to 255, which gives above. */
static inline uint32_t pixel_blend(uint32_t below, uint32_t above, unsigned cover)
{
	uint32_t part = cover + (cover >> 7), rest = 256 - part;

	return (((above & 0xff00ff) * part + (below & 0xff00ff) * rest) >> 8 & 0xff00ff) |
	       (((above & 0x00ff00) * part + (below & 0x00ff00) * rest) >> 8 & 0x00ff00);
}

#endif
