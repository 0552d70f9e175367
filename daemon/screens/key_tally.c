#include "daemon/screens/key_tally.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

struct count {
	const char *name; /* it lies behind */
	int total, exclusive;
};

static int compare(const void *a, const void *b)
{
	return strcmp(((const struct count *)a)->name, ((const struct count *)b)->name);
}

static struct count *find(const struct key_tally *tally, const char *name)
{
	struct count **found = tfind(&(struct count){ .name = name }, &tally->root, compare);

	return found ? *found : NULL;
}

static struct count *add(struct key_tally *tally, const char *name)
{
	struct count *count = malloc(sizeof(*count) + strlen(name) + 1);

	if (!count)
		return NULL;
	*count = (struct count){ .name = memcpy(count + 1, name, strlen(name) + 1) };
	if (tsearch(count, &tally->root, compare))
		return count;
	free(count);
	return NULL;
}

void key_tally_count(struct key_tally *tally, const char *name, bool exclusive, int by)
{
	struct count *count = find(tally, name);

	if (!count && by > 0)
		count = add(tally, name);
	if (!count)
		return;
	count->total += by;
	count->exclusive += exclusive * by;
	if (count->total > 0)
		return;
	tdelete(count, &tally->root, compare);
	free(count);
}

bool key_tally_conflicts(const struct key_tally *tally, const char *name, bool exclusive)
{
	const struct count *count = find(tally, name);

	return count && (exclusive || count->exclusive > 0);
}
