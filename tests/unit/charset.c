#include <uchar.h>

#include "backends/controllers/character/cgram.h"
#include "backends/controllers/character/rom.h"
#include "common/icon_names.h"
#include "protocol/widget_spec.h"
#include "tests/support/test.h"

static struct plan plan;
static struct frame frame;

static void plan_frame(enum rom rom)
{
	struct ram blank = { 0 };

	memset(blank.codes, ' ', sizeof(blank.codes));
	cgram_plan(&plan, &frame, &(struct module){ .rom = rom }, &blank);
}

/* Returns the number of cells filled. */
static int fill(const char32_t *text)
{
	int count = 0;

	frame_clear(&frame, 40, 1);
	for (; text[count]; count++)
		frame.cells[0][count] = (struct cell){ CELL_TEXT, text[count] };
	return count;
}

/* The planned codes, with '@' for a custom glyph. */
static const char *codes(enum rom rom, int count)
{
	static char text[41];

	plan_frame(rom);
	for (int i = 0; i < count; i++)
		text[i] = (char)(plan.ram.codes[i] < 8 ? '@' : plan.ram.codes[i]);
	text[count] = '\0';
	return text;
}

static const char *codes_of(enum rom rom, const char32_t *text)
{
	return codes(rom, fill(text));
}

static const uint8_t *glyph_at(int cell)
{
	assert_in_range(plan.ram.codes[cell], 0, 7);
	return plan.ram.slots[plan.ram.codes[cell]].glyph.rows;
}

TEST(rom_a00_has_its_own_places)
{
	assert_string_equal(codes_of(ROM_A00, U"48°C"), "48\337C");
	assert_string_equal(codes_of(ROM_A00, U"¥→←äöüßñµμΩ÷█"),
			    "\x5c\x7e\x7f\xe1\xef\xf5\xe2\xee\xe4\xe4\xf4\xfd\xff");
	assert_string_equal(codes_of(ROM_A00, U"ｱあン円gjpqy"), "\xb1\xb1\xdd\xfcgjpqy");
}

TEST(rom_a02_has_latin1_and_cyrillic_but_no_block)
{
	assert_string_equal(codes_of(ROM_A02, U"\\~°éÿЖЯ♥▶↑"),
			    "\\~\xb0\xe9\xff\x82\xad\x9d\x10\x18");
	assert_string_equal(codes_of(ROM_A02, U"█¬¨"), "@@@");
}

TEST(every_rom_character_has_dots_for_the_preview)
{
	struct glyph glyph;

	for (int code = 0; code < 512; code++) {
		uint32_t character = rom_character(code < 256 ? ROM_A00 : ROM_A02, (uint8_t)code);

		if (!glyph_draw(&glyph, (struct cell){ CELL_TEXT, character }))
			stop_test("no dots for U+%04X", character);
	}
}

TEST(what_the_rom_lacks_is_drawn_in_its_proportions)
{
	static const uint8_t e_acute[] = { 0x02, 0x04, 0x0e, 0x11, 0x1f, 0x10, 0x0e, 0x00 };
	static const uint8_t zhe[] = { 0x15, 0x15, 0x15, 0x0e, 0x15, 0x15, 0x15, 0x00 };

	assert_string_equal(codes_of(ROM_A00, U"\\~é€Ж"), "@@@@@");
	assert_memory_equal(glyph_at(2), e_acute, 8);
	assert_memory_equal(glyph_at(4), zhe, 8);
}

TEST(accents_stay_distinct_in_eight_rows)
{
	static const char32_t *const families[] = { U"eéèêëě", U"EÉÈÊË",    U"AÀÁÂÄÅÃ",
						    U"cçćčĆČ", U"OÓÖØÔöóo", U"иИйЙ" };

	for (size_t i = 0; i < ARRAY_SIZE(families); i++) {
		struct glyph glyphs[8];

		for (int a = 0; families[i][a]; a++) {
			assert_true(
				glyph_draw(&glyphs[a], (struct cell){ CELL_TEXT, families[i][a] }));
			for (int b = 0; b < a; b++) {
				if (glyph_equal(&glyphs[a], &glyphs[b]))
					stop_test("U+%04X looks like U+%04X", families[i][a],
						  families[i][b]);
			}
		}
	}
}

TEST(look_alikes_cost_no_slot)
{
	assert_string_equal(codes_of(ROM_A00, U"СЕРВЕР it’s “a”–b\u00a0Ａ"),
			    "CEPBEP it's \"a\"-b A");
}

TEST(past_eight_the_nearest_plain_form_is_shown)
{
	assert_string_equal(codes_of(ROM_A00, U"БГДЖЗИЛПéłЦ€"), "@@@@@@@@elCE");
	assert_string_equal(codes_of(ROM_A00, U"😀漢"), "??");
}

TEST(no_stand_in_says_something_else)
{
	assert_string_equal(codes_of(ROM_A00, U"10⁻³"), "10@@");
	assert_string_equal(codes_of(ROM_A00, U"БГДЖЗИЛП≠≮½"), "@@@@@@@@#??");
}

TEST(a_letter_with_no_plain_form_comes_before_an_accent)
{
	assert_string_equal(codes_of(ROM_A00, U"àáâãåèéêЖ"), "@@@@@@@e@");
}

TEST(among_equals_the_most_used_wins)
{
	assert_string_equal(codes_of(ROM_A00, U"àáâãåèéêëë"), "@@@@@@@e@@");
}

