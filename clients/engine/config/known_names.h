/* known_names.h: check the names of values that a file mentions. */
#ifndef CLIENTS_ENGINE_CONFIG_KNOWN_NAMES_H
#define CLIENTS_ENGINE_CONFIG_KNOWN_NAMES_H

#include "common/ini/reader.h"

/* The names of the values that there can be, with a star for each list. */
struct known_names {
	const char *list[512];
	size_t count;
	const char *advice; /* for the end of an error */
};

void known_names_add(struct known_names *known, const char *const *names);

/* Returns false after reporting that it is not among them. */
bool known_names_check(const struct known_names *known, struct reader *reader, const char *key,
		       const char *name);

#endif
