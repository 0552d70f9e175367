/* table.h: the buses that we have, and choosing one by the keys of a display. */
#ifndef BACKENDS_BUSES_TABLE_H
#define BACKENDS_BUSES_TABLE_H

#include "backends/wiring.h"

void bus_read(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
