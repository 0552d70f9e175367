/* photo.h: a glass as a PNG, in its module's colours. */
#ifndef CLIENTS_CTL_PHOTO_H
#define CLIENTS_CTL_PHOTO_H

#include <stdio.h>

#include "protocol/glass.h"

bool photo_write(const struct glass *glass, FILE *out);

#endif
