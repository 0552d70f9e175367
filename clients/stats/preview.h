/* preview.h: a picture of every page as a module would show it. */
#ifndef CLIENTS_STATS_PREVIEW_H
#define CLIENTS_STATS_PREVIEW_H

#include "clients/engine/engine.h"

/* The session has its values, and no server. Returns the exit status. */
int preview_write(struct session *session, const char *module, const char *path);

#endif
