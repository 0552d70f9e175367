/* suggest.h: help with a word that is not among the known ones. */
#ifndef COMMON_INI_SUGGEST_H
#define COMMON_INI_SUGGEST_H

#include <stddef.h>
#include <stdint.h>

#define SUGGESTION_MAX 400

/* Counts the letters to add, drop, change or swap to get from a to b, whatever their case. It looks
 * at the first 32 bytes of each. */
int64_t edit_distance(const char *a, const char *b);

/* Writes 'did you mean "x"?' if a name is near, else 'use one of: ...'. Returns out. */
const char *suggest(char out[SUGGESTION_MAX], const char *word, const char *const *names,
		    size_t count);

/* Returns the name that is most like the word, however unlike. count must be at least 1. */
const char *suggest_nearest(const char *word, const char *const *names, size_t count);

#endif
