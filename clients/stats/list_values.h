/* list_values.h: the output of --values. */
#ifndef CLIENTS_STATS_LIST_VALUES_H
#define CLIENTS_STATS_LIST_VALUES_H

#include <stdio.h>

#include "clients/engine/values/value_lookup.h"

/* Prints a line for each value: its name, its number or text, and its unit. The first own_count
 * sets are the user's values, and each of those that is empty is printed as "n/a". */
void list_values(const struct value_lookup *lookup, size_t own_count, FILE *out);

#endif
