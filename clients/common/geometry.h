/* geometry.h: where a snapshot's dots lie, with a margin and the strips between cells. */
#ifndef CLIENTS_COMMON_GEOMETRY_H
#define CLIENTS_COMMON_GEOMETRY_H

#include "protocol/snapshot.h"

enum spot {
	SPOT_BARE, /* no dot is there */
	SPOT_OFF,
	SPOT_ON,
};

/* In dot pitches. */
int geometry_width(const struct snapshot *snapshot);
int geometry_height(const struct snapshot *snapshot);

/* Any position may be asked for. */
enum spot geometry_spot(const struct snapshot *snapshot, int x, int y);

/* With faint, dots that are off show a little, as they do on real glass. */
uint32_t geometry_colour(const struct snapshot *snapshot, int x, int y, bool faint);

/* Pixels from one dot to the next; the last of them is the gap between the two. */
#define GEOMETRY_PITCH 5

/* As RGB, into an image that is so many pixels wide. */
void geometry_paint(uint8_t *pixels, size_t stride, const struct snapshot *snapshot);

#endif
