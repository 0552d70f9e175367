/* library.h: loads a heavy library only in a run that needs it. */
#ifndef COMMON_LIBRARY_H
#define COMMON_LIBRARY_H

#include <stddef.h>

struct library_function {
	const char *name;
	void *pointer; /* the address of the variable that receives the function */
};

/* Loads the library for good, and looks up its functions. Returns NULL, or an error message. */
const char *library_load(const char *file, const struct library_function *functions, size_t count);

#endif
