/* module_keys.h: the keys of a display that say which module it is. */
#ifndef DAEMON_CONFIG_MODULE_KEYS_H
#define DAEMON_CONFIG_MODULE_KEYS_H

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "protocol/ini/reader.h"

/* Sets the grid for a graphic module. Returns false if it is not even known which
 * controller is meant, and then the other keys cannot be checked. */
bool module_keys_read(struct reader *reader, struct module *module, struct grid *grid);

#endif
