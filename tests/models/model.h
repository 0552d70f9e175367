/* model.h: what the strict models of colour screens share.
 * A model is a plain struct without pointers, so it may lie in shared memory. It is too large for
 * the stack. Its `violation` holds the first broken rule, or is empty. */
#ifndef TESTS_MODELS_MODEL_H
#define TESTS_MODELS_MODEL_H

#include <stdint.h>

#include "common/util.h"

#define MODEL_VIOLATION_SIZE 160

/* The colour of a pixel that nobody has painted. No screen can be sent this colour. */
#define MODEL_UNPAINTED UINT32_C(0xfe01fe)

/* Both record a violation unless there is one already; the second does if got_ns is too little. */
void model_complain(char *violation, const char *format, ...) PRINTF_LIKE(2, 3);
void model_require(char *violation, const char *what, int64_t got_ns, int64_t least_ns);

/* Returns 0xRRGGBB. Each channel's high bits are repeated below it, so white is 0xffffff. */
uint32_t model_rgb565(unsigned pixel);

/* Takes a point of a picture that is turned clockwise by quarter turns, and moves it to its place
 * on the unturned glass of this size. */
void model_turn(int turns, int width, int height, int *x, int *y);

#endif
