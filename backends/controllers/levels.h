/* levels.h: the levels and colours that a file gives for a module. */
#ifndef BACKENDS_CONTROLLERS_LEVELS_H
#define BACKENDS_CONTROLLERS_LEVELS_H

#include "backends/module.h"
#include "common/ini/reader.h"

/* From 0 to 255. The lowest brightness is not dark. */
static inline uint8_t level_of_percent(int percent)
{
	return (uint8_t)divide_up(percent * INT64_C(255), 100);
}

/* All but the brightness, which is the display's. */
void levels_read(struct reader *reader, struct stored_levels *levels);

/* A name, or six hexadecimal digits. As the functions of reader.h. */
bool colour_read(struct reader *reader, const char *key, int *colour);

#endif
