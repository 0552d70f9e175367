#include "backends/font/sprite.h"

void sprite_load(struct sprite *sprite, int width, int height, const uint8_t *bytes)
{
	*sprite = (struct sprite){ .width = width, .height = height };
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x += 8)
			sprite->rows[y] |= (uint32_t)*bytes++ << (24 - x);
	}
}

static void transpose(struct sprite *sprite)
{
	struct sprite turned = { .width = sprite->height, .height = sprite->width };

	for (int y = 0; y < turned.height; y++) {
		for (int x = 0; x < turned.width; x++)
			turned.rows[y] |= (uint32_t)sprite_dot(sprite, y, x) << (31 - x);
	}
	*sprite = turned;
}

/* The harm in merging row y with the next: the dots that change, and far more
 * for each gap between two strokes that closes. */
static int merge_cost(const struct sprite *sprite, int y)
{
	uint32_t above = y > 0 ? sprite->rows[y - 1] : 0, first = sprite->rows[y],
		 second = sprite->rows[y + 1];
	uint32_t below = y + 2 < sprite->height ? sprite->rows[y + 2] : 0;
	uint32_t closed = (above & ~first & second) | (first & ~second & below);

	return __builtin_popcount(first ^ second) + 4 * __builtin_popcount(closed);
}

static void shrink_rows(struct sprite *sprite, int height)
{
	int merges[SPRITE_SIZE_MAX] = { 0 }; /* to spread the merges out evenly */

	while (sprite->height > height) {
		int best = 0, least = INT32_MAX;

		for (int y = 0; y + 1 < sprite->height; y++) {
			int cost = merge_cost(sprite, y) + 4 * (merges[y] + merges[y + 1]);

			if (cost < least) {
				least = cost;
				best = y;
			}
		}
		sprite->rows[best] |= sprite->rows[best + 1];
		merges[best] += merges[best + 1] + 1;
		sprite->height--;
		for (int y = best + 1; y < sprite->height; y++) {
			sprite->rows[y] = sprite->rows[y + 1];
			merges[y] = merges[y + 1];
		}
	}
}

void sprite_shrink(struct sprite *sprite, int width, int height)
{
	shrink_rows(sprite, height);
	if (sprite->width <= width)
		return;
	transpose(sprite);
	shrink_rows(sprite, width);
	transpose(sprite);
}

void sprite_centre(struct sprite *sprite, int width, int height)
{
	struct sprite box = { .width = width, .height = height };
	int left = (width - sprite->width) / 2, top = (height - sprite->height + 1) / 2;

	for (int y = 0; y < height; y++) {
		uint32_t row = y >= top && y - top < sprite->height ? sprite->rows[y - top] : 0;

		box.rows[y] = left >= 0 ? row >> left : row << -left;
	}
	*sprite = box;
}
