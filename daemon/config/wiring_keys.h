/* wiring_keys.h: the keys of a display that say how it is attached. */
#ifndef DAEMON_CONFIG_WIRING_KEYS_H
#define DAEMON_CONFIG_WIRING_KEYS_H

#include "backends/module.h"
#include "backends/wiring.h"
#include "protocol/ini/reader.h"

void wiring_keys_read(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
