#include "daemon/render/motion.h"

#include "tests/support/test.h"

static int64_t offset_at(const struct motion *motion, int64_t elapsed_ns)
{
	int64_t change_ns;

	return motion_offset(motion, elapsed_ns, &change_ns);
}

static void assert_steps(struct motion motion, const char *offsets)
{
	for (int64_t step = 0; offsets[step]; step++)
		assert_int_equal(offset_at(&motion, step * motion.step_ns), offsets[step] - '0');
}

static struct motion resting(bool bounce, int64_t positions, int32_t speed)
{
	struct motion motion = motion_make(bounce, positions, speed, TICK_NS);

	motion.rest = 1;
	return motion;
}

static struct motion random_motion(uint64_t *seed, bool bounce)
{
	uint32_t positions = 2 + random_below(seed, 12);

	return resting(bounce, positions, (int32_t)random_below(seed, 9) - 4);
}

TEST(a_bounce_holds_each_end_for_two_steps)
{
	assert_steps(resting(true, 4, 1), "0012332100123");
}

TEST(a_loop_jumps_back)
{
	assert_steps(motion_make(false, 3, 1, TICK_NS), "0120120");
	assert_steps(resting(false, 3, 1), "0012012");
}

TEST(a_negative_speed_takes_longer_strides_and_still_reaches_the_end)
{
	assert_steps(resting(true, 6, -2), "0024554200");
	assert_steps(resting(true, 2, -100), "00110011");
}

TEST(no_step_is_faster_than_the_crystal)
{
	assert_int_equal(motion_make(true, 9, 1, 250 * MILLISECOND).step_ns, 250 * MILLISECOND);
	assert_int_equal(motion_make(true, 9, -3, 250 * MILLISECOND).step_ns, 250 * MILLISECOND);
	assert_int_equal(motion_make(true, 9, 4, 250 * MILLISECOND).step_ns, 500 * MILLISECOND);
}

TEST(the_announced_change_is_exactly_the_next_one)
{
	uint64_t seed = 2;

	for (int round = 0; round < 5000; round++) {
		struct motion motion = random_motion(&seed, round % 2);
		int64_t now_ns = random_below(&seed, 100000) * MILLISECOND, change_ns;
		int64_t offset = motion_offset(&motion, now_ns, &change_ns);

		assert_in_range(offset, 0, motion.positions - 1);
		if (change_ns == NEVER) {
			assert_int_equal(offset_at(&motion, now_ns + 7 * TICK_NS), offset);
			continue;
		}
		for (int64_t at_ns = change_ns - 1; at_ns > now_ns; at_ns -= TICK_NS)
			assert_int_equal(offset_at(&motion, at_ns), offset);
		assert_int_not_equal(offset_at(&motion, change_ns), offset);
	}
}

TEST(carrying_over_to_a_longer_text_keeps_the_offset)
{
	uint64_t seed = 3;

	for (int round = 0; round < 5000; round++) {
		struct motion from = resting(round % 2, 2 + random_below(&seed, 12), 2);
		struct motion to = resting(from.bounce, from.positions + random_below(&seed, 4), 2);
		int64_t elapsed_ns = random_below(&seed, 1000000) * MILLISECOND;

		assert_int_equal(offset_at(&to, motion_carry_over(&from, &to, elapsed_ns)),
				 offset_at(&from, elapsed_ns));
	}
}

TEST(carrying_over_keeps_the_direction)
{
	struct motion from = resting(true, 4, 1), to = resting(true, 6, 1);
	int64_t returning_ns = motion_carry_over(&from, &to, 6 * TICK_NS);

	assert_int_equal(offset_at(&to, returning_ns), 2);
	assert_int_equal(offset_at(&to, returning_ns + TICK_NS), 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bounce_holds_each_end_for_two_steps),
		cmocka_unit_test(a_loop_jumps_back),
		cmocka_unit_test(a_negative_speed_takes_longer_strides_and_still_reaches_the_end),
		cmocka_unit_test(no_step_is_faster_than_the_crystal),
		cmocka_unit_test(the_announced_change_is_exactly_the_next_one),
		cmocka_unit_test(carrying_over_to_a_longer_text_keeps_the_offset),
		cmocka_unit_test(carrying_over_keeps_the_direction),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
