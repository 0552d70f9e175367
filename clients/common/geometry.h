/* geometry.h: lays a snapshot's dots out as on the glass, with a margin and gaps between cells. */
#ifndef CLIENTS_COMMON_GEOMETRY_H
#define CLIENTS_COMMON_GEOMETRY_H

#include "protocol/snapshot.h"

enum spot {
	SPOT_BARE, /* the margin, or a gap between cells */
	SPOT_OFF,
	SPOT_ON,
};

/* These two give the size in spots. A spot is a dot, or a space of the same size. */
int geometry_width(const struct snapshot *snapshot);
int geometry_height(const struct snapshot *snapshot);

/* A position outside the picture is SPOT_BARE. */
enum spot geometry_spot(const struct snapshot *snapshot, int x, int y);

/* Returns a spot's colour as 0xRRGGBB. If faint is set, dots that are off show a little, as they do
 * on real glass. */
uint32_t geometry_colour(const struct snapshot *snapshot, int x, int y, bool faint);

/* A spot is painted this many pixels wide and high, including a gap of one pixel. */
#define GEOMETRY_PITCH 5

/* Paints three bytes of RGB for each pixel, into an image that is stride pixels wide. */
void geometry_paint(uint8_t *pixels, size_t stride, const struct snapshot *snapshot);

#endif
