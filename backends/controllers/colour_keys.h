/* colour_keys.h: the keys that every colour screen has. */
#ifndef BACKENDS_CONTROLLERS_COLOUR_KEYS_H
#define BACKENDS_CONTROLLERS_COLOUR_KEYS_H

#include "backends/module.h"
#include "common/ini/reader.h"

/* No screen is less than this many dots wide or high. */
#define DOTS_MIN 32

/* Reads rotate into module->quarter_turns. */
void colour_read_rotation(struct reader *reader, struct module *module);

/* Reads theme and the keys of the mono look. The module's width and height are in pixels before the
 * call, and in dots after it. */
void colour_read_look(struct reader *reader, struct module *module);

/* The read_keys() of a module whose size is that of its unturned picture. It does both of the
 * above. */
void colour_read_preset(struct reader *reader, struct module *module);

#endif
