/* patterns.h: lists of shell patterns that people write, such as: md9, "/mnt/big disk", eth* */
#ifndef COMMON_PATTERNS_H
#define COMMON_PATTERNS_H

#include <stdbool.h>

#define PATTERN_BYTES 256

/* Copies the list's next pattern, less its quotes and trailing slashes, and moves *list on. Returns
 * false at the end of the list. */
bool patterns_next(const char **list, char pattern[PATTERN_BYTES]);

/* True if the pattern equals the name or globs it. Case matters only if the pattern is a path. */
bool pattern_matches(const char *pattern, const char *name);

/* Returns the index of the list's first pattern that matches the name, or -1. */
int patterns_find(const char *list, const char *name);

#endif
