/* icon_names.h: the icons. Each is a character one column wide, so it can stand in any text. */
#ifndef COMMON_ICON_NAMES_H
#define COMMON_ICON_NAMES_H

#include <stddef.h>
#include <stdint.h>

struct named_icon {
	const char *name;
	uint32_t character;
	char fallback; /* an ASCII stand-in, never '?' */
};

extern const struct named_icon named_icons[];
extern const size_t named_icon_count;

/* Returns the icon with this name, whatever its case, or NULL. A name such as mdi:thermometer gives
 * the icon that looks like it. Send the icon's own name to a daemon, which may be too old for
 * those. */
const struct named_icon *icon_by_name(const char *name);

/* Returns NULL if the character is no icon. */
const struct named_icon *icon_by_character(uint32_t character);

/* Replaces emoji with icons in NFC text that still has its joiners and selectors, and returns the
 * new length. An emoji with no matching icon is removed with the blanks that set it off, unless the
 * fonts have it as a text symbol. ℃ and ℉ become two characters each, as far as room, the capacity
 * of chars, allows. */
size_t icons_from_emoji(uint32_t *chars, size_t length, size_t room);

#endif
