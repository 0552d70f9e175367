#include "daemon/process/quota.h"

#include <errno.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/log.h"

static size_t total_bytes;

static size_t share_bytes(const struct budget *budget, enum share share)
{
	static const size_t sixteenths[] = {
		[SHARE_SPARE] = 8, [SHARE_LARGE] = 12, [SHARE_SMALL] = 15, [SHARE_CONTROL] = 16
	};

	return budget->limit / 16 * sixteenths[share];
}

static void set_excess(struct budget *budget, int64_t most)
{
	int64_t over = (int64_t)budget->used - (int64_t)share_bytes(budget, SHARE_LARGE);
	size_t excess = (size_t)max64(min64(over, most), 0);

	if (excess > budget->excess)
		log_warning(
			"memory_limit: %zu KiB are in use, over three quarters of %zu MiB; nothing "
			"is removed, but only small clients and the control socket get more memory",
			budget->used >> 10, budget->limit >> 20);
	budget->excess = excess;
}

void budget_set_limit(struct budget *budget, int mib)
{
	int64_t ceiling = (int64_t)budget->limit + (int64_t)budget->excess;

	budget->limit = (size_t)mib << 20;
	snprintf(budget->error, sizeof(budget->error),
		 "More memory than the memory_limit of %d MiB leaves for all clients together",
		 mib);
	set_excess(budget, ceiling - (int64_t)budget->limit);
}

void budget_accept_use(struct budget *budget)
{
	set_excess(budget, INT64_MAX);
}

bool budget_has_room(const struct budget *budget, size_t bytes, enum share share)
{
	return share == SHARE_ANY ||
	       budget->used + bytes <=
		       share_bytes(budget, share) + (share >= SHARE_SMALL ? budget->excess : 0);
}

/* The C library adds a header to each block, and rounds up to 16 bytes with a minimum of 32. */
size_t heap_bytes(size_t bytes)
{
	return bytes ? (size_t)max64((int64_t)(bytes + sizeof(size_t) + 15) / 16 * 16, 32) : 0;
}

size_t heap_block_bytes(void *memory)
{
	return memory ? heap_bytes(malloc_usable_size(memory)) : 0;
}

bool quota_admits(struct quota *quota, size_t bytes)
{
	size_t total = quota->bytes + bytes;
	bool small = total <= quota->small_bytes && quota->share < SHARE_SMALL;

	if (total > (size_t)CLIENT_MEMORY_MAX_MIB << 20)
		quota->error = "More memory than the limit of " STRING_OF(
			CLIENT_MEMORY_MAX_MIB) " MiB for a client";
	else if (quota->budget &&
		 !budget_has_room(quota->budget, bytes, small ? SHARE_SMALL : quota->share))
		quota->error = quota->budget->error;
	else
		return true;
	return false;
}

void quota_force(struct quota *quota, size_t old_bytes, size_t new_bytes)
{
	quota->bytes += new_bytes - old_bytes;
	if (!quota->budget)
		return;
	quota->budget->used += new_bytes - old_bytes;
	total_bytes += new_bytes - old_bytes;
	if (quota->budget->excess)
		set_excess(quota->budget, (int64_t)quota->budget->excess);
}

size_t quotas_total_bytes(void)
{
	return total_bytes;
}

bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes)
{
	if (new_bytes > old_bytes && !quota_admits(quota, new_bytes - old_bytes))
		return false;
	quota_force(quota, old_bytes, new_bytes);
	return true;
}

void *quota_allocate(struct quota *quota, size_t bytes)
{
	if (!quota_admits(quota, heap_bytes(bytes)))
		return NULL;

	void *memory = calloc(1, bytes);
	if (memory)
		quota_force(quota, 0, heap_bytes(bytes));
	else
		quota->error = "Out of memory";
	return memory;
}

void quota_release(struct quota *quota, size_t bytes, void *memory)
{
	quota_force(quota, heap_bytes(bytes), 0);
	free(memory);
}

int quota_set_string(struct quota *quota, char **string, const char *text)
{
	char *copy = text ? strdup(text) : NULL;

	if (text && !copy)
		return -ENOMEM;
	if (!quota_change(quota, *string ? heap_bytes(strlen(*string) + 1) : 0,
			  copy ? heap_bytes(strlen(copy) + 1) : 0)) {
		free(copy);
		return -EDQUOT;
	}
	free(*string);
	*string = copy;
	return 0;
}
