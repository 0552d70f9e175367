/* The state of each ZFS pool. */
#include <ctype.h>

#include "clients/stats/items.h"
#include "common/files.h"

static void take(struct sample *sample)
{
	char state[16];
	glob_t pools;

	find_paths(&pools, root_of(sample), "proc/spl/kstat/zfs/*");
	for (size_t i = 0; i < pools.gl_pathc; i++) {
		if (!read_text(state, sizeof(state), pools.gl_pathv[i], "state") ||
		    !open_item(sample, "pool", WORDS(last_part(pools.gl_pathv[i]))))
			continue;
		for (char *at = state; *at; at++)
			*at = (char)tolower((unsigned char)*at);
		publish_text(sample, ".state", "%s", state);
		if (strcmp(state, "online") != 0)
			publish_text(sample, ".trouble", "%s", state);
	}
	globfree(&pools);
}

const struct probe pools_probe = { WORDS("pool.*.name", "pool.*.state", "pool.*.trouble"), take,
				   .shown_ns = 10 * SECOND, .watched_ns = MINUTE };
