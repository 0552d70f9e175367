/* motion.h: how far something has scrolled after a given time. */
#ifndef DAEMON_RENDER_MOTION_H
#define DAEMON_RENDER_MOTION_H

#include "common/clock.h"
#include "protocol/screen_spec.h"

struct motion {
	bool bounce;	   /* back and forth, rather than round and round */
	int64_t positions; /* offsets run from 0 to one less than this; 1 stands still */
	int64_t stride;	   /* positions a step */
	int64_t step_ns;
	int64_t rest; /* steps to linger at each end of a bounce, or before a loop starts */
};

/* speed is in ticks a step, or negative for positions a tick, or 0 for still.
 * No step is shorter than step_min_ns. */
struct motion motion_make(bool bounce, int64_t positions, int32_t speed, int64_t step_min_ns);

/* Returns the offset, and sets *change_ns to the elapsed time of its next change, or NEVER. */
int64_t motion_offset(const struct motion *motion, int64_t elapsed_ns, int64_t *change_ns);

/* Returns the elapsed time at which the motion "to" has the offset and the direction that the
 * motion "from" has after elapsed_ns. It lets scrolling carry on when a widget's text changes. */
int64_t motion_carry_over(const struct motion *from, const struct motion *to, int64_t elapsed_ns);

#endif
