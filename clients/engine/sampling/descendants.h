/* descendants.h: ends all that a command has started, whatever its process group or session. */
#ifndef CLIENTS_ENGINE_SAMPLING_DESCENDANTS_H
#define CLIENTS_ENGINE_SAMPLING_DESCENDANTS_H

#include <sys/types.h>

/* Kills up to 4096 processes below the ancestor, but not the ancestor itself. The ancestor must be
 * a child subreaper, so that orphans stay below it, and must start nothing meanwhile. */
void descendants_kill(pid_t ancestor);

#endif
