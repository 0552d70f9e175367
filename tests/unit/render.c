#include "tests/support/render_fixture.h"

TEST(strings_are_cut_and_later_ones_cover_earlier_ones)
{
	start(8, 2);
	add("a", WIDGET_STRING, "3 1 abcdefghij");
	add("b", WIDGET_STRING, "4 1 { X}");
	add("c", WIDGET_STRING, "99 2 zy");
	assert_rows(rows_at(0), "  a Xdef\n       z");
	assert_true(change_ns == NEVER);
}

TEST(widgets_at_zero_far_away_or_never_set_are_hidden)
{
	start(8, 2);
	add("a", WIDGET_STRING, "0 1 text");
	add("b", WIDGET_STRING, "4294967295 1 text");
	add("c", WIDGET_STRING, "1 3 text");
	add("d", WIDGET_HBAR, "0 1 20");
	add("e", WIDGET_VBAR, "1 0 20");
	add("f", WIDGET_NUM, "0 8");
	add("g", WIDGET_NUM, "1 11");
	for (enum widget_type type = WIDGET_STRING; type <= WIDGET_NUM; type++)
		add("unset", type, NULL);
	assert_rows(rows_at(0), "");
}

TEST(a_screen_that_has_just_lost_its_turn_asks_for_no_further_frame)
{
	start(12, 2);
	add("t", WIDGET_TITLE, "abcdefgh");
	screen_set_shown(screen, false, 0);
	assert_rows(rows_at(100), "██ abcdef ██");
	assert_true(change_ns == NEVER);
}

TEST(a_title_has_blocks_around_it_and_scrolls_only_if_too_long)
{
	start(12, 2);
	add("t", WIDGET_TITLE, "CPU");
	assert_rows(rows_at(0), "██ CPU █████");
	assert_true(change_ns == NEVER);
	set("t", "abcdefgh");
	assert_rows(rows_at(1400), "██ abcdef ██");
	assert_rows(rows_at(1500), "██ bcdefg ██");
	assert_rows(rows_at(3200), "██ cdefgh ██");
	assert_rows(rows_at(3250), "██ bcdefg ██");
}

TEST(bars_are_exact_to_the_pixel_and_leave_their_empty_part_alone)
{
	start(8, 2);
	add("s", WIDGET_STRING, "1 1 ........");
	add("h", WIDGET_HBAR, "2 1 13");
	add("v", WIDGET_VBAR, "7 2 11");
	add("w", WIDGET_VBAR, "8 2 3");
	add("n", WIDGET_HBAR, "1 2 -7");
	assert_rows(rows_at(0), ".██▋..▃.\n      █▃");
}

TEST(a_pbar_has_brackets_or_labels_where_there_is_room)
{
	start(12, 4);
	add("a", WIDGET_PBAR, "1 1 12 500");
	add("b", WIDGET_PBAR, "1 2 12 1500 {A } { B}");
	add("c", WIDGET_PBAR, "1 3 3 500");
	add("d", WIDGET_PBAR, "1 4 6 100 L");
	assert_rows(rows_at(0), "[█████     ]\nA ████████ B\n█▋\nL▋");
}

TEST(icons_take_one_or_two_cells)
{
	start(8, 1);
	add("s", WIDGET_STRING, "1 1 ........");
	add("a", WIDGET_ICON, "0 1 NEXT");
	add("b", WIDGET_ICON, "3 1 heart_filled");
	add("c", WIDGET_ICON, "5 1 PLAY");
	assert_rows(rows_at(0), "|.♥.▶ ..");
}

