#include "common/library.h"

#include <dlfcn.h>
#include <string.h>

const char *library_load(const char *file, const struct library_function *functions, size_t count)
{
	void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);

	for (size_t i = 0; library && i < count; i++) {
		void *function = dlsym(library, functions[i].name);

		if (!function)
			return dlerror();
		memcpy(functions[i].pointer, &function, sizeof(function));
	}
	return library ? NULL : dlerror();
}