TEST(text_bars_icons_and_big_digits_share_one_frame)
{
	int count = fill(U"é♥");

	frame.cells[0][count++] = (struct cell){ CELL_HBAR, 3 };
	frame.cells[0][count++] = (struct cell){ CELL_VBAR, 5 };
	for (uint32_t segment = SEGMENT_TOP; segment <= SEGMENT_LEFT; segment++)
		frame.cells[0][count++] = (struct cell){ CELL_SEGMENT, segment };
	/* The same dots as the bottom stroke. */
	frame.cells[0][count++] = (struct cell){ CELL_VBAR, 2 };
	assert_string_equal(codes(ROM_A00, count), "@@@@@@@@@");
	assert_int_equal(glyph_at(2)[0], 0x1c);
	assert_true(glyph_at(3)[2] == 0 && glyph_at(3)[3] == 0x1f);
}

TEST(a_bar_without_a_slot_is_at_most_one_dot_off)
{
	int count = fill(U"ЖДЛé");

	for (uint32_t level = 1; level < 8; level++)
		frame.cells[0][count + level - 1] = (struct cell){ CELL_VBAR, level };
	assert_string_equal(codes(ROM_A00, count), "@@@@");
	for (int level = 1; level < 8; level++) {
		uint8_t code = plan.ram.codes[count + level - 1];
		int shown = code == 0xff ? 8 : 0;

		for (int row = 0; code < 8 && row < 8; row++)
			shown += glyph_at(count + level - 1)[row] != 0;
		assert_in_range(shown, level - 1, level + 1);
	}
}

/* The sanitizer's run of this case fails if a glyph's dots are taken for a bar's level. */
TEST(a_glyph_with_any_one_dot_can_stand_beside_a_partial_bar)
{
	for (int dot = 0; dot < CELL_WIDTH * CELL_HEIGHT; dot++) {
		fill(U"");
		frame.cells[0][0] = (struct cell){ CELL_GLYPH, UINT64_C(1) << dot };
		frame.cells[0][1] = (struct cell){ CELL_HBAR, 2 };
		frame.cells[0][2] = (struct cell){ CELL_VBAR, 3 };
		assert_string_equal(codes(ROM_A00, 3), "@@@");
		assert_int_equal(glyph_at(0)[7 - dot / CELL_WIDTH], 1 << dot % CELL_WIDTH);
		assert_int_equal(glyph_at(1)[0], 0x18);
		assert_true(glyph_at(2)[4] == 0 && glyph_at(2)[5] == 0x1f);
	}
}

TEST(raw_codes_pass_through_but_cannot_name_a_slot)
{
	fill(U"");
	frame.cells[0][0] = (struct cell){ CELL_ROM, 0xdf };
	frame.cells[0][1] = (struct cell){ CELL_ROM, 0x09 };
	assert_string_equal(codes(ROM_A00, 2), "\337 ");
}

TEST(every_icon_has_dots_and_a_plain_form)
{
	static const char *const names[] = {
		"BLOCK_FILLED",
		"HEART_OPEN",
		"HEART_FILLED",
		"ARROW_UP",
		"ARROW_DOWN",
		"ARROW_LEFT",
		"ARROW_RIGHT",
		"CHECKBOX_OFF",
		"CHECKBOX_ON",
		"CHECKBOX_GRAY",
		"SELECTOR_AT_LEFT",
		"SELECTOR_AT_RIGHT",
		"ELLIPSIS",
		"STOP",
		"PAUSE",
		"PLAY",
		"PLAYR",
		"FF",
		"FR",
		"NEXT",
		"PREV",
		"REC",
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(names); i++) {
		const char32_t *icon = widget_icon_find(names[i / 2]);

		require(icon);
		assert_null(strchr(codes_of(i % 2 ? ROM_A02 : ROM_A00, icon), '?'));
		assert_true(plan.fallback[0] != '?' && plan.fallback[1] != '?');
	}
}

TEST(a_sign_has_a_glyph_or_else_its_stand_in)
{
	for (const struct named_icon *named = named_icons; named < named_icons + named_icon_count;
	     named++) {
		const char32_t text[] = { named->character, 0 };

		assert_string_equal(codes_of(ROM_A00, text), "@");
		assert_int_equal(plan.fallback[0], named->fallback);
		assert_string_not_equal(codes_of(ROM_A02, text), "?");
		assert_int_not_equal(plan.fallback[0], '?');
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rom_a00_has_its_own_places),
		cmocka_unit_test(rom_a02_has_latin1_and_cyrillic_but_no_block),
		cmocka_unit_test(every_rom_character_has_dots_for_the_preview),
		cmocka_unit_test(what_the_rom_lacks_is_drawn_in_its_proportions),
		cmocka_unit_test(accents_stay_distinct_in_eight_rows),
		cmocka_unit_test(look_alikes_cost_no_slot),
		cmocka_unit_test(past_eight_the_nearest_plain_form_is_shown),
		cmocka_unit_test(no_stand_in_says_something_else),
		cmocka_unit_test(a_letter_with_no_plain_form_comes_before_an_accent),
		cmocka_unit_test(among_equals_the_most_used_wins),
		cmocka_unit_test(text_bars_icons_and_big_digits_share_one_frame),
		cmocka_unit_test(a_bar_without_a_slot_is_at_most_one_dot_off),
		cmocka_unit_test(a_glyph_with_any_one_dot_can_stand_beside_a_partial_bar),
		cmocka_unit_test(raw_codes_pass_through_but_cannot_name_a_slot),
		cmocka_unit_test(every_icon_has_dots_and_a_plain_form),
		cmocka_unit_test(a_sign_has_a_glyph_or_else_its_stand_in),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
