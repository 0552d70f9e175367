/* snapshots.h: get the snapshots of a display. These are as remote.h's functions. */
#ifndef CLIENTS_COMMON_SNAPSHOTS_H
#define CLIENTS_COMMON_SNAPSHOTS_H

#include "clients/common/remote.h"
#include "protocol/snapshot.h"

/* Asks for one picture. An empty name is the connection's own display. */
int snapshot_fetch(struct remote *remote, const char *display, struct snapshot *snapshot);

/* After display_watch: reads one line. One of another kind leaves the snapshot alone. */
int snapshot_receive(struct remote *remote, struct snapshot *snapshot);

#endif
