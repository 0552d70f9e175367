/* table.h: the keys of a display that say how it is attached. */
#ifndef BACKENDS_BUSES_TABLE_H
#define BACKENDS_BUSES_TABLE_H

#include "backends/module.h"
#include "backends/wiring.h"
#include "common/ini/reader.h"

void wiring_keys_read(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
