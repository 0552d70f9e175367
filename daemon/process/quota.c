#include "daemon/process/quota.h"

#include <errno.h>
#include <stdlib.h>

bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes)
{
	size_t bytes = quota->bytes - old_bytes + new_bytes;

	if (bytes > (size_t)CLIENT_MEMORY_MAX_MIB << 20)
		return false;
	quota->bytes = bytes;
	return true;
}

int quota_allocate(struct quota *quota, size_t bytes, void **memory)
{
	if (!quota_change(quota, 0, bytes))
		return -EDQUOT;
	*memory = calloc(1, bytes);
	if (!*memory)
		quota_change(quota, bytes, 0);
	return *memory ? 0 : -ENOMEM;
}

void quota_release(struct quota *quota, size_t bytes, void *memory)
{
	quota_change(quota, bytes, 0);
	free(memory);
}
