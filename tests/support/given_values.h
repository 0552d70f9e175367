/* given_values.h: values that a test states, in the sets of the probes that would publish them. */
#ifndef TESTS_SUPPORT_GIVEN_VALUES_H
#define TESTS_SUPPORT_GIVEN_VALUES_H

#include "clients/engine/values/value_lookup.h"

/* Replaces them all. Each line is a name, a blank, and a number, a text or "(stale)". The user's
 * own are shed, ads, nas and the list busy. */
const struct value_lookup *values_give(const char *format, ...) PRINTF_LIKE(1, 2);

/* Adds more, or changes them. They count as taken again. */
void values_change(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
