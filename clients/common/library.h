/* library.h: load a heavy library only in a run that needs it. */
#ifndef CLIENTS_COMMON_LIBRARY_H
#define CLIENTS_COMMON_LIBRARY_H

#include <stddef.h>

struct library_function {
	const char *name;
	void *pointer; /* to the variable that is to point to it */
};

/* Returns NULL, or why it cannot be loaded. It stays loaded. */
const char *library_load(const char *file, const struct library_function *functions, size_t count);

#endif
