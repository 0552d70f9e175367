/* name_index.h: finds the places in a list at which a name may be, by the name's hash. The caller
 * keeps the names, and compares them. */
#ifndef CLIENTS_ENGINE_VALUES_NAME_INDEX_H
#define CLIENTS_ENGINE_VALUES_NAME_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A zeroed index is empty. */
struct name_index {
	struct name_slot *slots;
	size_t count, size;
};

/* A search starts with the hash, and with the rest zeroed. */
struct name_search {
	uint32_t hash;
	size_t step;
	size_t place; /* the latest result */
};

uint32_t name_hash(const char *name, size_t length);

void name_index_add(struct name_index *index, uint32_t hash, size_t place);
/* Moves to the next place that was added with the search's hash. Returns false after the last. */
bool name_index_next(const struct name_index *index, struct name_search *search);
/* Empties the index, and keeps its memory. */
void name_index_clear(struct name_index *index);
void name_index_free(struct name_index *index);

#endif
