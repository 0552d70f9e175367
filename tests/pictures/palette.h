/* palette.h: saves a picture as a PNG of 256 colours, which takes a third of the usual size. */
#ifndef TESTS_PICTURES_PALETTE_H
#define TESTS_PICTURES_PALETTE_H

#include <stdbool.h>
#include <stdint.h>

/* The pixels are 0xrrggbb, row by row. Reports a failure on standard error. */
bool save_with_palette(const uint32_t *pixels, int width, int height, const char *path);

#endif
