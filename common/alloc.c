#include "common/alloc.h"

#include <stdlib.h>

#include "common/log.h"

void *or_exit(void *pointer)
{
	if (!pointer) {
		log_info("out of memory");
		exit(EXIT_FAILURE);
	}
	return pointer;
}

void *duplicate(const void *object, size_t size)
{
	return memcpy(or_exit(malloc(size)), object, size);
}
