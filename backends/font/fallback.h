/* fallback.h: simpler characters to show in place of one that cannot be drawn.
 * Each function returns the character itself where it knows no other. */
#ifndef BACKENDS_FONT_FALLBACK_H
#define BACKENDS_FONT_FALLBACK_H

#include <stdint.h>
#include <uchar.h>

/* Looks the character up among the first members of a string of pairs, and returns its partner. */
uint32_t fallback_lookup(const char32_t *pairs, uint32_t character);

/* Returns a commoner character with the same shape: Cyrillic О to O, an en dash to a hyphen. */
uint32_t fallback_lookalike(uint32_t character);

/* Returns the letter without its accent or styling: é to e, ² to 2. */
uint32_t fallback_unaccented(uint32_t character);

/* Returns an ASCII character that hints at the given one: Ж to Z, → to >. */
uint32_t fallback_ascii(uint32_t character);

#endif
