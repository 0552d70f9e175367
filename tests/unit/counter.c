/* Rates from a counter's readings. */
#include "clients/stats/probes/counter.h"

#include <math.h>

#include "common/duration.h"
#include "tests/support/test.h"

TEST(a_reading_after_only_a_moment_counts_towards_the_next_rate)
{
	struct counter counter = { 0 };

	assert_true(isnan(counter_rate(&counter, 100, 1000 * MILLISECOND)));
	assert_int_equal(counter_rate(&counter, 200, 1250 * MILLISECOND), 400);
	assert_int_equal(counter_rate(&counter, 2200, 3250 * MILLISECOND), 1000);
	assert_int_equal(counter_rate(&counter, 3200, 3500 * MILLISECOND), 1000);
	assert_int_equal(counter_rate(&counter, 3400, 5250 * MILLISECOND), 600);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_reading_after_only_a_moment_counts_towards_the_next_rate),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
