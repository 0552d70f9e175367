#include "clients/engine/values/name_index.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

#define FIRST_SIZE 32

struct name_slot {
	uint32_t hash;
	uint32_t number; /* the place plus 1, or 0 in a free slot */
};

/* This is FNV-1a. Its high bits are folded in, since the low bits choose the slot. */
uint32_t name_hash(const char *name, size_t length)
{
	uint32_t hash = UINT32_C(2166136261);

	for (size_t i = 0; i < length; i++)
		hash = (hash ^ (uint8_t)name[i]) * UINT32_C(16777619);
	return hash ^ hash >> 16;
}

static void put(struct name_index *index, struct name_slot slot)
{
	size_t at = slot.hash & (index->size - 1);

	while (index->slots[at].number)
		at = (at + 1) & (index->size - 1);
	index->slots[at] = slot;
}

static void grow(struct name_index *index)
{
	struct name_index before = *index;

	index->size = before.size ? 2 * before.size : FIRST_SIZE;
	index->slots = or_exit(calloc(index->size, sizeof(*index->slots)));
	for (size_t i = 0; i < before.size; i++) {
		if (before.slots[i].number)
			put(index, before.slots[i]);
	}
	free(before.slots);
}

void name_index_add(struct name_index *index, uint32_t hash, size_t place)
{
	if (2 * ++index->count > index->size)
		grow(index);
	put(index, (struct name_slot){ hash, (uint32_t)place + 1 });
}

bool name_index_next(const struct name_index *index, struct name_search *search)
{
	while (index->count > 0) {
		struct name_slot slot =
			index->slots[(search->hash + search->step++) & (index->size - 1)];

		if (!slot.number)
			break;
		if (slot.hash == search->hash) {
			search->place = slot.number - 1;
			return true;
		}
	}
	return false;
}

void name_index_clear(struct name_index *index)
{
	if (index->count > 0)
		memset(index->slots, 0, index->size * sizeof(*index->slots));
	index->count = 0;
}

void name_index_free(struct name_index *index)
{
	free(index->slots);
	*index = (struct name_index){ 0 };
}
