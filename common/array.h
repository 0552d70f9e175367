/* array.h: arrays that grow. */
#ifndef COMMON_ARRAY_H
#define COMMON_ARRAY_H

#include <stddef.h>

/* The members of a struct that holds one. Start from zeroed ones, and free the list. */
#define ARRAY_OF(type)                                                                             \
	type *list;                                                                                \
	size_t count, room

/* Gives a zeroed element at the end, which may move the others. NULL without memory. */
#define ARRAY_ADD(array)                                                                           \
	array_add(&(array)->list, &(array)->count, &(array)->room, sizeof(*(array)->list))

/* One past the last. An empty one may have no list to add 0 to. */
#define ARRAY_END(array) ((array)->list ? (array)->list + (array)->count : NULL)

void *array_add(void *list_pointer, size_t *count, size_t *room, size_t size);

#endif
