/* pixel_runs.h: the text in which colour pixels travel. A pixel is "rrggbb", and "rrggbb*12," is a
 * run of twelve. */
#ifndef PROTOCOL_PIXEL_RUNS_H
#define PROTOCOL_PIXEL_RUNS_H

#include <stddef.h>
#include <stdint.h>

/* A part of a picture has at most this much text and this many pixels, so that neither end spends
 * long on it. */
#define PICTURE_PART_BYTES 16000
#define PICTURE_PART_PIXELS 131072
#define PIXEL_RUN_BYTES_MAX 28

/* Writes one run without a NUL, and returns its end. */
char *pixel_run_put(char *out, uint32_t colour, size_t count);

/* Writes three bytes of RGB for each pixel. Returns the number of pixels, or 0 if the text is
 * malformed or has more pixels than room. */
size_t pixel_runs_read(const char *text, uint8_t *rgb, size_t room);

#endif
