/* snapshots.h: the pictures of a display, as the daemon sends them. These are as remote.h's
 * functions.
 */
#ifndef CLIENTS_CTL_SNAPSHOTS_H
#define CLIENTS_CTL_SNAPSHOTS_H

#include "clients/common/remote.h"
#include "protocol/snapshot.h"

/* Asks for one picture. An empty name is the connection's own display. */
int feed_look(struct remote *remote, const char *display, struct glass *glass);

/* After display_watch: reads one line. One of another kind leaves glass alone. */
int feed_read(struct remote *remote, struct glass *glass);

#endif
