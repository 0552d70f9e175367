/* patterns.h: lists of shell patterns that people write, such as: md9, "/mnt/big disk", eth* */
#ifndef COMMON_PATTERNS_H
#define COMMON_PATTERNS_H

#include <stdbool.h>
#include <stddef.h>

#define PATTERN_BYTES 256

/* Copies the next one, less its quotes and any slashes at its end, and moves *list on. Returns
 * false at the end. */
bool patterns_next(const char **list, char pattern[PATTERN_BYTES]);

/* True if it is the name itself, or matches it as the shell would, in any case unless it is a path.
 */
bool pattern_matches(const char *pattern, const char *name);

/* The place in the list of the first that matches, or -1. */
int patterns_find(const char *list, const char *name);

#endif
