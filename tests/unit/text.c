#include "common/text.h"

#include <uchar.h>

#include "tests/support/test.h"

static void assert_decodes(const char *bytes, enum text_encoding encoding, const char32_t *chars)
{
	struct text text;
	size_t length = 0;

	while (chars[length])
		length++;
	assert_int_equal(text_decode(&text, bytes, (struct decoding){ .encoding = encoding }), 0);
	assert_int_equal(text.length, length);
	assert_memory_equal(text.chars, chars, length * sizeof(chars[0]));
	text_free(&text);
}

static bool ticked(const char *before, const char *after)
{
	struct text a, b;

	text_decode(&a, before, (struct decoding){ .encoding = TEXT_AUTO });
	text_decode(&b, after, (struct decoding){ .encoding = TEXT_AUTO });

	bool result = text_merely_ticked(&a, &b);
	text_free(&a);
	text_free(&b);
	return result;
}

TEST(valid_utf8_is_utf8_and_anything_else_is_latin1)
{
	assert_decodes("48°C", TEXT_AUTO, U"48°C");
	assert_decodes("48\260C", TEXT_AUTO, U"48°C");
	assert_decodes("caf\351", TEXT_AUTO, U"café");
	assert_decodes("°", TEXT_LATIN1, U"Â°");
}

TEST(decomposed_text_is_composed)
{
	assert_decodes("cafe\u0301", TEXT_AUTO, U"café");
}

TEST(what_takes_no_room_is_dropped_and_controls_are_blank)
{
	assert_decodes("x\u0301\u200b♥\ufe0f", TEXT_AUTO, U"x♥");
	assert_decodes("a\tb\033c\x9b", TEXT_AUTO, U"a b c ");
	assert_decodes("é\n", TEXT_AUTO, U"é ");
}

TEST(raw_text_keeps_its_codes)
{
	assert_decodes("\x10\xc3\xa9", TEXT_RAW, U"\x10\xc3\xa9");
}

TEST(figures_and_their_units_merely_tick)
{
	assert_true(ticked("Some song 01:59 / 04:00", "Some song 02:00 / 04:00"));
	assert_true(ticked("load  9% on 3 hosts", "load 10% on 12 hosts"));
	assert_true(ticked("down 980 B/s, all well", "down 1.2 kB/s, all well"));
	assert_true(ticked("working |", "working /"));
}

TEST(other_words_are_new_text)
{
	assert_false(ticked("Now playing: first song", "Now playing: other song"));
	assert_false(ticked("Track 1 Hello", "Track 2 World"));
	assert_false(ticked("", "something"));
}

TEST(defusing_keeps_text_and_replaces_controls)
{
	char line[] = "é\tЖ\n\033[2J\xc2\x9b\x9b\351";

	text_defuse(line);
	assert_string_equal(line, "é\tЖ??[2J???\351");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(valid_utf8_is_utf8_and_anything_else_is_latin1),
		cmocka_unit_test(decomposed_text_is_composed),
		cmocka_unit_test(what_takes_no_room_is_dropped_and_controls_are_blank),
		cmocka_unit_test(raw_text_keeps_its_codes),
		cmocka_unit_test(figures_and_their_units_merely_tick),
		cmocka_unit_test(other_words_are_new_text),
		cmocka_unit_test(defusing_keeps_text_and_replaces_controls),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
