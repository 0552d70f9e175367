/* keyboard.h: the terminal's keys, by the names that clients know. */
#ifndef CLIENTS_CTL_KEYBOARD_H
#define CLIENTS_CTL_KEYBOARD_H

#include <stddef.h>

#define KEY_NAME_BYTES 8

/* Takes one key from the front of what was read, and returns its length. name
 * is left empty for a key that has none. */
size_t keyboard_decode(const char *bytes, size_t count, char name[KEY_NAME_BYTES]);

#endif