TEST(big_digits_suit_the_height)
{
	static const struct {
		int rows;
		const char *picture;
	} cases[] = {
		{ 1, " 2 : 4" },
		{ 2, " ═▍•▐▂▍\n▐▂ •  ▍" },
		{ 4, " ▔▍ ▐ ▍\n ▂▍•▐▂▍\n▐  •  ▍\n▐▂    ▍" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(8, cases[i].rows);
		add("a", WIDGET_NUM, "1 2");
		add("b", WIDGET_NUM, "4 10");
		add("c", WIDGET_NUM, "5 4");
		assert_rows(rows_at(0), cases[i].picture);
	}
}

TEST(the_three_scrollers_start_at_the_start)
{
	start(8, 4);
	add("h", WIDGET_SCROLLER, "2 1 5 1 h 2 abcdef");
	add("m", WIDGET_SCROLLER, "2 2 5 2 m 2 abcdef");
	add("v", WIDGET_SCROLLER, "2 3 5 4 v 2 abcdefghij");
	assert_rows(rows_at(0), " abcd\n abcd\n abcd\n efgh");
	assert_true(change_ns == 500 * MILLISECOND);
	assert_rows(rows_at(500), " bcde\n bcde\n efgh\n ij");
	assert_rows(rows_at(750), " cdef\n cdef\n efgh\n ij");
	assert_rows(rows_at(1500), " abcd\n f  a\n efgh\n ij");
	assert_rows(rows_at(2250), " cdef\n abcd\n abcd\n efgh");
}

TEST(a_scroller_that_fits_stands_or_is_out_of_sight_needs_no_timer)
{
	start(8, 2);
	add("a", WIDGET_SCROLLER, "1 1 4 1 h 1 abcd");
	add("b", WIDGET_SCROLLER, "5 1 8 1 m 1 abcd");
	add("c", WIDGET_SCROLLER, "1 2 4 2 m 0 abcdefgh");
	add("d", WIDGET_SCROLLER, "1 3 4 3 h 1 abcdefgh");
	add("e", WIDGET_SCROLLER, "8 2 5 2 h 1 abcdefgh");
	assert_rows(rows_at(9000), "abcdabcd\nabcd");
	assert_true(change_ns == NEVER);
}

TEST(new_text_restarts_but_a_ticking_counter_does_not_jump)
{
	start(8, 1);
	add("m", WIDGET_SCROLLER, "1 1 8 1 m 2 {abcdefghij 9}");
	/* After many rounds a change of length would move the phase a long way. */
	assert_rows(rows_at(41000), "defghij");
	set("m", "1 1 8 1 m 2 {abcdefghij 10}");
	assert_rows(rows_at(41000), "defghij");
	assert_rows(rows_at(41500), "fghij 10");
	set("m", "1 1 8 1 m 2 {something else}");
	assert_rows(rows_at(41500), "somethin");
}

TEST(scrolling_pauses_while_the_screen_is_not_shown)
{
	start(8, 1);
	add("m", WIDGET_SCROLLER, "1 1 4 1 m 2 abcdefghij");
	assert_rows(rows_at(750), "cdef");
	screen_set_shown(screen, false, now_ns);
	screen_set_shown(screen, true, 9 * SECOND);
	assert_rows(rows_at(9000), "cdef");
	assert_true(change_ns == 9250 * MILLISECOND);
}

TEST(frames_move_and_clip_their_children)
{
	start(10, 4);
	add("f", WIDGET_FRAME, "3 2 6 3 4 2 v 0");
	add_in("f", "s", WIDGET_STRING, "2 1 abcdefgh");
	add_in("f", "h", WIDGET_HBAR, "3 2 99");
	add_in("f", "v", WIDGET_VBAR, "1 2 99");
	add_in("f", "i", WIDGET_ICON, "2 2 ARROW_UP");
	add_in("f", "below", WIDGET_SCROLLER, "1 3 9 3 h 1 hidden");
	add_in("f", "beyond", WIDGET_STRING, "5 1 hidden");
	assert_rows(rows_at(0), "\n  █abc\n  █↑██");
}

TEST(nested_frames_scroll_with_their_parent_and_by_themselves)
{
	start(8, 2);
	add("outer", WIDGET_FRAME, "2 1 8 2 7 3 v 8");
	add_in("outer", "top", WIDGET_STRING, "1 1 top");
	add_in("outer", "inner", WIDGET_FRAME, "2 2 4 2 3 2 v 4");
	add_in("inner", "one", WIDGET_STRING, "1 1 one!");
	add_in("inner", "two", WIDGET_STRING, "1 2 two!");
	assert_rows(rows_at(0), " top\n  one");
	assert_rows(rows_at(500), " top\n  two");
	assert_rows(rows_at(1000), "  one");
	assert_rows(rows_at(2000), " top\n  one");
	set("outer", "2 1 8 2 7 0 v 8");
	assert_rows(rows_at(2000), "");
}

TEST(a_tall_screen_scrolls_within_its_duration)
{
	start(8, 2);
	option(SCREEN_HEIGHT, "4");
	add("a", WIDGET_STRING, "1 1 first");
	add("b", WIDGET_STRING, "1 4 last");
	assert_rows(rows_at(999), "first");
	assert_rows(rows_at(2000), "\nlast");
}

TEST(a_tall_screen_that_has_just_lost_its_turn_stands_still)
{
	start(8, 2);
	option(SCREEN_HEIGHT, "4");
	add("a", WIDGET_STRING, "1 1 first");
	screen_set_shown(screen, false, 0);
	assert_rows(rows_at(100), "first");
	assert_true(change_ns == NEVER);
}

TEST(the_heartbeat_is_off_unless_asked_for)
{
	start(8, 1);
	assert_rows(rows_at(0), "");
	option(SCREEN_HEARTBEAT, "on");
	assert_rows(rows_at(0), "       ♥");
	assert_rows(rows_at(750), "       ♡");
	assert_true(change_ns == SECOND);
	overrides.heartbeat = TRISTATE_OFF;
	assert_rows(rows_at(0), "");
}

TEST(the_cursor_blinks_no_faster_than_the_crystal)
{
	start(8, 2);
	surface.step_ns = 500 * MILLISECOND;
	option(SCREEN_CURSOR, "under");
	option(SCREEN_CURSOR_X, "3");
	option(SCREEN_CURSOR_Y, "2");
	assert_rows(rows_at(499), "");
	assert_rows(rows_at(500), "\n  _");
	option(SCREEN_CURSOR, "block");
	assert_rows(rows_at(999), "\n  █");
}

TEST(backlight_modes_pulse_against_the_steady_state)
{
	start(8, 1);
	assert_true(lit_at(0));
	option(SCREEN_BACKLIGHT, "blink");
	assert_true(!lit_at(1749) && lit_at(1750) && !lit_at(2000));
	option(SCREEN_BACKLIGHT, "on");
	option(SCREEN_BACKLIGHT, "flash");
	assert_true(lit_at(874) && !lit_at(875) && lit_at(1000));
	option(SCREEN_BACKLIGHT, "off");
	assert_true(!lit_at(875) && change_ns == NEVER);
	option(SCREEN_BACKLIGHT, "toggle");
	assert_true(lit_at(0));
	overrides.light.steady = TRISTATE_OFF;
	assert_false(lit_at(0));
}

static void push(const char *id, float value)
{
	history_push(widget_find(&screen->widgets, id)->history, value);
}

TEST(a_graph_scales_what_is_on_show_and_keeps_its_history)
{
	start(8, 2);
	add("g", WIDGET_GRAPH, "1 1 4 2");
	for (int value = 0; value < 3; value++)
		push("g", (float)value * 8);
	assert_rows(rows_at(0), "   █\n ▁██");
	set("g", "1 2 4 2 0 64");
	assert_rows(rows_at(0), "\n ▁▁▂");
	push("g", 1000);
	set("g", "1 2 4 2");
	assert_rows(rows_at(0), "\n▁▁▁█");
	for (int i = 0; i < 2 * HISTORY_MAX; i++)
		push("g", i % 2 ? -4 : 4);
	assert_rows(rows_at(0), "\n█▁█▁");

	for (int i = 0; i < 4; i++)
		push("g", i % 2 ? -4 : -8);
	assert_rows(rows_at(0), "\n▁▄▁▄");
}

TEST(a_glyph_and_an_image_become_custom_shapes)
{
	start(8, 2);
	add("g", WIDGET_GLYPH, "1 1 0x10 0 0 0 0 0 0 1");
	add("i", WIDGET_IMAGE, "2 1 6 9 840000000000000080");
	rows_at(0);
	assert_true(frame.cells[0][0].kind == CELL_GLYPH &&
		    frame.cells[0][0].value == (UINT64_C(1) << 39 | 1));
	assert_true(frame.cells[0][1].kind == CELL_GLYPH &&
		    frame.cells[0][1].value == UINT64_C(1) << 39);
	assert_true(frame.cells[0][2].value == UINT64_C(1) << 39 &&
		    frame.cells[1][1].value == UINT64_C(1) << 39);
	assert_true(frame.cells[1][2].value == 0 && frame.cells[0][3].kind == CELL_TEXT);
}

TEST(a_text_box_wraps_words_aligns_them_and_stands_still_if_they_fit)
{
	start(10, 4);
	add("t", WIDGET_TEXT, "2 1 9 4 left {one two three\\nunbreakable}");
	assert_rows(rows_at(0), " one two\n three\n unbreaka\n ble");
	assert_true(change_ns == NEVER);
	set("t", "2 1 9 4 centre {one   \\n\\nfour}");
	assert_rows(rows_at(0), "   one\n\n   four");
	set("t", "2 1 9 1 right 12345678 scroll");
	assert_rows(rows_at(0), " 12345678");
	assert_true(change_ns == NEVER);
	set("t", "2 1 9 1 right ab");
	assert_rows(rows_at(0), "       ab");
}

TEST(a_text_box_that_overflows_pages_or_scrolls)
{
	start(8, 2);
	add("t", WIDGET_TEXT, "1 1 5 2 left {one two three four five}");
	assert_rows(rows_at(2999), "one\ntwo");
	assert_rows(rows_at(3000), "three\nfour");
	assert_rows(rows_at(6000), "five");
	set("t", "1 1 5 2 left {one two three four five} scroll 8");
	assert_rows(rows_at(7000), "two\nthree");
}

TEST(one_row_scrolls_on_a_quick_crystal_and_pages_on_a_slow_one)
{
	start(8, 1);
	add("t", WIDGET_TEXT, "1 1 8 1 left {a longer message}");
	assert_rows(rows_at(1125), " longer");
	surface.step_ns = 500 * MILLISECOND;
	assert_rows(rows_at(3000), "message");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(strings_are_cut_and_later_ones_cover_earlier_ones),
		cmocka_unit_test(widgets_at_zero_far_away_or_never_set_are_hidden),
		cmocka_unit_test(a_screen_that_has_just_lost_its_turn_asks_for_no_further_frame),
		cmocka_unit_test(a_title_has_blocks_around_it_and_scrolls_only_if_too_long),
		cmocka_unit_test(bars_are_exact_to_the_pixel_and_leave_their_empty_part_alone),
		cmocka_unit_test(a_pbar_has_brackets_or_labels_where_there_is_room),
		cmocka_unit_test(icons_take_one_or_two_cells),
		cmocka_unit_test(big_digits_suit_the_height),
		cmocka_unit_test(the_three_scrollers_start_at_the_start),
		cmocka_unit_test(a_scroller_that_fits_stands_or_is_out_of_sight_needs_no_timer),
		cmocka_unit_test(new_text_restarts_but_a_ticking_counter_does_not_jump),
		cmocka_unit_test(scrolling_pauses_while_the_screen_is_not_shown),
		cmocka_unit_test(frames_move_and_clip_their_children),
		cmocka_unit_test(nested_frames_scroll_with_their_parent_and_by_themselves),
		cmocka_unit_test(a_tall_screen_scrolls_within_its_duration),
		cmocka_unit_test(a_tall_screen_that_has_just_lost_its_turn_stands_still),
		cmocka_unit_test(the_heartbeat_is_off_unless_asked_for),
		cmocka_unit_test(the_cursor_blinks_no_faster_than_the_crystal),
		cmocka_unit_test(backlight_modes_pulse_against_the_steady_state),
		cmocka_unit_test(a_graph_scales_what_is_on_show_and_keeps_its_history),
		cmocka_unit_test(a_glyph_and_an_image_become_custom_shapes),
		cmocka_unit_test(a_text_box_wraps_words_aligns_them_and_stands_still_if_they_fit),
		cmocka_unit_test(a_text_box_that_overflows_pages_or_scrolls),
		cmocka_unit_test(one_row_scrolls_on_a_quick_crystal_and_pages_on_a_slow_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
