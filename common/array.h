/* array.h: arrays that grow. */
#ifndef COMMON_ARRAY_H
#define COMMON_ARRAY_H

#include <stddef.h>

/* Declares a growing array inside a struct. A zeroed array is empty; its owner frees list. */
#define ARRAY_OF(type)                                                                             \
	type *list;                                                                                \
	size_t count, room

/* Appends a zeroed element and returns it, or NULL without memory. The others may move. */
#define ARRAY_ADD(array)                                                                           \
	array_add(&(array)->list, &(array)->count, &(array)->room, sizeof(*(array)->list))

/* Points past the last element. An empty array's list may be NULL, to which C cannot add 0. */
#define ARRAY_END(array) ((array)->list ? (array)->list + (array)->count : NULL)

void *array_add(void *list_pointer, size_t *count, size_t *room, size_t size);

#endif
