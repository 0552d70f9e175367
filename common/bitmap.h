/* bitmap.h: the dots of the largest display, one bit each. */
#ifndef COMMON_BITMAP_H
#define COMMON_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BITMAP_WIDTH_MAX 200
#define BITMAP_HEIGHT_MAX 65

struct bitmap {
	uint8_t rows[BITMAP_HEIGHT_MAX][BITMAP_WIDTH_MAX / 8]; /* bit 7 is leftmost */
};

static inline bool bitmap_dot(const struct bitmap *bitmap, int x, int y)
{
	return bitmap->rows[y][x / 8] & (0x80 >> (x % 8));
}

static inline void bitmap_put(struct bitmap *bitmap, int x, int y, bool on)
{
	uint8_t bit = (uint8_t)(0x80 >> (x % 8)), *byte = &bitmap->rows[y][x / 8];

	*byte = (uint8_t)(on ? *byte | bit : *byte & ~bit);
}

/* Averages an area of in for each dot of out, and dithers the greys. out is no larger than in. */
void bitmap_shrink(struct bitmap *out, int width, int height, const struct bitmap *in, int in_width,
		   int in_height);

/* On the wire a bitmap is hexadecimal: row by row, each row in whole bytes. */
#define BITMAP_HEX_BYTES (2 * sizeof(struct bitmap) + 1)

void bitmap_format(const struct bitmap *bitmap, int width, int height, char out[BITMAP_HEX_BYTES]);

/* Returns false unless the size is within the limits and hex has exactly its digits. */
bool bitmap_parse(struct bitmap *bitmap, int width, int height, const char *hex);

#endif
