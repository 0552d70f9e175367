/* png.h: writes snapshots as a PNG, in their module's colours. libpng is loaded at first use. */
#ifndef CLIENTS_COMMON_PNG_H
#define CLIENTS_COMMON_PNG_H

#include <stdio.h>

#include "protocol/snapshot.h"

/* Returns false if the picture could not be made or written. */
bool snapshot_write_png(const struct snapshot *snapshot, FILE *out);

/* Saves one or more snapshots of one display as a single sheet. The path "-" is standard output.
 * Logs a failure, and returns the exit status. */
int snapshots_save_png(const struct snapshot *snapshots, size_t count, const char *path);

#endif
