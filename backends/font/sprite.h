/* sprite.h: a small picture, such as one character. */
#ifndef BACKENDS_FONT_SPRITE_H
#define BACKENDS_FONT_SPRITE_H

#include <stdbool.h>
#include <stdint.h>

#define SPRITE_SIZE_MAX 32

struct sprite {
	int width, height;
	uint32_t rows[SPRITE_SIZE_MAX]; /* bit 31 is leftmost */
};

/* Returns false for a position outside the sprite. */
static inline bool sprite_dot(const struct sprite *sprite, int x, int y)
{
	return x >= 0 && x < sprite->width && y >= 0 && y < sprite->height &&
	       (sprite->rows[y] << x >> 31);
}

/* Loads the sprite from rows of whole bytes, with bit 7 leftmost. */
void sprite_load(struct sprite *sprite, int width, int height, const uint8_t *bytes);

/* Shrinks the sprite to at most this size, by merging the lines that differ least. Unlike sampling,
 * that loses no stroke. */
void sprite_shrink(struct sprite *sprite, int width, int height);

/* Centres the sprite in a box of this size, which may also crop it. */
void sprite_centre(struct sprite *sprite, int width, int height);

#endif
