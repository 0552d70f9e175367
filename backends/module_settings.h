/* module_settings.h: the keys of a display that say which module it is. */
#ifndef BACKENDS_MODULE_SETTINGS_H
#define BACKENDS_MODULE_SETTINGS_H

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "common/ini/reader.h"

/* Sets the grid for a graphic module. Returns false if it is not even known which
 * controller is meant, and then the other keys cannot be checked. */
bool module_read(struct reader *reader, struct module *module, struct grid *grid);

#endif
