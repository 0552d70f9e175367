/* Icons, and the emoji that become them. */
#include "common/icon_names.h"

#include <uchar.h>
#include <utf8proc.h>

#include "backends/font/font5x8.h"
#include "backends/font/icons.h"
#include "tests/support/test.h"

static void assert_in_room(const char32_t *text, size_t room, const char32_t *wanted)
{
	uint32_t *chars = calloc(room, sizeof(*chars));
	size_t length = 0, count = 0;

	require(chars);
	for (; text[length]; length++)
		chars[length] = text[length];
	while (wanted[count])
		count++;
	assert_int_equal(icons_from_emoji(chars, length, room), count);
	assert_memory_equal(chars, wanted, count * sizeof(*chars));
	free(chars);
}

static void assert_becomes(const char32_t *text, const char32_t *wanted)
{
	assert_in_room(text, 64, wanted);
}

TEST(a_sign_is_found_by_name_and_by_its_narrow_character)
{
	for (const struct named_icon *named = named_icons; named < named_icons + named_icon_count;
	     named++) {
		const char32_t text[] = { named->character, 0 };

		assert_ptr_equal(icon_by_name(named->name), named);
		assert_ptr_equal(icon_by_character(named->character), named);
		assert_int_equal(utf8proc_charwidth((int32_t)named->character), 1);
		assert_true(named->fallback > ' ' && named->fallback != '?');
		assert_becomes(text, text);
	}
	assert_int_equal(icon_by_name("Tick")->character, U'✓');
	assert_null(icon_by_name("tic"));
	assert_null(icon_by_character('v'));
	assert_null(icon_by_character(U'▶'));
}

TEST(an_mdi_name_gives_the_icon_that_looks_like_it_and_never_its_opposite)
{
	static const char *const cases[][2] = {
		{ "mdi:thermometer", "temperature" },
		{ "MDI:Home", "home" },
		{ "mdi:alert-circle-outline", "warning" },
		{ "mdi:check-bold", "tick" },
		{ "mdi:circle", "dot" },
		{ "mdi:circle-outline", "ring" },
		{ "mdi:battery-80", "battery" },
		{ "mdi:battery-alert-variant", "battery-low" },
	};
	static const char *const unknown[] = { "mdi:",	       "mdi:-outline",
					       "mdi:garage",   "mdi:lock-open",
					       "mdi:wifi-off", "mdi:bell-off-outline",
					       "mdi:hom",      "mdi:cpu-64-bit cpu-32-bit",
					       "thermometer" };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		require(icon_by_name(cases[i][0]));
		assert_string_equal(icon_by_name(cases[i][0])->name, cases[i][1]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(unknown); i++)
		assert_null(icon_by_name(unknown[i]));
}

TEST(every_icon_is_its_own_picture_inside_its_square_at_every_size)
{
	static struct bitmap drawn[64];

	require(named_icon_count <= ARRAY_SIZE(drawn));
	for (int size = ICON_SIZE_MIN; size <= ICON_SIZE_MAX; size++) {
		for (size_t i = 0; i < named_icon_count; i++) {
			struct bitmap rest, blank = { 0 };
			int lit = 0;

			assert_true(icon_draw(&drawn[i], named_icons[i].character, size));
			rest = drawn[i];
			for (int dot = 0; dot < size * size; dot++) {
				lit += bitmap_dot(&rest, dot % size, dot / size);
				bitmap_put(&rest, dot % size, dot / size, false);
			}
			assert_in_range(lit, size, size * size - 1);
			assert_true(memcmp(&rest, &blank, sizeof(rest)) == 0);
			for (size_t other = 0; other < i; other++)
				assert_true(memcmp(&drawn[i], &drawn[other], sizeof(rest)) != 0);
		}
	}
	assert_false(icon_draw(drawn, 'A', 14));
	assert_false(icon_draw(drawn, U'✓', ICON_SIZE_MAX + 1));
}

