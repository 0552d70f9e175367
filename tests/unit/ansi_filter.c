#include "clients/common/ansi_filter.h"

#include "tests/support/test.h"

static const char *collect(const char *bytes, size_t size)
{
	static char text[128];
	struct ansi_filter filter = { 0 };

	for (; *bytes; bytes++)
		ansi_filter_add(&filter, text, size, *bytes);
	return text;
}

TEST(every_kind_of_sequence_is_dropped_whole)
{
	static const char *const sequences[] = {
		"\033[m",
		"\033[38:2::1:2:3m",
		"\033[?25l",
		"\033[2 q",
		"\033[200~",
		"\033[1@",
		"\033(B",
		"\033#8",
		"\033%G",
		"\0337",
		"\033c",
		"\033=",
		"\033[m\017",
		"\033]0;Größe ✜\a",
		"\033]8;;file:///x\033\\",
		"\033P1$r0m\033\\",
		"\033_Gi=1\033\\",
		"\033^x\033\\",
		"\033Xx\033\\",
		"\033ktitle\033\\",
		"\033]0;x\030",
		"\033[3\033[0m",
		"\033\033[0m",
		"\2331m",
		"\302\2331m",
		"\2350;x\234",
		"\302\2350;x\302\234",
	};
	char line[128];

	for (size_t i = 0; i < ARRAY_SIZE(sequences); i++) {
		snprintf(line, sizeof(line), "O%sK%s", sequences[i], sequences[i]);
		assert_string_equal(collect(line, 128), "OK");
	}
}

TEST(text_stays_text_and_an_unfinished_sequence_ends_with_its_line)
{
	assert_string_equal(collect("[32m ЛНА ✛ ě\t°", 128), "[32m ЛНА ✛ ě\t°");
	assert_string_equal(collect("a\033]0;title\nb\033[3\nc\033é\033", 128), "a\nb\ncé");
}

TEST(sequences_take_no_room_and_a_cut_falls_between_characters)
{
	assert_string_equal(collect("\033[38;2;255;255;255mabcd", 5), "abcd");
	assert_string_equal(collect("café!", 5), "caf");
	assert_string_equal(collect("a😀b", 5), "a");
	assert_string_equal(collect("caf\351s", 5), "caf\351");
}

TEST(text_after_a_return_to_the_first_column_replaces_its_line)
{
	assert_string_equal(collect("a\n 10% of it\r 50%\r100%\nb", 128), "a\n100%\nb");
	assert_string_equal(collect("10%\033[1G50%\n1\033[G\033[K2\n3\033[0G4", 128), "50%\n2\n4");
	assert_string_equal(collect("a\n1é\b\b\b\b95\b\b\nb", 128), "a\n95\nb");
	assert_string_equal(collect("a\r\nb\r\r\nc\r\033[K", 128), "a\nb\nc");
	assert_string_equal(collect("a\033[2Gb\033[10Gc\033[11Gd\033[?1Ge\033(Gf", 128), "abcdef");
}

TEST(a_line_that_did_not_fit_can_be_replaced_until_it_ends)
{
	assert_string_equal(collect("a\ntoo long\302\233m\rok", 6), "a\nok");
	assert_string_equal(collect("a\ntoo long\nb\rc", 6), "a\ntoo");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_kind_of_sequence_is_dropped_whole),
		cmocka_unit_test(text_stays_text_and_an_unfinished_sequence_ends_with_its_line),
		cmocka_unit_test(sequences_take_no_room_and_a_cut_falls_between_characters),
		cmocka_unit_test(text_after_a_return_to_the_first_column_replaces_its_line),
		cmocka_unit_test(a_line_that_did_not_fit_can_be_replaced_until_it_ends),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
