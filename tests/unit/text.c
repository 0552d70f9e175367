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

	bool result = text_only_numbers_differ(&a, &b);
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

TEST(utf8_that_is_cut_off_loses_only_its_last_character)
{
	assert_decodes("Größe \303", TEXT_AUTO, U"Größe ");
	assert_decodes("日本\350\252", TEXT_AUTO, U"日本");
	assert_decodes("é\360\237\230", TEXT_AUTO, U"é");
	assert_decodes("5 \342\202", TEXT_AUTO, U"5 ");
	assert_true(text_reads_as_utf8("Größe \303"));
}

TEST(latin1_keeps_its_last_letter)
{
	for (char32_t c = 0xa0; c <= 0xff; c++)
		assert_decodes((char[]){ 'a', (char)c, 0 }, TEXT_AUTO, (char32_t[]){ 'a', c, 0 });
	assert_decodes("\351t\351", TEXT_AUTO, U"été");
	assert_decodes("Nestl\351\256", TEXT_AUTO, U"Nestlé®");
	assert_decodes("\303\251\351.", TEXT_AUTO, U"Ã©é.");
	assert_false(text_reads_as_utf8("caf\351"));
}

TEST(our_own_cuts_fall_between_characters)
{
	static const int fits[] = { 0, 1, 1, 3, 3, 3, 6, 6, 6, 6, 10, 10 };
	char copy[5];

	for (size_t most = 0; most < ARRAY_SIZE(fits); most++)
		assert_int_equal(text_fit("aé€😀", most), fits[most]);
	assert_string_equal(text_copy(copy, sizeof(copy), "café"), "caf");
	assert_string_equal(text_copy(copy, sizeof(copy), "caf\351s"), "caf\351");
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

	text_strip_controls(line);
	assert_string_equal(line, "é\tЖ??[2J???\351");
}

TEST(on_the_glass_an_emoji_is_an_icon_of_one_cell_or_nothing)
{
	static const char32_t expected[] = U"✓ 5°C ok";
	struct text text;

	text_decode(&text, "✅ 5℃ 👩‍👩‍👧 ok",
		    (struct decoding){ .double_width = true, .icons = true });
	assert_int_equal(text.length, ARRAY_SIZE(expected) - 1);
	assert_memory_equal(text.chars, expected, sizeof(expected) - sizeof(*expected));
	text_free(&text);
	assert_decodes("🎉℃", TEXT_AUTO, U"🎉℃");
}

TEST(a_cut_character_may_have_dots_blanks_and_controls_after_it)
{
	assert_decodes("Größe \303\r", TEXT_AUTO, U"Größe  ");
	assert_decodes("Größe \303...", TEXT_AUTO, U"Größe ...");
	assert_decodes("Größe \303.", TEXT_AUTO, U"Größe .");
	assert_decodes("日本\350\252 ..\t", TEXT_AUTO, U"日本 .. ");
	assert_decodes("日本\350...", TEXT_AUTO, U"日本...");
	assert_decodes("caf\303…", TEXT_AUTO, U"caf…");
	assert_decodes("caf\351...\r", TEXT_AUTO, U"café... ");
	assert_decodes("é\303...x", TEXT_AUTO, U"Ã©Ã...x");
	assert_decodes("é\303.\303", TEXT_AUTO, U"Ã©Ã.Ã");
	assert_decodes("é\260...", TEXT_AUTO, U"Ã©°...");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(valid_utf8_is_utf8_and_anything_else_is_latin1),
		cmocka_unit_test(utf8_that_is_cut_off_loses_only_its_last_character),
		cmocka_unit_test(latin1_keeps_its_last_letter),
		cmocka_unit_test(our_own_cuts_fall_between_characters),
		cmocka_unit_test(decomposed_text_is_composed),
		cmocka_unit_test(what_takes_no_room_is_dropped_and_controls_are_blank),
		cmocka_unit_test(raw_text_keeps_its_codes),
		cmocka_unit_test(figures_and_their_units_merely_tick),
		cmocka_unit_test(other_words_are_new_text),
		cmocka_unit_test(defusing_keeps_text_and_replaces_controls),
		cmocka_unit_test(on_the_glass_an_emoji_is_an_icon_of_one_cell_or_nothing),
		cmocka_unit_test(a_cut_character_may_have_dots_blanks_and_controls_after_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
