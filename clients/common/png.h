/* png.h: a snapshot as a PNG, in its module's colours. */
#ifndef CLIENTS_COMMON_PNG_H
#define CLIENTS_COMMON_PNG_H

#include <stdio.h>

#include "protocol/snapshot.h"

bool snapshot_write_png(const struct snapshot *snapshot, FILE *out);

#endif
