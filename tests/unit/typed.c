/* Times and numbers as people type them. */
#include "common/duration.h"
#include "common/number.h"
#include "tests/support/test.h"

static int64_t duration(const char *text)
{
	int64_t ns;

	return duration_parse(text, &ns) ? ns : -1;
}

static int amount(const char *text, const char *unit)
{
	int value;

	return number_amount(text, unit, 0, 100, &value) ? value : -1;
}

TEST(a_time_may_have_several_units_their_full_names_and_a_comma)
{
	static const char *const same[] = {
		"90m",	"90min", "90 Minutes",		"1h30m",   "1h 30min",
		"1.5h", "1,5h",	 "1 hour 29 mins 60 s", "0d5400s", "0,0625d"
	};
	char text[32];

	for (size_t i = 0; i < ARRAY_SIZE(same); i++)
		assert_int_equal(duration(same[i]), 90 * MINUTE);
	assert_int_equal(duration("0"), 0);
	assert_int_equal(duration("65µs"), 65 * MICROSECOND);
	assert_int_equal(duration("0,125s"), 125 * MILLISECOND);
	assert_int_equal(duration("3650d"), 3650 * DAY);
	assert_string_equal(duration_format(text, sizeof(text), duration("2w")), "14d");
}

TEST(a_time_that_is_in_doubt_is_refused)
{
	static const char *const wrong[] = { "",     "10",	"h",	   "1h30",   "1h0",
					     "5m5m", "30m1h",	"1,500ms", "1.2.3s", "-1s",
					     "1e3s", "1 month", "3650d1s", "1h,30m", "." };

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_int_equal(duration(wrong[i]), -1);
}

TEST(an_amount_may_have_its_own_unit_and_a_fraction)
{
	assert_int_equal(amount("90", "%"), 90);
	assert_int_equal(amount(" 90 % ", "%"), 90);
	assert_int_equal(amount("72,5%", "%"), 73);
	assert_int_equal(amount("0.1", "%"), 1);
	assert_int_equal(amount("80 °C", "°C"), 80);
	assert_int_equal(amount("80c", "°C"), 80);
	assert_int_equal(amount("80°", "°C"), 80);
	assert_int_equal(amount("80°F", "°C"), -1);
	assert_int_equal(amount("80%", "°C"), -1);
	assert_int_equal(amount("100.5", "%"), -1);
	assert_int_equal(amount("%", "%"), -1);
	assert_int_equal(amount("nan", "%"), -1);
}

TEST(numbers_are_read_in_three_ways)
{
	int32_t coordinate = 0;
	int64_t strict = 0;

	assert_int_equal(number_loose("1.5"), 1);
	assert_int_equal(number_loose("x"), 0);
	assert_true(number_loose("-3") == -3);
	assert_true(number_loose("4294967295") == -1);
	assert_false(number_coordinate("-1", &coordinate));
	assert_false(number_coordinate("+1", &coordinate));
	assert_true(number_coordinate("12px", &coordinate) && coordinate == 12);
	assert_true(number_strict("0x10", &strict) == 0 && strict == 16);
	assert_true(number_strict("010", &strict) == 0 && strict == 8);
	assert_true(number_strict("08", &strict) == -EINVAL);
	assert_true(number_strict("99999999999999999999", &strict) == -ERANGE);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_time_may_have_several_units_their_full_names_and_a_comma),
		cmocka_unit_test(a_time_that_is_in_doubt_is_refused),
		cmocka_unit_test(an_amount_may_have_its_own_unit_and_a_fraction),
		cmocka_unit_test(numbers_are_read_in_three_ways),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
