/* stamp.h: a moment by both clocks, so that a later run can tell how long ago it was. */
#ifndef DAEMON_KEPT_STAMP_H
#define DAEMON_KEPT_STAMP_H

#include <stdbool.h>
#include <stdint.h>

struct stamp {
	char boot[33]; /* the kernel's boot id without dashes; empty if it is unknown */
	int64_t uptime_ns, wall_ns;
};

struct stamp stamp_now(void);

/* False also if the boot id is unknown. */
bool stamp_is_of_this_boot(const struct stamp *stamp);

/* Returns the time since the stamp, which is never negative. Within one boot it goes by the
 * monotonic clock, so a step of the wall clock does not count. */
int64_t stamp_age_ns(const struct stamp *stamp);

#endif
