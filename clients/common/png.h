/* png.h: writes snapshots and colour pictures as a PNG. libpng is loaded at first use. */
#ifndef CLIENTS_COMMON_PNG_H
#define CLIENTS_COMMON_PNG_H

#include <stdio.h>

#include "clients/connection/picture.h"

/* Returns false if the picture could not be made or written. */
bool snapshot_write_png(const struct snapshot *snapshot, FILE *out);

/* Saves one or more snapshots of one display as a single sheet. The path "-" is standard output.
 * Logs a failure, and returns the exit status. */
int snapshots_save_png(const struct snapshot *snapshots, size_t count, const char *path);
/* Does the same for complete pictures of one size. */
int pictures_save_png(const struct picture *pictures, size_t count, const char *path);

#endif
