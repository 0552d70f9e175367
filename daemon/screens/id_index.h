/* id_index.h: a hash table that finds objects by their id. */
#ifndef DAEMON_SCREENS_ID_INDEX_H
#define DAEMON_SCREENS_ID_INDEX_H

#include "daemon/process/quota.h"

/* Each indexed object embeds a node. */
struct id_node {
	struct id_node *next;
	const char *id;
	void *object;
};

/* A zeroed index is empty. An empty index holds no memory, so it needs no freeing. */
struct id_index {
	struct id_node **buckets;
	size_t size, count;
};

/* Borrows id, which may repeat. The buckets are charged to quota. Returns false without memory. */
bool id_index_add(struct id_index *index, struct quota *quota, struct id_node *node, const char *id,
		  void *object);
void id_index_remove(struct id_index *index, struct quota *quota, struct id_node *node);

/* Returns an object with the id, or NULL. *several, unless NULL, says whether there are more. */
void *id_index_find(const struct id_index *index, const char *id, bool *several);

/* Returns an object with exactly this id, or else one whose id differs only in case, or NULL. */
void *id_index_find_any_case(const struct id_index *index, const char *id);

#endif
