/* bitmap.h: dots, one bit each. Bit 7 is leftmost. */
#ifndef COMMON_BITMAP_H
#define COMMON_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A bitmap is large enough for an image, an icon or a character. */
#define BITMAP_WIDTH_MAX 200
#define BITMAP_HEIGHT_MAX 65

struct bitmap {
	uint8_t rows[BITMAP_HEIGHT_MAX][BITMAP_WIDTH_MAX / 8];
};

/* A raster is large enough for a whole display. */
#define RASTER_WIDTH_MAX 256
#define RASTER_HEIGHT_MAX 256

struct raster {
	uint8_t rows[RASTER_HEIGHT_MAX][RASTER_WIDTH_MAX / 8];
};

static inline bool row_dot(const uint8_t *row, int x)
{
	return row[x / 8] & (0x80 >> (x % 8));
}

static inline void row_put(uint8_t *row, int x, bool on)
{
	uint8_t bit = (uint8_t)(0x80 >> (x % 8));

	row[x / 8] = (uint8_t)(on ? row[x / 8] | bit : row[x / 8] & ~bit);
}

/* Scales in down to width by height dots, and dithers the greys. It cannot enlarge. */
void bitmap_shrink(struct bitmap *out, int width, int height, const struct bitmap *in, int in_width,
		   int in_height);

/* On the wire dots are hexadecimal: row by row, each row in whole bytes. */
#define BITMAP_HEX_BYTES (2 * sizeof(struct bitmap) + 1)
#define RASTER_HEX_BYTES (2 * sizeof(struct raster) + 1)

void rows_format(const void *rows, size_t stride, int width, int height, char *out);
bool rows_parse(void *rows, size_t size, size_t stride, int width, int height, const char *hex);

/* These macros take a bitmap or a raster. bitmap_parse() returns false if the size is too large for
 * it, or if hex does not have exactly the digits for that size. */
#define bitmap_dot(dots, x, y) row_dot((dots)->rows[y], x)
#define bitmap_put(dots, x, y, on) row_put((dots)->rows[y], x, on)
#define bitmap_format(dots, width, height, out)                                                    \
	rows_format((dots)->rows, sizeof((dots)->rows[0]), width, height, out)
#define bitmap_parse(dots, width, height, hex)                                                     \
	rows_parse((dots)->rows, sizeof((dots)->rows), sizeof((dots)->rows[0]), width, height, hex)

#endif
