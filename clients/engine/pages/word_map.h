/* word_map.h: the words that a template shows in place of a value, as in {door|map true=shut}. */
#ifndef CLIENTS_ENGINE_PAGES_WORD_MAP_H
#define CLIENTS_ENGINE_PAGES_WORD_MAP_H

#include "clients/engine/values/values.h"

/* A zeroed map is empty. */
struct word_map {
	ARRAY_OF(struct mapped_word {
		char *key; /* NULL for the fallback */
		char *word;
	});
};

/* Parses pairs such as 1=on "on battery"=icon:warning *=other, up to a | outside quotes. Moves
 * *text past that |, or sets it to NULL at the end. Returns false with the cause in error. Call
 * word_map_free() even after a failure. */
bool word_map_parse(struct word_map *map, char **text, char *error, size_t error_size);
void word_map_free(struct word_map *map);

/* Returns the word of the first key that equals the text, in any case, or the number; or NULL. */
const char *word_map_find(const struct word_map *map, const char *text, double number);

/* Returns the word for a stale value, or NULL. Its key is "stale", or else a word such as
 * "unavailable", which a source turns into a stale value. */
const char *word_map_find_stale(const struct word_map *map);

/* Returns the word for all other values, or NULL. */
const char *word_map_fallback(const struct word_map *map);

#endif
