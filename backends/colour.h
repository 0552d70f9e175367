/* colour.h: a colour in the configuration. */
#ifndef BACKENDS_COLOUR_H
#define BACKENDS_COLOUR_H

#include "common/ini/reader.h"

/* Reads a colour's name or six hexadecimal digits. Returns true if the key is there and valid. */
bool colour_read(struct reader *reader, const char *key, int *colour);

#endif
