/* quota.h: the limits on what one client can make the daemon hold. */
#ifndef DAEMON_SCREENS_QUOTA_H
#define DAEMON_SCREENS_QUOTA_H

#include <stdbool.h>
#include <stddef.h>

#define SCREENS_PER_CLIENT_MAX 256
#define WIDGETS_PER_SCREEN_MAX 2048
#define FRAME_DEPTH_MAX 16
#define CLIENT_MEMORY_MAX_MIB 8

struct quota {
	size_t bytes;
};

/* Swaps a charge of old_bytes for one of new_bytes, unless that passes the limit. */
static inline bool quota_change(struct quota *quota, size_t old_bytes, size_t new_bytes)
{
	size_t bytes = quota->bytes - old_bytes + new_bytes;

	if (bytes > (size_t)CLIENT_MEMORY_MAX_MIB << 20)
		return false;
	quota->bytes = bytes;
	return true;
}

#endif
