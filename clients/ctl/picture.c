#include "clients/ctl/picture.h"

#define MARGIN 2
#define FAINT_PERCENT 8

static int span(int dots, int gap_every)
{
	return MARGIN + dots + (gap_every ? (dots - 1) / gap_every : 0) + MARGIN;
}

int picture_width(const struct glass *glass)
{
	return span(glass->width, glass->gap_every_x);
}

int picture_height(const struct glass *glass)
{
	return span(glass->height, glass->gap_every_y);
}

/* Returns the dot at a position along one axis, or -1. */
static int dot_at(int position, int dots, int gap_every)
{
	position -= MARGIN;
	if (position < 0 || (gap_every && position % (gap_every + 1) == gap_every))
		return -1;
	if (gap_every)
		position -= position / (gap_every + 1);
	return position < dots ? position : -1;
}

enum spot picture_spot(const struct glass *glass, int x, int y)
{
	x = dot_at(x, glass->width, glass->gap_every_x);
	y = dot_at(y, glass->height, glass->gap_every_y);
	if (x < 0 || y < 0)
		return SPOT_BARE;
	return glass_dot(glass, x, y) ? SPOT_ON : SPOT_OFF;
}

uint32_t picture_colour(const struct glass *glass, int x, int y, bool faint)
{
	enum spot spot = picture_spot(glass, x, y);
	uint32_t percent = spot == SPOT_OFF && faint ? FAINT_PERCENT : 0, colour = 0;

	if (spot == SPOT_ON)
		return glass->ink;
	for (int shift = 0; shift < 24; shift += 8) {
		uint32_t ink = glass->ink >> shift & 0xff, paper = glass->paper >> shift & 0xff;

		colour |= (ink * percent + paper * (100 - percent)) / 100 << shift;
	}
	return colour;
}
