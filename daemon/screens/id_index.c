#include "daemon/screens/id_index.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/hash.h"

#define FIRST_SIZE 4
#define BUCKET_BYTES sizeof(struct id_node *)

/* A client could choose ids that collide, but the limits on screens and widgets bound the cost. */
static struct id_node **bucket(const struct id_index *index, const char *id)
{
	uint64_t hash = HASH_START;

	/* The hash leaves out the bit that tells a letter's case. */
	for (; *id; id++)
		hash = hash_mix(hash, (uint8_t)*id | 0x20);
	return &index->buckets[(hash ^ hash >> 32) & (index->size - 1)];
}

static void link_node(struct id_index *index, struct id_node *node)
{
	struct id_node **head = bucket(index, node->id);

	node->next = *head;
	*head = node;
}

static bool grow(struct id_index *index, struct quota *quota)
{
	struct id_index old = *index;
	size_t size = old.size ? 2 * old.size : FIRST_SIZE;
	struct id_node **buckets = calloc(size, BUCKET_BYTES);

	if (!buckets)
		return false;
	*index = (struct id_index){ buckets, size, old.count };
	for (size_t i = 0; i < old.size; i++) {
		for (struct id_node *node = old.buckets[i], *next; node; node = next) {
			next = node->next;
			link_node(index, node);
		}
	}
	free(old.buckets);
	quota_force(quota, old.size * BUCKET_BYTES, size * BUCKET_BYTES);
	return true;
}

bool id_index_add(struct id_index *index, struct quota *quota, struct id_node *node, const char *id,
		  void *object)
{
	if (index->count == index->size && !grow(index, quota))
		return false;
	*node = (struct id_node){ .id = id, .object = object };
	link_node(index, node);
	index->count++;
	return true;
}

void id_index_remove(struct id_index *index, struct quota *quota, struct id_node *node)
{
	struct id_node **link = bucket(index, node->id);

	while (*link != node)
		link = &(*link)->next;
	*link = node->next;
	if (--index->count > 0)
		return;
	free(index->buckets);
	quota_force(quota, index->size * BUCKET_BYTES, 0);
	*index = (struct id_index){ 0 };
}

static const struct id_node *find_from(const struct id_node *node, const char *id)
{
	while (node && strcmp(node->id, id) != 0)
		node = node->next;
	return node;
}

void *id_index_find(const struct id_index *index, const char *id, bool *several)
{
	const struct id_node *node = index->size ? find_from(*bucket(index, id), id) : NULL;

	if (several)
		*several = node && find_from(node->next, id);
	return node ? node->object : NULL;
}

void *id_index_find_any_case(const struct id_index *index, const char *id)
{
	void *found = NULL;

	for (const struct id_node *node = index->size ? *bucket(index, id) : NULL; node;
	     node = node->next) {
		if (strcmp(node->id, id) == 0)
			return node->object;
		if (strcasecmp(node->id, id) == 0)
			found = node->object;
	}
	return found;
}
