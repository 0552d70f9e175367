/* colour.h: a colour that a file gives. */
#ifndef BACKENDS_COLOUR_H
#define BACKENDS_COLOUR_H

#include "common/ini/reader.h"

/* A name, or six hexadecimal digits. As the functions of reader.h. */
bool colour_read(struct reader *reader, const char *key, int *colour);

#endif
