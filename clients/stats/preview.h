/* preview.h: draws every page as a module would show it, for --preview. */
#ifndef CLIENTS_STATS_PREVIEW_H
#define CLIENTS_STATS_PREVIEW_H

#include "clients/engine/engine.h"

/* The engine must have its values, and be detached. Returns the exit status. */
int preview_write(struct engine *engine, const char *module, const char *path);

#endif
