#include "clients/common/geometry.h"

#define MARGIN 2
#define FAINT_PERCENT 8

static int span(int dots, int gap_every)
{
	return MARGIN + dots + (gap_every ? (dots - 1) / gap_every : 0) + MARGIN;
}

int geometry_width(const struct snapshot *snapshot)
{
	return span(snapshot->width, snapshot->gap_every_x);
}

int geometry_height(const struct snapshot *snapshot)
{
	return span(snapshot->height, snapshot->gap_every_y);
}

/* Returns the index of the dot at a position along one axis, or -1 in a margin or a gap. */
static int dot_at(int position, int dots, int gap_every)
{
	position -= MARGIN;
	if (position < 0 || (gap_every && position % (gap_every + 1) == gap_every))
		return -1;
	if (gap_every)
		position -= position / (gap_every + 1);
	return position < dots ? position : -1;
}

enum spot geometry_spot(const struct snapshot *snapshot, int x, int y)
{
	x = dot_at(x, snapshot->width, snapshot->gap_every_x);
	y = dot_at(y, snapshot->height, snapshot->gap_every_y);
	if (x < 0 || y < 0)
		return SPOT_BARE;
	return bitmap_dot(&snapshot->dots, x, y) ? SPOT_ON : SPOT_OFF;
}

/* Blends this percentage of the colour into the background. */
static uint32_t colour_mix(uint32_t colour, uint32_t background, uint32_t percent)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8)
		mixed |= ((colour >> shift & 0xff) * percent +
			  (background >> shift & 0xff) * (100 - percent)) /
				 100
			 << shift;
	return mixed;
}

uint32_t geometry_colour(const struct snapshot *snapshot, int x, int y, bool faint)
{
	enum spot spot = geometry_spot(snapshot, x, y);

	if (spot == SPOT_ON)
		return snapshot->ink;
	return colour_mix(snapshot->ink, snapshot->paper,
			  spot == SPOT_OFF && faint ? FAINT_PERCENT : 0);
}

void geometry_paint(uint8_t *pixels, size_t stride, const struct snapshot *snapshot)
{
	int width = geometry_width(snapshot) * GEOMETRY_PITCH,
	    height = geometry_height(snapshot) * GEOMETRY_PITCH;

	for (int y = 0; y < height; y++) {
		uint8_t *at = pixels + 3 * stride * (size_t)y;

		for (int x = 0; x < width; x++) {
			bool gap = x % GEOMETRY_PITCH == GEOMETRY_PITCH - 1 ||
				   y % GEOMETRY_PITCH == GEOMETRY_PITCH - 1;
			uint32_t colour = geometry_colour(snapshot, x / GEOMETRY_PITCH,
							  y / GEOMETRY_PITCH, true);

			if (gap)
				colour = colour_mix(colour, snapshot->paper, 50);
			*at++ = (uint8_t)(colour >> 16);
			*at++ = (uint8_t)(colour >> 8);
			*at++ = (uint8_t)colour;
		}
	}
}
