/* preview.h: draws every page as a module would show it, for --preview. */
#ifndef CLIENTS_STATS_PREVIEW_H
#define CLIENTS_STATS_PREVIEW_H

#include "clients/engine/engine.h"

/* Saves a PNG at path. The engine must have sampled its values, and must not be attached to a
 * connection. Returns the exit status. */
int preview_write(struct engine *engine, const char *module, const char *path);

#endif
