/* module_keys.h: the keys of a display that say which module it is. */
#ifndef DAEMON_CONFIG_MODULE_KEYS_H
#define DAEMON_CONFIG_MODULE_KEYS_H

#include "backends/module.h"
#include "daemon/config/reader.h"

/* Always leaves a usable module, so that the other keys can be checked after an error. */
void module_keys_read(struct reader *reader, struct module *module);

#endif
