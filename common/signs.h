/* signs.h: the icons. Each is a character one column wide, so it can stand in any text. */
#ifndef COMMON_SIGNS_H
#define COMMON_SIGNS_H

#include <stddef.h>
#include <stdint.h>

struct sign {
	const char *name;
	uint32_t character;
	char plain; /* an ASCII stand-in, never '?' */
};

extern const struct sign signs[];
extern const size_t sign_count;

/* Ignores case. Returns NULL for an unknown name. */
const struct sign *sign_named(const char *name);

/* Returns NULL if the character is no icon. */
const struct sign *sign_of(uint32_t character);

/* Rewrites NFC text that still has its joiners and selectors, and returns the new length.
 * An emoji that has a like icon becomes that icon. Any other goes, with the blanks that
 * set it off, unless it is also a text symbol that the fonts have. ℃ and ℉ become two
 * characters each, as far as room, the capacity of chars, allows. */
size_t signs_translate(uint32_t *chars, size_t length, size_t room);

#endif
