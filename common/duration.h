/* duration.h: a length of time as people write it. */
#ifndef COMMON_DURATION_H
#define COMMON_DURATION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)

#define DURATION_MAX_DAYS 3650

/* Reads numbers with their units, the largest first: 65us, 1.5ms, 1,5h, 10 min or 1h30m. Only
 * zero may go without a unit. */
bool duration_parse(const char *text, int64_t *ns);

/* Writes ns in the largest unit that divides it, and returns out. */
const char *duration_format(char *out, size_t size, int64_t ns);

#endif
