/* feed.h: the pictures of a display, as the daemon sends them. */
#ifndef CLIENTS_CTL_FEED_H
#define CLIENTS_CTL_FEED_H

#include "clients/common/cli.h"
#include "clients/common/remote.h"
#include "protocol/glass.h"

/* Both are as remote.h's functions. Close the remote even after an error. */
int feed_open(struct remote *remote, const struct cli *cli);

/* Reads one line. One of another kind leaves glass alone. */
int feed_read(struct remote *remote, struct glass *glass, int timeout_ms);

#endif
