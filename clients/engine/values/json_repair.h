/* json_repair.h: turns the near-JSON that small devices print into JSON, so that one odd field does
 * not spoil the others. */
#ifndef CLIENTS_ENGINE_VALUES_JSON_REPAIR_H
#define CLIENTS_ENGINE_VALUES_JSON_REPAIR_H

#include <stddef.h>

/* Returns a string that the caller frees. It ends where the input has a NUL outside a string.
 *
 * A bare word such as nan, a number that is too large, and a value that is left out become null.
 * Numbers such as +1, .5 and 007 are rewritten, and a comma before a closing bracket is dropped. In
 * a string, bytes that are not UTF-8 count as Latin-1, and controls and stray backslashes are
 * escaped. A document that was cut short stays invalid. */
char *json_repair(const char *bytes, size_t size);

#endif
