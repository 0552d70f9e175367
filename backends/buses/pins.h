/* pins.h: the keys that name GPIO lines or a backpack's ports. */
#ifndef BACKENDS_BUSES_PINS_H
#define BACKENDS_BUSES_PINS_H

#include "backends/wiring.h"
#include "common/ini/reader.h"

/* Leaves pins alone unless the key is there and valid. "none" is valid if optional. */
bool pin_keys_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
		   struct pins *pins);
bool pin_keys_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		    struct pins *pins);

#endif
