#include "common/array.h"

#include <stdlib.h>
#include <string.h>

void *array_add(void *list_pointer, size_t *count, size_t *room, size_t size)
{
	char *list;

	memcpy(&list, list_pointer, sizeof(list));
	if (*count == *room) {
		list = reallocarray(list, 2 * *room + 4, size);
		if (!list)
			return NULL;
		memcpy(list_pointer, &list, sizeof(list));
		*room = 2 * *room + 4;
	}
	return memset(list + (*count)++ * size, 0, size);
}
