#include "daemon/render/render.h"

#include <utf8proc.h>

#include "backends/hd44780/glyph.h"
#include "daemon/screens/widget.h"
#include "tests/support/rig.h"

#define STEP_MS 250

static struct surface surface;
static struct quota quota;
static struct screen *screen;
static struct overrides overrides;
static struct frame frame;
static int64_t now_ns, change_ns;

static void start(int cols, int rows)
{
	screen_destroy(screen);
	assert_int_equal(quota.bytes, 0);
	surface = (struct surface){ cols, rows, STEP_MS * MILLISECOND };
	overrides = (struct overrides){ 0 };
	now_ns = 0;
	require(screen_create(&screen, "s", &surface, &quota, now_ns) == 0);
	screen_set_shown(screen, true, now_ns);
}

static void set(const char *id, const char *arguments)
{
	struct widget *widget = widget_find(screen, id);
	struct widget_spec spec;
	struct tokens tokens;
	char line[512];

	snprintf(line, sizeof(line), "%s", arguments);
	require(widget && tokens_split(&tokens, line) == 0);
	assert_null(widget_spec_parse(&spec, widget->type, tokens.count, tokens.word, TEXT_AUTO));
	assert_int_equal(widget_set(screen, widget, &spec, now_ns), 0);
}

static void add_in(const char *parent, const char *id, enum widget_type type, const char *arguments)
{
	assert_int_equal(widget_create(screen, parent ? widget_find(screen, parent) : NULL, id,
				       type, now_ns),
			 0);
	if (arguments)
		set(id, arguments);
}

static void add(const char *id, enum widget_type type, const char *arguments)
{
	add_in(NULL, id, type, arguments);
}

static void option(enum screen_option name, const char *value)
{
	assert_null(screen_set_option(screen, name, value, now_ns));
}

static const char *rows_at(int64_t ms)
{
	static uint8_t text[GLASS_ROWS_MAX * GLASS_ROW_BYTES];
	uint8_t *at = text;

	now_ns = ms * MILLISECOND;
	change_ns = render_screen(&frame, screen, &overrides, now_ns);
	for (int row = 0; row < frame.rows; row++) {
		for (int col = 0; col < frame.cols; col++)
			at += utf8proc_encode_char((int32_t)glyph_label(frame.cells[row][col]), at);
		*at++ = '\n';
	}
	*at = '\0';
	return (char *)text;
}

static bool lit_at(int64_t ms)
{
	rows_at(ms);
	return frame.lit;
}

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

TEST(frames_move_and_clip_every_kind_of_child)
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

TEST(the_heartbeat_is_off_unless_asked_for)
{
	start(8, 1);
	assert_rows(rows_at(0), "");
	option(SCREEN_HEARTBEAT, "on");
	assert_rows(rows_at(0), "       ♥");
	assert_rows(rows_at(750), "       ♡");
	assert_true(change_ns == SECOND);
	overrides.heartbeat = WISH_OFF;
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
	overrides.light.steady = WISH_OFF;
	assert_false(lit_at(0));
}

/* The sanitizers are the judge here, and the test's time limit. */
TEST(extreme_numbers_draw_only_inside_the_frame_that_holds_them)
{
	static const char *const numbers[] = { "0",	     "1",	   "2",
					       "5",	     "2147483647", "2147483648",
					       "4294967295", "4294967290" };
	static const char *const shapes[] = {
		[WIDGET_STRING] = "nnt",       [WIDGET_TITLE] = "t",	    [WIDGET_HBAR] = "nnn",
		[WIDGET_VBAR] = "nnn",	       [WIDGET_PBAR] = "nnnn",	    [WIDGET_ICON] = "nni",
		[WIDGET_SCROLLER] = "nnnndnt", [WIDGET_FRAME] = "nnnnnnvn", [WIDGET_NUM] = "nn",
	};
	uint64_t seed = 4;

	for (int round = 0; round < 20000; round++) {
		const char *parent = "box";

		start(12, 4);
		add("box", WIDGET_FRAME, "1 2 12 4 12 3 v 0");
		for (int n = 0; n < 3; n++) {
			enum widget_type type = n < 2 && round % 2
							? WIDGET_FRAME
							: random_below(&seed, ARRAY_SIZE(shapes));
			const char *id = (const char *[]){ "a", "b", "c" }[n];
			char line[256] = "";

			for (const char *shape = shapes[type]; *shape; shape++) {
				const char *word = (const char *[]){
					"h", "m", "v"
				}[*shape == 'v' ? 2 : random_below(&seed, 3)];

				if (*shape == 'n')
					word = numbers[random_below(&seed, ARRAY_SIZE(numbers))];
				else if (*shape == 't' || *shape == 'i')
					word = *shape == 't' ? "0123456789abcdef" : "FF";
				snprintf(line + strlen(line), sizeof(line) - strlen(line), "%s ",
					 word);
			}
			add_in(parent, id, type, line);
			if (type == WIDGET_FRAME)
				parent = id;
		}
		assert_memory_equal(rows_at(random_below(&seed, 1000000000)), "            \n", 13);
		assert_true(change_ns > now_ns);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(strings_are_cut_and_later_ones_cover_earlier_ones),
		cmocka_unit_test(widgets_at_zero_far_away_or_never_set_are_hidden),
		cmocka_unit_test(a_title_has_blocks_around_it_and_scrolls_only_if_too_long),
		cmocka_unit_test(bars_are_exact_to_the_pixel_and_leave_their_empty_part_alone),
		cmocka_unit_test(a_pbar_has_brackets_or_labels_where_there_is_room),
		cmocka_unit_test(icons_take_one_or_two_cells),
		cmocka_unit_test(big_digits_suit_the_height),
		cmocka_unit_test(the_three_scrollers_start_at_the_start),
		cmocka_unit_test(a_scroller_that_fits_stands_or_is_out_of_sight_needs_no_timer),
		cmocka_unit_test(new_text_restarts_but_a_ticking_counter_does_not_jump),
		cmocka_unit_test(scrolling_pauses_while_the_screen_is_not_shown),
		cmocka_unit_test(frames_move_and_clip_every_kind_of_child),
		cmocka_unit_test(nested_frames_scroll_with_their_parent_and_by_themselves),
		cmocka_unit_test(a_tall_screen_scrolls_within_its_duration),
		cmocka_unit_test(the_heartbeat_is_off_unless_asked_for),
		cmocka_unit_test(the_cursor_blinks_no_faster_than_the_crystal),
		cmocka_unit_test(backlight_modes_pulse_against_the_steady_state),
		cmocka_unit_test(extreme_numbers_draw_only_inside_the_frame_that_holds_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
