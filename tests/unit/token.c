#include "protocol/token.h"

#include "tests/support/test.h"

/* The words with '|' after each, or "error". */
static const char *split(const char *line)
{
	static char joined[1024];
	char copy[512];
	struct tokens tokens;
	size_t used = 0;

	snprintf(copy, sizeof(copy), "%s", line);
	if (tokens_split(&tokens, copy) < 0)
		return "error";
	joined[0] = '\0';
	for (int i = 0; i < tokens.count; i++)
		used += (size_t)snprintf(joined + used, sizeof(joined) - used, "%s|",
					 tokens.word[i]);
	return joined;
}

TEST(blanks_separate_words)
{
	assert_string_equal(split(" a \t b  "), "a|b|");
	assert_string_equal(split("   "), "");
}

TEST(a_quote_opens_anywhere_and_ends_the_word)
{
	assert_string_equal(split("\"a b\"c"), "a b|c|");
	assert_string_equal(split("d\"e f\"g"), "de f|g|");
	assert_string_equal(split("\"\" {}"), "||");
}

TEST(braces_do_not_nest_and_each_style_is_text_in_the_other)
{
	assert_string_equal(split("{x{y}z}"), "x{y|z}|");
	assert_string_equal(split("{\"} \"{}\" 'a b'"), "\"|{}|'a|b'|");
}

TEST(backslash_works_inside_and_outside_quotes)
{
	assert_string_equal(split("{a\\}b} a\\ b \\n\\r\\t\\q\\\\"), "a}b|a b|\n\r\tq\\|");
}

TEST(unfinished_lines_are_errors)
{
	assert_string_equal(split("a \"b"), "error");
	assert_string_equal(split("a {b"), "error");
	assert_string_equal(split("a b\\"), "error");
}

TEST(thirty_nine_words_fit_and_forty_do_not)
{
	char line[100] = "";

	for (size_t i = 0; i < 39; i++)
		memcpy(line + 2 * i, "w ", 3);
	assert_int_equal(strlen(split(line)), 2 * 39);
	line[strlen(line)] = 'w';
	assert_string_equal(split(line), "error");
}

TEST(any_text_survives_quoting)
{
	static const char awkward[] = "\"{}\\ \t\n\rn'a\xff";
	uint64_t seed = 1;

	for (int round = 0; round < 2000; round++) {
		char text[16] = "";
		struct tokens tokens;

		for (uint32_t i = 0, length = random_below(&seed, sizeof(text)); i < length; i++)
			text[i] = awkward[random_below(&seed, sizeof(awkward) - 1)];

		char *word = token_quote(text);
		assert_null(strpbrk(word, "\r\n"));
		assert_int_equal(tokens_split(&tokens, word), 0);
		assert_int_equal(tokens.count, 1);
		assert_string_equal(tokens.word[0], text);
		free(word);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(blanks_separate_words),
		cmocka_unit_test(a_quote_opens_anywhere_and_ends_the_word),
		cmocka_unit_test(braces_do_not_nest_and_each_style_is_text_in_the_other),
		cmocka_unit_test(backslash_works_inside_and_outside_quotes),
		cmocka_unit_test(unfinished_lines_are_errors),
		cmocka_unit_test(thirty_nine_words_fit_and_forty_do_not),
		cmocka_unit_test(any_text_survives_quoting),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
