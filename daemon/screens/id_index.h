/* id_index.h: find things by their id at a cost that does not grow with their number. */
#ifndef DAEMON_SCREENS_ID_INDEX_H
#define DAEMON_SCREENS_ID_INDEX_H

#include "daemon/process/quota.h"

/* Lies inside the thing that it stands for. */
struct id_node {
	struct id_node *next;
	const char *id;
	void *object;
};

/* Start from a zeroed one. It holds memory only while it is not empty. */
struct id_index {
	struct id_node **buckets;
	size_t size, count;
};

/* Returns false without memory. Ids may repeat. */
bool id_index_add(struct id_index *index, struct quota *quota, struct id_node *node, const char *id,
		  void *object);
void id_index_remove(struct id_index *index, struct quota *quota, struct id_node *node);

/* Returns a thing with the id, or NULL. *several, unless NULL, says whether there are more. */
void *id_index_find(const struct id_index *index, const char *id, bool *several);

#endif
