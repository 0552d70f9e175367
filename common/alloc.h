/* alloc.h: small allocations in the clients. A client that cannot have even those exits, and its
 * unit starts it again. The daemon does not use this file. */
#ifndef COMMON_ALLOC_H
#define COMMON_ALLOC_H

#include <stddef.h>

/* Returns a pointer that is not NULL, or exits with "out of memory". */
void *or_exit(void *pointer);
void *duplicate(const void *object, size_t size);

/* Allocates a struct with this initializer. */
#define NEW(type, ...) ((type *)duplicate(&(type){ __VA_ARGS__ }, sizeof(type)))

#endif
