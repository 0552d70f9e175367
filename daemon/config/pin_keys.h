/* pin_keys.h: the keys that name GPIO lines or a backpack's ports. */
#ifndef DAEMON_CONFIG_PIN_KEYS_H
#define DAEMON_CONFIG_PIN_KEYS_H

#include "backends/wiring.h"
#include "protocol/ini/reader.h"

/* Leaves pins alone unless the key is there and valid. "none" is valid if optional. */
bool pin_keys_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
		   struct pins *pins);
bool pin_keys_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		    struct pins *pins);

#endif
