/* quota.h: the limits on what one client can make the daemon hold. */
#ifndef DAEMON_PROCESS_QUOTA_H
#define DAEMON_PROCESS_QUOTA_H

#include <stdbool.h>
#include <stddef.h>

#include "common/util.h"

#define SCREENS_PER_CLIENT_MAX 256
#define WIDGETS_PER_SCREEN_MAX 2048
#define FRAME_DEPTH_MAX 16
#define CLIENT_MEMORY_MAX_MIB 8
#define QUOTA_ERROR                                                                                \
	"More memory than the limit of " STRING_OF(CLIENT_MEMORY_MAX_MIB) " MiB for a client"

struct quota {
	size_t bytes;
};

/* Swaps a charge of old_bytes for one of new_bytes, unless that passes the limit. */
bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes);

/* Gives zeroed memory and charges for it. Returns 0, -EDQUOT or -ENOMEM. */
int quota_allocate(struct quota *quota, size_t bytes, void **memory);
void quota_release(struct quota *quota, size_t bytes, void *memory);

#endif
