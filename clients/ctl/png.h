/* png.h: a glass as a PNG, in its module's colours. */
#ifndef CLIENTS_CTL_PNG_H
#define CLIENTS_CTL_PNG_H

#include <stdio.h>

#include "protocol/snapshot.h"

bool photo_write(const struct glass *glass, FILE *out);

#endif
