/* Numbers as short text. */
#include <math.h>

#include "clients/engine/values/format.h"
#include "tests/support/test.h"

TEST(sizes_take_four_characters_and_round_up_as_df_does)
{
	static const struct {
		double bytes;
		const char *text;
	} sizes[] = { { 0, "0B" },	   { 999, "999B" },    { 1000, "1.0K" },
		      { 1025, "1.1K" },	   { 10239, "10K" },   { 1022976, "999K" },
		      { 1022977, "1.0M" }, { 0x5p40, "5.0T" }, { NAN, "-" } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		assert_string_equal(format_size(sizes[i].bytes).text, sizes[i].text);
	for (int64_t bytes = 1; bytes < INT64_MAX / 2; bytes += bytes / 50 + 1)
		assert_in_range(strlen(format_size((double)bytes).text), 2, 4);
}

TEST(memory_is_rounded_as_free_does)
{
	static const struct {
		int64_t mebibytes;
		const char *text;
	} sizes[] = { { 0, "0B" },	{ 948, "948M" },  { 1010, "1.0G" },
		      { 3793, "3.7G" }, { 10230, "10G" }, { 24100, "23G" } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		assert_string_equal(format_memory((double)(sizes[i].mebibytes << 20)).text,
				    sizes[i].text);
	for (int64_t bytes = 1; bytes < INT64_MAX / 2; bytes += bytes / 500 + 1)
		assert_in_range(strlen(format_memory((double)bytes).text), 2, 4);
}

TEST(no_number_gives_nonsense)
{
	assert_string_equal(format_decimals(-0.04, 1).text, "0.0");
	assert_string_equal(format_decimals(2.5, 0).text, "3");
	assert_string_equal(format_number(1.50, UNIT_NONE).text, "1.5");
	assert_string_equal(format_number(100, UNIT_NONE).text, "100");
	assert_string_equal(format_number(0.0042, UNIT_NONE).text, "0.0042");
	assert_string_equal(format_size(-2048).text, "-2.0K");
	assert_string_equal(format_size(1e300).text, "1e+300");
	assert_string_equal(format_duration(59, false).text, "59s");
	assert_string_equal(format_duration(-3660, false).text, "-1h 01m");
	assert_string_equal(format_duration(INFINITY, true).text, "-");
	assert_string_equal(format_gauge(NAN, 0, 100).text, "0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(sizes_take_four_characters_and_round_up_as_df_does),
		cmocka_unit_test(memory_is_rounded_as_free_does),
		cmocka_unit_test(no_number_gives_nonsense),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
