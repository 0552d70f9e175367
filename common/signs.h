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

#endif
