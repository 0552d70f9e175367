#include "common/patterns.h"

#include <fnmatch.h>
#include <string.h>

#define SEPARATORS ", \t"

/* A number after a blank belongs to the name before it, as in NVMe 2. */
static bool ends_pattern(const char *at)
{
	size_t digits = *at == ' ' ? strspn(at + 1, "0123456789") : 0;

	return strchr(SEPARATORS, *at) && !(digits > 0 && strchr(SEPARATORS, at[1 + digits]));
}

bool patterns_next(const char **list, char pattern[PATTERN_BYTES])
{
	const char *at = *list + strspn(*list, SEPARATORS);
	bool quoted = *at && strchr("\"'", *at) && strchr(at + 1, *at);
	const char *end = quoted ? strchr(at + 1, *at) : NULL;
	size_t length = 0;

	if (!*at)
		return false;
	for (at += quoted; quoted ? at < end : !ends_pattern(at); at++) {
		/* fstab writes a blank as \040, and the shell as a backslash and a blank. */
		size_t escape = strncmp(at, "\\040", 4) == 0 ? 3 : strncmp(at, "\\ ", 2) == 0;

		if (length < PATTERN_BYTES - 1)
			pattern[length++] = (char)(escape ? ' ' : *at);
		at += escape;
	}
	while (length > 1 && pattern[length - 1] == '/')
		length--;
	pattern[length] = '\0';
	*list = at + quoted;
	return true;
}

bool pattern_matches(const char *pattern, const char *name)
{
	return name[0] && (strcmp(pattern, name) == 0 ||
			   fnmatch(pattern, name, pattern[0] == '/' ? 0 : FNM_CASEFOLD) == 0);
}

int patterns_find(const char *list, const char *name)
{
	char pattern[PATTERN_BYTES];

	for (int place = 0; patterns_next(&list, pattern); place++) {
		if (pattern_matches(pattern, name))
			return place;
	}
	return -1;
}
