/* value_name.h: the names of values, and patterns for them.
 *
 * A name has parts with dots between them: cpu.percent, disk.root.free. In a pattern, * stands for
 * any one part, and a final ** stands for one or more parts. */
#ifndef COMMON_VALUE_NAME_H
#define COMMON_VALUE_NAME_H

#include <stdbool.h>
#include <stddef.h>

#define VALUE_NAME_BYTES 160
/* A template puts this before the name of a shared value. */
#define SHARED_PREFIX "shared."
#define SHARED_NAME_MAX 150

/* Either name may be a pattern. */
bool value_names_match(const char *a, const char *b);

/* For the pattern disk.*.free and the name disk.root.used, returns the length of "disk.root".
 * Returns 0 if the name does not match the pattern up to its last star. */
size_t value_item_length(const char *pattern, const char *name);

/* Compares as strcmp() does, but part by part, so that the values of one item stay together. */
int value_name_compare(const char *a, const char *b);

/* Returns NULL if the daemon's table can have this name or pattern, or else the reason. */
const char *shared_name_check(const char *name, bool is_pattern);

#endif
