/* fallback.h: simpler characters to show in place of one that cannot be drawn.
 * Each function returns the character itself where it knows no other. */
#ifndef BACKENDS_FONT_FALLBACK_H
#define BACKENDS_FONT_FALLBACK_H

#include <stdint.h>
#include <uchar.h>

/* Looks the character up in a string of pairs. */
uint32_t fallback_lookup(const char32_t *pairs, uint32_t character);

/* A commoner character with the same shape: Cyrillic О to O, an en dash to a hyphen. */
uint32_t fallback_lookalike(uint32_t character);

/* The same letter without its accent or styling: é to e, ² to 2. */
uint32_t fallback_unaccented(uint32_t character);

/* An ASCII character that hints at it: Ж to Z, → to >. */
uint32_t fallback_ascii(uint32_t character);

#endif