TEST(symmetrical_icons_stay_so_at_every_large_size)
{
	for (const char32_t *c = U"⌗▥↑↓⑃⑂❒✗⚠ⓘ⍾⌂⚿✉⤓☼⬮♥★●○"; *c; c++) {
		for (int size = 14; size <= ICON_SIZE_MAX; size++) {
			struct bitmap dots;

			assert_true(icon_draw(&dots, *c, size));
			for (int dot = 0; dot < size * size; dot++) {
				int x = dot % size, y = dot / size;

				if (bitmap_dot(&dots, x, y) != bitmap_dot(&dots, size - 1 - x, y))
					stop_test("U+%04X is lopsided at %d", *c, size);
			}
		}
	}
}

TEST(the_signs_of_notifications_become_icons)
{
	assert_becomes(U"✅ ✔\ufe0f ❌ ⚠\ufe0f ❗ 👍🏽", U"✓ ✓ ✗ ⚠ ⚠ ✓");
	assert_becomes(U"🟢🟡🔴", U"✓⚠✗");
	assert_becomes(U"🔥🔋🪫🔌💾🌡\ufe0f⏰🕞🔔🔒⬆\ufe0f", U"♨▮▯⑂⤓⫰◷◷⍾⚿↑");
	assert_becomes(U"❤\ufe0f\u200d🔥!", U"♥!");
}

TEST(other_emoji_go_whole)
{
	assert_becomes(U"a👨\u200d👩\u200d👧b👋🏽c🇩🇪d🫨e⚙\ufe0ff✨",
		       U"abcdef");
	assert_becomes(U"a🧑🏽\u200d💻b🙂\u200d↔\ufe0fc😀\u200dd", U"abcd");
	assert_becomes(U"a🏴\U000e0067\U000e0062\U000e007fb", U"ab");
	assert_becomes(U"1\ufe0f\u20e3 #\u20e3", U"1 #");
}

TEST(an_emoji_that_goes_leaves_no_stray_blank)
{
	assert_becomes(U"🎉 Backup 🎉 🎉 done 🎉", U"Backup done");
	assert_becomes(U"a🎉 b 🎉c 🎉\n🎉 d", U"a b c\nd");
	assert_becomes(U"🎉", U"");
	assert_becomes(U"  a  b ", U"  a  b ");
}

TEST(text_stays_text)
{
	static const char32_t text[] =
		U"©®™♥♡▶◀☑☐←→↗⏸⏫♪█漢𠮷é क्\u200dष";

	assert_becomes(text, text);
	assert_becomes(U"©\ufe0f▶\ufe0f☑\ufe0e", U"©▶☑");
}

TEST(no_emoji_is_left_that_a_character_module_cannot_draw)
{
	for (uint32_t c = 0x1f300; c <= 0x1faff; c++) {
		uint32_t shown = c;
		struct glyph glyph;

		if (utf8proc_charwidth((int32_t)c) == 2 && icons_from_emoji(&shown, 1, 1) &&
		    !font5x8_draw(&glyph, shown))
			stop_test("U+%04X has no dots", c);
	}
}

TEST(degrees_are_spelt_out_as_far_as_there_is_room)
{
	assert_becomes(U"48℃ 🎉 118℉.", U"48°C 118°F.");
	assert_in_room(U"℃℉", 4, U"°C°F");
	assert_in_room(U"℃℉", 3, U"℃°F");
	assert_in_room(U"℃", 1, U"℃");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_sign_is_found_by_name_and_by_its_narrow_character),
		cmocka_unit_test(
			an_mdi_name_gives_the_icon_that_looks_like_it_and_never_its_opposite),
		cmocka_unit_test(every_icon_is_its_own_picture_inside_its_square_at_every_size),
		cmocka_unit_test(symmetrical_icons_stay_so_at_every_large_size),
		cmocka_unit_test(the_signs_of_notifications_become_icons),
		cmocka_unit_test(other_emoji_go_whole),
		cmocka_unit_test(an_emoji_that_goes_leaves_no_stray_blank),
		cmocka_unit_test(text_stays_text),
		cmocka_unit_test(no_emoji_is_left_that_a_character_module_cannot_draw),
		cmocka_unit_test(degrees_are_spelt_out_as_far_as_there_is_room),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
