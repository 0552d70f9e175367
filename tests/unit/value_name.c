/* The names of values, and patterns for them. */
#include "common/value_name.h"

#include "tests/support/test.h"

TEST(a_star_is_one_part_and_two_stars_are_the_rest)
{
	assert_true(value_names_match("disk.*.free", "disk.root.free"));
	assert_false(value_names_match("disk.*", "disk.root.free"));
	assert_true(value_names_match("hosts.**", "hosts.nas.cpu.percent"));
	assert_true(value_names_match("hosts.*.name", "hosts.nas.**"));
	assert_false(value_names_match("hosts.**", "hosts"));
	assert_false(value_names_match("hosts.**", "hostsx.a"));
}

TEST(an_items_values_sort_together)
{
	assert_true(value_name_compare("t.a", "t.a.name") < 0);
	assert_true(value_name_compare("t.a.name", "t.a-b") < 0);
	assert_int_equal(value_name_compare("t.a", "t.a"), 0);
}

TEST(shared_names_are_checked)
{
	static const char *const bad[] = { "",	  "a.",	      ".a",   "a..b",	  "a b",
					   "a.*", "shared.a", "\xff", "a\xc2\x9b" };

	assert_null(shared_name_check("Küche.temp_1-a", false));
	assert_null(shared_name_check("hosts.*.cpu.**", true));
	assert_non_null(shared_name_check("a.**.b", true));
	assert_non_null(shared_name_check("a*", true));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_non_null(shared_name_check(bad[i], false));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_star_is_one_part_and_two_stars_are_the_rest),
		cmocka_unit_test(an_items_values_sort_together),
		cmocka_unit_test(shared_names_are_checked),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
