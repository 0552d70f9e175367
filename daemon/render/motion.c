#include "daemon/render/motion.h"

#include "common/util.h"

struct motion motion_make(bool bounce, int64_t positions, int32_t speed, int64_t step_min_ns)
{
	struct motion motion = {
		.bounce = bounce,
		.positions = speed == 0 ? 1 : max64(positions, 1),
		.stride = max64(-(int64_t)speed, 1),
		.step_ns = max64(max64(speed, 1) * TICK_NS, step_min_ns),
	};

	if (!bounce && motion.stride % motion.positions == 0)
		motion.positions = 1;
	return motion;
}

/* Returns the number of steps that a bounce takes from one end to the other. */
static int64_t crossing_steps(const struct motion *motion)
{
	return divide_up(motion->positions - 1, motion->stride);
}

static int64_t half_period(const struct motion *motion)
{
	return crossing_steps(motion) + motion->rest;
}

static bool is_returning(const struct motion *motion, int64_t step)
{
	return step / half_period(motion) % 2;
}

static int64_t offset_at(const struct motion *motion, int64_t step)
{
	if (!motion->bounce)
		return max64(step - motion->rest, 0) % motion->positions * motion->stride %
		       motion->positions;

	int64_t moved = max64(step % half_period(motion) - motion->rest, 0);
	int64_t stop = is_returning(motion, step) ? crossing_steps(motion) - moved : moved;

	return min64(stop * motion->stride, motion->positions - 1);
}

int64_t motion_offset(const struct motion *motion, int64_t elapsed_ns, int64_t *change_ns)
{
	*change_ns = NEVER;
	if (motion->positions <= 1)
		return 0;

	int64_t step = elapsed_ns / motion->step_ns;
	int64_t into = motion->bounce ? step % half_period(motion) : step;

	*change_ns = (step + 1 + max64(motion->rest - into, 0)) * motion->step_ns;
	return offset_at(motion, step);
}

static int64_t carry_step(const struct motion *from, const struct motion *to, int64_t step)
{
	int64_t offset = offset_at(from, step);

	if (!from->bounce)
		return step < from->rest ? step : to->rest + offset % to->positions / to->stride;

	int64_t rested = min64(step % half_period(from), min64(from->rest, to->rest));
	int64_t stop = min64(divide_up(offset, to->stride), crossing_steps(to));

	if (!is_returning(from, step))
		return stop == 0 ? rested : to->rest + stop;
	if (stop == crossing_steps(to))
		return half_period(to) + rested;
	return half_period(to) + to->rest + crossing_steps(to) - stop;
}

int64_t motion_carry_over(const struct motion *from, const struct motion *to, int64_t elapsed_ns)
{
	if (from->positions <= 1 || to->positions <= 1 || from->bounce != to->bounce)
		return 0;
	if (from->positions == to->positions && from->stride == to->stride &&
	    from->step_ns == to->step_ns)
		return elapsed_ns;

	int64_t step = carry_step(from, to, elapsed_ns / from->step_ns);

	/* Only at absurd speeds and sizes could the product overflow. */
	if (step > 365 * DAY / to->step_ns)
		return 0;
	return step * to->step_ns + min64(elapsed_ns % from->step_ns, to->step_ns - 1);
}
